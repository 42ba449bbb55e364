import { setImmediate } from 'node:timers/promises';
import type { WallClock } from '@/lib/worker/wall-clock';

/** How long a worker's turn of ten steps takes, so that a skip of an hour lasts most of a second. */
const TURN_MS = 20;

/** Time that passes only when a test lets it. Tasks that are due together run in the order they were set. */
export class SimulatedClock implements WallClock {
  #ms = 0;
  #dateMs = Date.UTC(2027, 0, 1);
  #tasks: { atMs: number; task: () => void }[] = [];

  now = () => this.#dateMs + this.#ms;
  elapsedMs = () => this.#ms;
  soon = (task: () => void) => void this.after(TURN_MS, task);

  after = (ms: number, task: () => void) => {
    const entry = { atMs: this.#ms + ms, task };
    this.#tasks.splice(this.#tasks.findLastIndex(({ atMs }) => atMs <= entry.atMs) + 1, 0, entry);
    return () => void (this.#tasks = this.#tasks.filter((other) => other !== entry));
  };

  /** As after the machine has slept: the date has moved, and no timer has. */
  jump(ms: number): void {
    this.#dateMs += ms;
  }

  async pass(ms: number): Promise<void> {
    await this.until(new Promise<void>((resolve) => this.after(ms, resolve)), ms + 1);
  }

  /** Lets time pass until a promise settles, and fails if it never does. */
  async until<Value>(promise: Promise<Value>, mostMs = 600_000): Promise<Value> {
    let isSettled = false;
    promise.then(
      () => (isSettled = true),
      () => (isSettled = true),
    );
    const endMs = this.#ms + mostMs;
    for (await setImmediate(); !isSettled; await setImmediate()) {
      const next = this.#tasks.shift();
      if (!next || next.atMs > endMs) throw new Error(`Nothing came of it in ${mostMs} ms.`);
      this.#ms = next.atMs;
      next.task();
    }
    return promise;
  }
}
