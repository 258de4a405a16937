import { readFileSync } from 'node:fs';
import { build } from '../../scripts/build.ts';

/** Vitest's global set-up: builds site and Worker, unless no test of this run needs a server. */
export function setup({ vitest }) {
  const needsServer = (path) => /support\/(server|browser)\.ts/.test(readFileSync(path, 'utf8'));
  if (vitest.state.getPaths().some(needsServer)) build();
}
