/** Counts what each client holds at the moment. */
export class Tally {
  readonly #counts = new Map<string, number>();

  of(client: string): number {
    return this.#counts.get(client) ?? 0;
  }

  add(client: string): void {
    this.#counts.set(client, this.of(client) + 1);
  }

  remove(client: string): void {
    if (this.of(client) > 1) this.#counts.set(client, this.of(client) - 1);
    else this.#counts.delete(client);
  }
}
