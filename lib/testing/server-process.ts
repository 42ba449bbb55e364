import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '@/lib/server/package';

export interface ServerProcess {
  url: string;
  pid: number;
  /** Resolves with the exit code once the process has ended. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

export interface ServerProcessOptions {
  /** By default a temporary folder, which is removed when the server stops. */
  dataDir?: string;
  /** By default a free one. */
  port?: number;
  scenarioDir?: string;
  /** Starts it in hosted mode. */
  token?: string;
  /** Any others of `tierlab serve`. */
  flags?: string[];
  /** A command that runs the server's, which it is given as further arguments, in its own place. */
  launcher?: string[];
}

/** Those of a developer's own server must not change a test's. */
function withoutServerSettings(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const kept = Object.entries(env).filter(([name]) => !/^TIERLAB_/i.test(name));
  return Object.fromEntries(kept) as NodeJS.ProcessEnv;
}

/** Runs `tierlab serve` in a process of its own, which ends with this one, and resolves once it is ready. */
export async function startServer({
  dataDir,
  port = 0,
  scenarioDir,
  token,
  flags: ownFlags = [],
  launcher = [],
}: ServerProcessOptions = {}): Promise<ServerProcess> {
  const folder = dataDir ?? mkdtempSync(join(tmpdir(), 'tierlab-'));
  const flags = ['--host', '127.0.0.1', '--port', String(port), '--data-dir', folder];
  flags.push('--vendor-port', '0', '--ssh-port', '0', '--log-level', 'warn', '--end-with-parent');
  if (!dataDir) flags.push('--discard-data');
  if (scenarioDir) flags.push('--scenario-dir', scenarioDir);
  if (token) flags.push('--token', token);
  const [program, ...args] = [...launcher, process.execPath, join(packageRoot, 'bin/tierlab.js')];
  const child = spawn(program, [...args, 'serve', ...flags, ...ownFlags], {
    // The system closes the channel however this process ends.
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    env: withoutServerSettings(process.env),
  });
  const [stdout, stderr] = [child.stdout!, child.stderr!];
  const ended = once(child, 'close').then(([code]) => {
    if (!dataDir) rmSync(folder, { recursive: true, force: true });
    return code as number | null;
  });

  let output = '';
  let read!: (chunk: Buffer) => void;
  const url = await new Promise<string>((resolve, reject) => {
    read = (chunk: Buffer): void => {
      output += chunk;
      const ready = /ready at (\S+)\s/.exec(output);
      if (ready) resolve(ready[1]);
    };
    stdout.on('data', read);
    stderr.on('data', read);
    ended.then(() => reject(new Error(`TierLab did not start.\n${output}`)), reject);
  });
  stdout.off('data', read).resume();
  stderr.off('data', read).pipe(process.stderr);

  return {
    url,
    pid: child.pid!,
    stop(signal = 'SIGTERM') {
      // On Windows every signal kills at once, with nothing saved.
      if (process.platform === 'win32' && signal !== 'SIGKILL' && child.connected)
        child.disconnect();
      else child.kill(signal);
      return ended;
    },
  };
}
