import { globSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { needsServer } from './test/support/imports.ts';

/** The tests of the library, the layout and the promises that start no command, thread or server. */
function quickTests(): string[] {
  return globSync(['test/*.test.ts', 'test/{shared,promises}/**/*.test.ts'])
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => !/\/cli\/|threads/.test(file) && !needsServer(file));
}

export default defineConfig(({ mode }) => ({
  // No test is timed: these limits only end a run that hangs.
  test: {
    include: mode === 'quick' ? quickTests() : ['test/**/*.test.ts'],
    // Files that share a process share its loaded and optimised code, and no core is needed for a browser.
    ...(mode === 'quick' && { isolate: false, maxWorkers: '100%' }),
    globalSetup: 'test/support/build-once.ts',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
