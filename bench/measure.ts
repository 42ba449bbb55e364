import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ControlApi } from '@/lib/client/api';
import { packageRoot } from '@/lib/server/package';
import {
  startServer,
  type ServerProcess,
  type ServerProcessOptions,
} from '@/lib/testing/server-process';

export interface Row {
  figure: string;
  measured: string;
  aim?: string;
  met?: boolean;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export async function timeMs(task: () => unknown): Promise<number> {
  const startedAt = performance.now();
  await task();
  return performance.now() - startedAt;
}

/** Heap and typed arrays still in use after collection. Needs `node --expose-gc`. */
export function liveBytes(): number {
  // Array buffers are given back one collection after the objects that held them.
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function printRows(title: string, rows: Row[]): void {
  console.log(`\n${title}`);
  for (const { figure, measured, aim, met } of rows) {
    const verdict = aim ? `aim: ${aim} (${met ? 'met' : 'MISSED'})` : '';
    console.log(`  ${figure.padEnd(44)}${measured.padStart(16)}   ${verdict}`.trimEnd());
  }
}

/** Runs each in turn, and does so several times, so that a busy spell on the machine slows all alike. */
export async function inTurns<Name extends string>(
  rounds: number,
  tasks: Record<Name, () => unknown>,
): Promise<Record<Name, number>> {
  const names = Object.keys(tasks) as Name[];
  const times = names.map((): number[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [index, name] of names.entries()) times[index].push(await timeMs(tasks[name]));
  return Object.fromEntries(names.map((name, index) => [name, median(times[index])])) as Record<
    Name,
    number
  >;
}

export function atLeast(figure: string, ratio: number, aim: number): Row {
  return { figure, measured: `${ratio.toFixed(2)} ×`, aim: `at least ${aim} ×`, met: ratio >= aim };
}

export function atMost(figure: string, ratio: number, aim: number): Row {
  return { figure, measured: `${ratio.toFixed(2)} ×`, aim: `at most ${aim} ×`, met: ratio <= aim };
}

export async function inTemporaryFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'tierlab-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function withServer<Result>(
  work: (server: ServerProcess, api: ControlApi) => Promise<Result>,
  options?: ServerProcessOptions,
): Promise<Result> {
  const server = await startServer(options);
  try {
    return await work(server, new ControlApi(server.url));
  } finally {
    await server.stop();
  }
}

/** Prints its peak in KB. On Linux, `maxRSS` starts at the parent's, which would hide a smaller one. */
const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(`
  import { readFileSync } from 'node:fs';
  process.on('exit', () => console.error(process.platform === 'linux'
    ? /VmHWM:\\s*(\\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS));`)}`;

/** Runs the executable to its end with `--json`. */
export function runTierlab(...args: string[]): { result: Record<string, number>; peakMB: number } {
  const program = ['--import', REPORT_MEMORY, join(packageRoot, 'bin/tierlab.js')];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...program, ...args, '--json'], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stderr);
  return { result: JSON.parse(stdout), peakMB: Number(stderr.trim().split('\n').at(-1)) / 1024 };
}
