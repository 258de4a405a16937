// Bundles mmn. Node takes longer to load its hundreds of modules one by one than to solve a few thousand nets, and every
// thread has to load them again. Part of the package's build, and so plain JavaScript.
import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { build } from 'esbuild';

const { resolve } = createRequire(import.meta.url);

const ENTRIES = ['shared/cli/main.ts', 'shared/cli/all/entry.ts', 'shared/run/threads/node-entry.ts'];
const BUNDLED_PACKAGES = ['fflate', 'zod'];

/**
 * A module finds a thread's script from its own address, so it keeps the address that it would have unbundled.
 *
 * @type {import('esbuild').Plugin}
 */
const keepAddresses = {
  name: 'keep-addresses',
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const address = JSON.stringify(relative('shared/cli', path).replaceAll('\\', '/').replace(/ts$/, 'js'));
      const contents = readFileSync(path, 'utf8');
      return {
        contents: contents.replaceAll('import.meta.url', `new URL(${address}, import.meta.url).href`),
        loader: 'ts',
      };
    });
  },
};

/**
 * The threads' scripts only import from the chunks, which all lie in cli/.
 *
 * @param {string} folder
 * @returns {Promise<void>}
 */
export async function bundleCommand(folder) {
  await build({
    entryPoints: ENTRIES,
    outbase: 'shared',
    outdir: folder,
    chunkNames: 'cli/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: ['highs', '@resvg/resvg-wasm'],
    plugins: [keepAddresses],
  });
  for (const name of BUNDLED_PACKAGES) {
    cpSync(join(dirname(resolve(`${name}/package.json`)), 'LICENSE'), join(folder, 'cli', `LICENSE-${name}`));
  }
}
