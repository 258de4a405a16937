import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const ROOT: string = join(import.meta.dirname, '..');

/** The tools call out to their makers unless told not to. */
export const OFFLINE: Record<string, string> = {
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  WRANGLER_HIDE_BANNER: 'true',
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
};

const TOOLS = { astro: 'astro/bin/astro.mjs', wrangler: 'wrangler/bin/wrangler.js' };

/** Vitest exports Vite's own settings, which would turn a build that it starts into a development build. */
const TEST_SETTINGS = /^(VITEST.*|NODE_ENV|MODE|DEV|PROD|SSR|BASE_URL|TEST)$/;

/** Runs a tool from the project's root and throws if it fails. A quiet run shows its output only then. */
export function run(tool: keyof typeof TOOLS, args: string[], quiet: boolean = false): void {
  const inherited = Object.entries(process.env).filter(([name]) => !TEST_SETTINGS.test(name));
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'node_modules', TOOLS[tool]), ...args], {
    cwd: ROOT,
    env: { ...Object.fromEntries(inherited), ...OFFLINE },
    stdio: quiet ? 'pipe' : 'inherit',
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${tool} ${args.join(' ')} failed.\n${stdout ?? ''}${stderr ?? ''}`);
}

if (import.meta.main) {
  const [tool, ...args] = process.argv.slice(2);
  try {
    run(tool as keyof typeof TOOLS, args);
  } catch {
    // The tool has already said what went wrong.
    process.exitCode = 1;
  }
}
