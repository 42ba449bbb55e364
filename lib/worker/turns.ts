import type { WallClock } from './wall-clock';

const TURN_MS = 1;

interface Task {
  step(): boolean;
  resolve(): void;
  reject(error: unknown): void;
}

/** All of a thread's long work shares one short turn, so a request waits no longer for 200 labs than for one. */
export class Turns {
  readonly #waiting: Task[] = [];
  #isScheduled = false;

  constructor(readonly clock: WallClock) {}

  /** Repeats `step` until it returns true, in turn with other such work and the thread's messages. */
  repeat(step: () => boolean): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ step, resolve, reject });
      this.#schedule();
    });
  }

  /** Runs a generator to its end in the same way, and gives what it returns. */
  async finish<Result>(work: Generator<unknown, Result>): Promise<Result> {
    let next!: IteratorResult<unknown, Result>;
    await this.repeat(() => (next = work.next()).done === true);
    return next.value as Result;
  }

  #schedule(): void {
    if (this.#isScheduled || this.#waiting.length === 0) return;
    this.#isScheduled = true;
    this.clock.soon(() => this.#takeTurn());
  }

  #takeTurn(): void {
    const { clock } = this;
    const waiting = this.#waiting;
    const endMs = clock.elapsedMs() + TURN_MS;
    do {
      const task = waiting.shift()!;
      try {
        let isDone = task.step();
        while (!isDone && clock.elapsedMs() < endMs) isDone = task.step();
        if (isDone) task.resolve();
        else waiting.push(task);
      } catch (error) {
        task.reject(error);
      }
    } while (waiting.length > 0 && clock.elapsedMs() < endMs);
    this.#isScheduled = false;
    this.#schedule();
  }
}
