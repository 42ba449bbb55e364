import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** Runs a script with `PYTHON`, or else the system's, and reads the JSON on its last line. */
export async function runPython(script: string) {
  const env = { ...process.env, no_proxy: '*', PYTHONWARNINGS: 'ignore' };
  const { stdout } = await promisify(execFile)(
    process.env.PYTHON ?? '/usr/bin/python3',
    ['-c', script],
    { env },
  );
  return JSON.parse(stdout.trim().split('\n').at(-1)!);
}
