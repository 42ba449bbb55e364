/** Real time, as opposed to a lab's. It is handed in, so that a test can simulate it. */
export interface WallClock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Milliseconds since some fixed moment, with fractions. Setting the date does not move it. */
  elapsedMs(): number;
  /** Runs a task once the thread's waiting messages have been dealt with. */
  soon(task: () => void): void;
  /** Answers with the way to cancel it. It does not keep the program running. */
  after(ms: number, task: () => void): () => void;
}

/** Runs a task at intervals, and answers with the way to stop. */
export function every(clock: WallClock, ms: number, task: () => void): () => void {
  let cancel = clock.after(ms, function run() {
    cancel = clock.after(ms, run);
    task();
  });
  return () => cancel();
}

export function sleep(clock: WallClock, ms: number): Promise<void> {
  return new Promise((resolve) => clock.after(ms, resolve));
}
