import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '@/lib/server/package';

/** Runs a Node program to its end. */
export function runNode(
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
  input = '',
) {
  return new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) => {
    const child = execFile(process.execPath, args, options, (_error, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    );
    child.stdin!.end(input);
  });
}

export function tierlab(...args: string[]) {
  return runNode([join(packageRoot, 'bin/tierlab.js'), ...args]);
}
