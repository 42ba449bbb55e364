import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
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
    'lab-worker': 'lib/labs/lab-worker.ts',
    'store-worker': 'lib/store/store-worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  packages: 'external',
  // Inlines constants across modules, which the engine's hot path relies on.
  minifySyntax: true,
  logLevel: 'warning',
});

run('next build');
if (existsSync(join(root, '.next/node_modules'))) {
  fail('A page imports a native module. Pages must reach the server through the control API.');
}
writeFileSync(buildStampFile, hash);
