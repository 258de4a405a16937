// Installs the package outside the checkout, and uses it as its users do: npm run test:package
// With `-- --git` it installs the last commit from a git URL, in place of the packed working tree.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, extname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { launchBrowser } from '../support/browser.ts';

const EXPECTED = {
  length: 8,
  valid: true,
  drawn: true,
  planes: 3,
  threads: 2,
  solved: 4,
  cancelled: true,
  refused: true,
  client: 'function',
};

const checkout = resolve(import.meta.dirname, '../..');
const folder = mkdtempSync(join(tmpdir(), 'mmn-package-'));

// The Node that runs npm is the machine's own, which may be as old as the package allows.
const node = process.env.npm_node_execpath ?? process.execPath;
const outside = Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name));
const path = process.env.PATH.split(delimiter).filter((entry) => !entry.includes('node_modules'));
const env = { ...Object.fromEntries(outside), PATH: [dirname(node), ...path].join(delimiter) };

function run(command, args, options = {}) {
  return execFileSync(command, args, { cwd: folder, env, encoding: 'utf8', ...options });
}

function npm(...args) {
  return run(node, [process.env.npm_execpath, '--loglevel=error', '--no-update-notifier', ...args]);
}

function install() {
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}');
  const pack = () => npm('pack', checkout).trim().split('\n').at(-1);
  const source = process.argv.includes('--git') ? `git+${pathToFileURL(checkout)}` : `./${pack()}`;
  npm('install', '--prefer-offline', '--no-audit', '--no-fund', source);
  const names = (path) => readdirSync(join(folder, path)).filter((name) => !name.startsWith('.'));
  assert.deepEqual(names('node_modules'), ['@resvg', 'fflate', 'highs', 'manhattan-network', 'roboto-fontface', 'zod']);
  assert.deepEqual(
    names('node_modules/manhattan-network').filter((name) => name !== 'README.md'),
    ['LICENSE', 'dist', 'package.json'],
  );
}

function useCommand() {
  // A thread that fails to start shows only on standard error.
  const mmn = (args, input = '') => {
    const options = { cwd: folder, env, input, encoding: 'utf8' };
    const { status, stdout, stderr } = spawnSync(join(folder, 'node_modules/.bin/mmn'), args.split(' '), options);
    assert.deepEqual([status, stderr], [0, '']);
    return stdout;
  };
  mmn('solve -t 200 -a exact -o solution.json -o picture.png', mmn('generate clusters -n 12 -d 3'));
  assert.equal(JSON.parse(mmn('solve -t 300 --threads 2 --json', mmn('generate -n 40 -d 3'))).options.threads, 2);
  const nets = 'Net a 0\np 0 0\nq 4 1\nr 2 3\n'.repeat(5000);
  assert.equal(mmn('solve --all --root driver --threads 2', nets).match(/optimal/g).length, 5000);
  assert.match(mmn('verify solution.json'), /^Valid/);
  assert.match(readFileSync(join(folder, 'picture.png'), 'latin1'), /^\x89PNG/);
}

function useLibrary() {
  copyFileSync(join(import.meta.dirname, 'consumer.ts'), join(folder, 'consumer.ts'));
  const tsc = [join(checkout, 'node_modules/typescript/bin/tsc'), 'consumer.ts', '--strict', '--target', 'es2022'];
  for (const modules of ['--module preserve --moduleResolution bundler --noEmit', '--module nodenext']) {
    run(node, [...tsc, ...modules.split(' ')], { stdio: 'inherit' });
  }
  assert.deepEqual(JSON.parse(run(node, ['consumer.js'])), EXPECTED);
}

/** Asks the type checker, as an editor does when the pointer rests on a name. */
function readDocumentation() {
  const entry = join(folder, 'node_modules/manhattan-network/dist/index.d.ts');
  const program = ts.createProgram([entry], { strict: true, module: ts.ModuleKind.NodeNext });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  for (const name of ['SolveRequest', 'Solution', 'NetworkRequest', 'Verdict', 'Piercing', 'Problem', 'StepEvent']) {
    const symbol = checker.getAliasedSymbol(exported.find((each) => each.name === name));
    const fields = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    const bare = [symbol, ...fields].filter((each) => each.getDocumentationComment(checker).length === 0);
    assert.ok(fields.length > 0);
    assert.deepEqual(
      bare.map((each) => each.name),
      name === 'StepEvent' ? ['type'] : [],
    );
  }
}

async function useInBrowser() {
  const entryPoints = [join(folder, 'consumer.js')];
  buildSync({ entryPoints, bundle: true, platform: 'browser', format: 'esm', outfile: join(folder, 'bundle.js') });
  const worker = join(folder, 'node_modules/manhattan-network/dist/run/threads/web-entry.js');
  buildSync({ entryPoints: [worker], bundle: true, platform: 'browser', format: 'esm', outdir: folder });
  copyFileSync(join(folder, 'node_modules/highs/build/highs.wasm'), join(folder, 'highs.wasm'));
  writeFileSync(join(folder, 'page.html'), '<script type="module" src="bundle.js"></script>');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.route('**/*', (route) => {
      const file = join(folder, new URL(route.request().url()).pathname);
      return extname(file) === '.ico' ? route.fulfill({ status: 204 }) : route.fulfill({ path: file });
    });
    const printed = new Promise((done, fail) => page.on('console', done).on('pageerror', fail));
    await page.goto('http://localhost/page.html');
    assert.deepEqual(JSON.parse((await printed).text()), EXPECTED);
  } finally {
    await browser.close();
  }
}

try {
  for (const step of [install, useCommand, useLibrary, readDocumentation, useInBrowser]) await step();
  console.log(`The package installs and works on Node ${run(node, ['--version']).trim()} and in Chromium.`);
} finally {
  rmSync(folder, { recursive: true });
}
