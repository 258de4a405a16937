import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliDecompressSync } from 'node:zlib';

const MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));
const PACKAGE = join(MODULES, '@sparticuz/chromium');

const FONT_CONFIG = `<fontconfig>
  <include ignore_missing="yes">/etc/fonts/fonts.conf</include>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="relative">font-cache</cachedir>
</fontconfig>`;

function installedChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return [...onPath, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'].find((path) => existsSync(path));
}

// The package's own unpacker lets one test file start a browser that another is still writing, and leaves out the
// libraries (NSS, expat) that a bare machine lacks.
function unpack(target) {
  const draft = mkdtempSync(`${target}-`);
  const inflate = (name) => brotliDecompressSync(readFileSync(join(PACKAGE, 'bin', `${name}.br`)));
  writeFileSync(join(draft, 'chromium'), inflate('chromium'), { mode: 0o755 });
  for (const archive of ['al2023.tar', 'fonts.tar', 'swiftshader.tar']) {
    execFileSync('tar', ['-x', '-C', draft], { input: inflate(archive) });
  }
  writeFileSync(join(draft, 'fonts.conf'), FONT_CONFIG);
  try {
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { recursive: true });
    if (!existsSync(target)) throw error;
  }
}

function bundledChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The browser tests need Chromium. Put it on PATH, or set CHROMIUM_PATH.');
  }
  const { version } = JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8'));
  const folder = join(MODULES, '.cache', `chromium-${version}`);
  mkdirSync(join(MODULES, '.cache'), { recursive: true });
  if (!existsSync(folder)) unpack(folder);
  const env = { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'fonts.conf') };
  return { executablePath: join(folder, 'chromium'), env };
}

/** Launch options for `CHROMIUM_PATH`, else an installed Chromium, else the one that npm installed. */
export function findChromium() {
  const executablePath = process.env.CHROMIUM_PATH ?? installedChromium();
  return executablePath ? { executablePath } : bundledChromium();
}
