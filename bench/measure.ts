export interface Row {
  figure: string;
  measured: string;
  aim?: string;
  met?: boolean;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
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
