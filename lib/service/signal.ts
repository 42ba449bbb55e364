/** Something that happens now and then, and those who want to hear of it. */
export class Signal<Detail = void> {
  readonly #listeners = new Set<(detail: Detail) => void>();

  get hasListeners(): boolean {
    return this.#listeners.size > 0;
  }

  /** Answers with the way to stop listening. */
  listen(listener: (detail: Detail) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  emit(detail: Detail): void {
    for (const listener of [...this.#listeners]) listener(detail);
  }
}
