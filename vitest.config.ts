import { defineConfig } from 'vitest/config';

export default defineConfig({
  // No test is timed: these limits only end a run that hangs.
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-once.ts',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
