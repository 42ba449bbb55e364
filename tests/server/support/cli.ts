import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '@/lib/server/package';
import { need } from '@/tests/support/needs';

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

/** A launcher for `startServer`, which passes none of TierLab's own variables on. */
export function withVariables(variables: Record<string, string>): string[] {
  need('sh');
  return ['env', ...Object.entries(variables).map(([name, value]) => `${name}=${value}`)];
}
