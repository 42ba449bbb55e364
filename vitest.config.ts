import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['tests/**/*.test.ts'],
    maxWorkers: '100%',
    // Importing the engine afresh for each file would take a quarter of the run.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
