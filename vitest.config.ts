import { join, relative } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';
import { ENGINE_FOR_TESTS } from './scripts/parts.mjs';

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

const builtEngine: Plugin = {
  name: 'built-engine',
  enforce: 'pre',
  async resolveId(source, importer) {
    if (!source.includes('engine/')) return null;
    const path = relative(
      join(import.meta.dirname, 'engine'),
      (await this.resolve(source, importer))?.id ?? '/',
    );
    return path.startsWith('..')
      ? null
      : join(import.meta.dirname, ENGINE_FOR_TESTS, path.replace(/\.ts$/, '.js'));
  },
};

export default defineConfig({
  plugins: [builtEngine],
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    globalSetup: 'scripts/before-unit-tests.mjs',
    server: { deps: { external: [new RegExp(ENGINE_FOR_TESTS)] } },
    execArgv: ['--enable-source-maps'],
    forceRerunTriggers: [join(import.meta.dirname, 'engine/**')],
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
