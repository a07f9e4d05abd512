import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/global-setup.ts'],
    maxWorkers: '100%',
    // Most tests start compilers and simulators. The limits only catch a hang.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
