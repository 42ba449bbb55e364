import { defineConfig } from 'vitest/config';

/** A file that mocks a module, a global or the time belongs here. */
const MOCKING = [
  'tests/resilience/failures.test.ts',
  'tests/server/environment.test.ts',
  'tests/server/hosting.test.ts',
  'tests/server/login.test.ts',
  'tests/server/request-rules.test.ts',
  'tests/vendors/ports.test.ts',
  'tests/vendors/unity/login.test.ts',
  'tests/vendors/unity/metrics.test.ts',
];

/** These need the vendors' own clients, so they run only under `npm run test:clients`. */
const CLIENTS = 'tests/clients/*.test.ts';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    globalSetup: 'scripts/before-unit-tests.mjs',
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Importing the engine afresh for each file would take nearly half of the run.
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['tests/**/*.test.ts'],
          exclude: [...MOCKING, CLIENTS],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: MOCKING } },
      { extends: true, test: { name: 'clients', include: [CLIENTS] } },
    ],
  },
});
