const SLICE_MS = 1;

interface Task {
  step(): boolean;
  resolve(): void;
  reject(error: unknown): void;
}

/** All of a thread's long work shares one slice, so a request waits no longer for 200 labs than for one. */
const waiting: Task[] = [];
let isScheduled = false;

function schedule(): void {
  if (isScheduled || waiting.length === 0) return;
  isScheduled = true;
  setImmediate(runSlice);
}

function runSlice(): void {
  const sliceEnd = performance.now() + SLICE_MS;
  do {
    const task = waiting.shift()!;
    try {
      let isDone = task.step();
      while (!isDone && performance.now() < sliceEnd) isDone = task.step();
      if (isDone) task.resolve();
      else waiting.push(task);
    } catch (error) {
      task.reject(error);
    }
  } while (waiting.length > 0 && performance.now() < sliceEnd);
  isScheduled = false;
  schedule();
}

/** Repeats `step` until it returns true, in turn with other such work and the thread's messages. */
export function repeatInSlices(step: () => boolean): Promise<void> {
  return new Promise((resolve, reject) => {
    waiting.push({ step, resolve, reject });
    schedule();
  });
}

/** Runs a generator to its end in the same way, and gives what it returns. */
export async function finishInSlices<Result>(work: Generator<unknown, Result>): Promise<Result> {
  let next!: IteratorResult<unknown, Result>;
  await repeatInSlices(() => (next = work.next()).done === true);
  return next.value as Result;
}
