/** Runs tasks one at a time, in the order given. A failure does not stop the ones behind it. */
export class SerialQueue {
  #tail: Promise<unknown> = Promise.resolve();
  #length = 0;

  /** No task is running or waiting. */
  get isEmpty(): boolean {
    return this.#length === 0;
  }

  run<T>(task: () => Promise<T>): Promise<T> {
    this.#length += 1;
    const result = this.#tail.then(task).finally(() => (this.#length -= 1));
    this.#tail = result.catch(() => {});
    return result;
  }
}
