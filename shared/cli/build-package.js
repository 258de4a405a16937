// Builds dist/, which is what the package holds. npm runs this when it packs, and when it installs from a checkout or
// a git URL, on whichever Node the user has; so it is plain JavaScript.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const { resolve } = createRequire(import.meta.url);
process.chdir(fileURLToPath(new URL('../../', import.meta.url)));

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [resolve('typescript/bin/tsc'), '-p', 'tsconfig.package.json'], { stdio: 'inherit' });
chmodSync('dist/cli/main.js', 0o755);

// HiGHS's loader imports a Node module in a branch that browsers never take, and some bundlers fail on it. They get a
// copy without that import.
const highs = dirname(resolve('highs/runtime'));
const loader = readFileSync(join(highs, 'highs.mjs'), 'utf8');
const forBrowsers = loader.replace('await import("node:module")', '{}');
if (forBrowsers === loader) throw new Error("HiGHS's loader has changed. Update the copy that browsers get.");
cpSync(join(highs, 'highs.wasm'), 'dist/highs/highs.wasm');
cpSync(join(highs, '../LICENSE'), 'dist/highs/LICENSE');
writeFileSync('dist/highs/highs.js', forBrowsers);
writeFileSync('dist/package.json', JSON.stringify({ type: 'module', browser: { highs: './highs/highs.js' } }));
