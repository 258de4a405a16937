import { relative } from 'node:path';
import { build } from '../../scripts/build.ts';
import { needsServer } from './imports.ts';

function buildFor(tests: string[]): void {
  if (tests.some((test) => needsServer(relative('.', test)))) build();
}

/** Vitest's global set-up: builds site and Worker, unless no test of this run needs a server. */
export function setup(project) {
  buildFor(project.vitest.state.getPaths());
  project.onTestsRerun((tests) => buildFor(tests.map(({ moduleId }) => moduleId)));
}
