/** Those who wait for a lab to be loaded. They are let in, or turned away, together. */
export class Readers {
  #waiting: { promise: Promise<void>; admit(): void } | null = null;

  get areWaiting(): boolean {
    return this.#waiting !== null;
  }

  /**
   * The first to wait calls `load`, whose outcome they all share. It is given a way to ask whether it
   * is still needed, since something else may have let them in first.
   */
  wait(load: (isNeeded: () => boolean) => Promise<unknown>): Promise<void> {
    if (this.#waiting) return this.#waiting.promise;
    let [admit, turnAway]: [() => void, (error: unknown) => void] = [() => {}, () => {}];
    const promise = new Promise<void>((...ends) => ([admit, turnAway] = ends));
    const waiting = (this.#waiting = { promise, admit });
    const isNeeded = (): boolean => this.#waiting === waiting;
    load(isNeeded).then(
      () => isNeeded() && this.admit(),
      (error: unknown) => {
        if (isNeeded()) this.#waiting = null;
        turnAway(error);
      },
    );
    return promise;
  }

  admit(): void {
    this.#waiting?.admit();
    this.#waiting = null;
  }
}
