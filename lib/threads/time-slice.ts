import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 5;

/** Repeats `step` until it returns true, letting the thread's other work in every few milliseconds. */
export async function repeatInSlices(step: () => boolean): Promise<void> {
  for (;;) {
    const sliceEnd = performance.now() + SLICE_MS;
    do {
      if (step()) return;
    } while (performance.now() < sliceEnd);
    await setImmediate();
  }
}

/** Runs a generator to its end in the same way, and gives what it returns. */
export async function finishInSlices<Result>(work: Generator<unknown, Result>): Promise<Result> {
  let next!: IteratorResult<unknown, Result>;
  await repeatInSlices(() => (next = work.next()).done === true);
  return next.value as Result;
}
