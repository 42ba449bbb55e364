import { root } from './shell.mjs';

/** What esbuild needs to bundle the executables, the threads and the package's exports. */
export function bundleOptions(outdir) {
  return {
    absWorkingDir: root,
    entryPoints: {
      cli: 'lib/cli/main.ts',
      uemcli: 'lib/cli/uemcli-main.ts',
      naviseccli: 'lib/cli/naviseccli-main.ts',
      client: 'lib/client/index.ts',
      playwright: 'lib/testing/playwright.ts',
      'lab-thread': 'lib/server/threads/lab-thread.ts',
      'analysis-thread': 'lib/server/threads/analysis-thread.ts',
      'store-thread': 'lib/server/threads/store-thread.ts',
    },
    outdir,
    bundle: true,
    // The client and the fixture must share one ApiError class.
    splitting: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    packages: 'external',
    // Inlines constants across modules, which the engine's hot path relies on.
    minifySyntax: true,
    logLevel: 'warning',
  };
}
