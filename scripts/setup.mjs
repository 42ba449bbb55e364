import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, runTogether } from './shell.mjs';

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
