import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { bundleOptions } from './bundle.mjs';
import { fail, root, run } from './shell.mjs';

// The parts of the build. Each is made again only when what it is made from has changed.

const EVERY_PART = ['package-lock.json', 'scripts/parts.mjs', 'tsconfig.json'];

const prismaClient = {
  stamp: 'lib/generated/source.sha256',
  inputs: ['prisma/schema.prisma'],
  // Generating needs no schema engine, but Prisma downloads one unless this names an executable.
  make: () => run('prisma generate', { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath }),
};

const server = {
  stamp: 'dist/source.sha256',
  inputs: ['engine', 'lib', 'scripts/bundle.mjs'],
  async make() {
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    await (await import('esbuild')).build(bundleOptions('dist'));
    run('node dist/cli.js schema > dist/scenario.schema.json');
  },
};

/**
 * For unit tests. Vitest turns each use of an import into a call of a getter, which makes the engine
 * several times slower, so the tests load it as plain modules instead.
 */
export const ENGINE_FOR_TESTS = '.cache/engine';

const engineForTests = {
  stamp: `${ENGINE_FOR_TESTS}/source.sha256`,
  inputs: ['engine', 'scripts/bundle.mjs'],
  async make() {
    rmSync(join(root, ENGINE_FOR_TESTS), { recursive: true, force: true });
    const options = { entryPoints: ['engine/**/*.ts'], outbase: 'engine', sourcemap: true };
    await (await import('esbuild')).build({ ...bundleOptions(ENGINE_FOR_TESTS), ...options });
  },
};

const pages = {
  stamp: '.next/source.sha256',
  inputs: [
    'app',
    'components',
    'engine',
    'lib/client',
    'lib/protocol',
    'instrumentation-client.ts',
    'next.config.ts',
    'postcss.config.mjs',
  ],
  make() {
    run('next build');
    if (existsSync(join(root, '.next/node_modules')))
      fail('A page imports a native module. Pages must reach the server through the control API.');
  },
};

function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

function hashOfFiles(folder, paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap((path) => filesUnder(join(folder, path))))
    hash.update(relative(folder, file)).update(readFileSync(file));
  return hash.digest('hex');
}

/** The stamp is written last, so a build that is cut short counts for nothing. */
export async function ensureMade({ stamp, inputs, make }, folder = root) {
  const [file, hash] = [join(folder, stamp), hashOfFiles(folder, inputs)];
  if (existsSync(file) && readFileSync(file, 'utf8') === hash) return;
  rmSync(file, { force: true });
  await make();
  writeFileSync(file, hash);
}

function ensurePart(part) {
  return ensureMade({ ...part, inputs: [...part.inputs, ...EVERY_PART] });
}

export function ensurePrismaClient() {
  return ensurePart(prismaClient);
}

/** Takes seconds. A server needs some pages to start, so they are built too if there are none. */
export async function ensureServerBuilt() {
  await ensurePrismaClient();
  await ensurePart(server);
  if (!existsSync(join(root, pages.stamp))) await ensurePart(pages);
}

export async function ensureReadyForUnitTests() {
  await ensureServerBuilt();
  await ensurePart(engineForTests);
}

export async function ensureBuilt() {
  await ensureServerBuilt();
  await ensurePart(pages);
}

export function forgetBuild() {
  for (const { stamp } of [prismaClient, server, pages]) rmSync(join(root, stamp), { force: true });
}
