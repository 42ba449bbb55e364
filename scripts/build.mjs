import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { buildTypes } from './build-types.mjs';
import { buildStampFile, sourceHash } from './setup.mjs';
import { fail, root, run } from './shell.mjs';

const hash = sourceHash();
rmSync(join(root, 'dist'), { recursive: true, force: true });

// Generating needs no schema engine, but Prisma downloads one unless this names an executable.
run('prisma generate', { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath });

await build({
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
  outdir: 'dist',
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
});

buildTypes();
run('node dist/cli.js schema > dist/scenario.schema.json');
run('next build');
if (existsSync(join(root, '.next/node_modules'))) {
  fail('A page imports a native module. Pages must reach the server through the control API.');
}
writeFileSync(buildStampFile, hash);
