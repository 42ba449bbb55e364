import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, runTogether } from './shell.mjs';

export const buildStampFile = join(root, 'dist/source.sha256');

const BUILD_INPUTS = [
  'app',
  'components',
  'engine',
  'lib',
  'prisma',
  'instrumentation-client.ts',
  'next.config.mjs',
  'package-lock.json',
  'postcss.config.mjs',
  'scripts/build-types.mjs',
  'scripts/build.mjs',
  'tsconfig.json',
];

function lockedPackages(file) {
  return JSON.parse(readFileSync(join(root, file), 'utf8')).packages;
}

function isInstalled() {
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = lockedPackages('node_modules/.package-lock.json');
  const isComplete = Object.entries(lockedPackages('package-lock.json')).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
  // The SQLite driver is compiled, and stops loading when Node changes version.
  const probe = 'new (require("better-sqlite3"))(":memory:")';
  return isComplete && spawnSync(process.execPath, ['-e', probe], { cwd: root }).status === 0;
}

/** The SQLite driver may take minutes to compile, on one core. Nothing that `meanwhile` runs may need it. */
export async function ensureInstalled(meanwhile = async () => {}) {
  if (isInstalled()) return meanwhile();
  console.log('Installing dependencies. The first time takes a few minutes.');
  run('npm ci --include=dev --no-audit --no-fund --ignore-scripts');
  await Promise.all([runTogether('npm rebuild better-sqlite3'), meanwhile()]);
}

function filesUnder(path) {
  if (path === join(root, 'lib/generated')) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

export function sourceHash() {
  const hash = createHash('sha256');
  for (const file of BUILD_INPUTS.flatMap((input) => filesUnder(join(root, input)))) {
    hash.update(file.slice(root.length)).update(readFileSync(file));
  }
  return hash.digest('hex');
}

export function ensureBuilt() {
  const isBuilt = existsSync(buildStampFile) && existsSync(join(root, '.next/BUILD_ID'));
  if (isBuilt && readFileSync(buildStampFile, 'utf8') === sourceHash()) return;
  run('node scripts/build.mjs');
}
