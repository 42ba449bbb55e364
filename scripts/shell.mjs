import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// The set-up scripts run before anything is installed, so they use only Node's own modules.

export const root = fileURLToPath(new URL('..', import.meta.url));

// What `npm pack` prints is read by scripts, so a build that it starts must not add to it.
const progress = process.env.npm_lifecycle_event === 'prepare' ? process.stderr : process.stdout;

export function fail(message) {
  console.error(message);
  process.exit(1);
}

/** For what can be made again: the checks' caches, the development build, and servers for tests. */
export const cacheDir = join(root, '.cache');

export function toolEnv(env) {
  // Windows spells it Path.
  const path = Object.keys(process.env).find((name) => /^path$/i.test(name)) ?? 'PATH';
  return {
    ...process.env,
    [path]: `${join(root, 'node_modules/.bin')}${delimiter}${process.env[path]}`,
    NEXT_TELEMETRY_DISABLED: '1',
    CHECKPOINT_DISABLE: '1',
    ...env,
  };
}

function optionsWith(env) {
  return { cwd: root, shell: true, stdio: ['inherit', progress.fd, 'inherit'], env: toolEnv(env) };
}

/** Runs a fixed command line in the checkout, with its tools on the path. */
export function succeeds(command, env) {
  return spawnSync(command, optionsWith(env)).status === 0;
}

export async function runTogether(...commands) {
  progress.write(`\n> ${commands.join(' & ')}\n`);
  const ends = await Promise.all(
    commands.map((command) => once(spawn(command, optionsWith()), 'exit')),
  );
  const failed = commands.filter((_, index) => ends[index][0] !== 0);
  if (failed.length > 0) fail(`\nFailed: ${failed.join(', ')}`);
}

export function run(command, env) {
  progress.write(`\n> ${command}\n`);
  if (!succeeds(command, env)) fail(`\nFailed: ${command}`);
}
