import { forbidden, refuse } from '@/engine/core/refusal';
import { MINUTE_MS } from '@/engine/core/units';

const MOST_IN_A_MINUTE = 10;

/** Counts something by the address that it came from, and refuses too much of it. */
export class Attempts {
  /** Oldest first. */
  readonly #byAddress = new Map<string, { since: number; count: number }>();

  isBlocked(address: string): boolean {
    for (const [each, { since }] of this.#byAddress) {
      if (Date.now() - since < MINUTE_MS) break;
      this.#byAddress.delete(each);
    }
    return (this.#byAddress.get(address)?.count ?? 0) >= MOST_IN_A_MINUTE;
  }

  check(address: string): void {
    if (this.isBlocked(address))
      refuse(
        forbidden(
          'too_many_attempts',
          'There have been too many attempts from your address. Wait a minute.',
        ),
      );
  }

  count(address: string): void {
    const { since = Date.now(), count = 0 } = this.#byAddress.get(address) ?? {};
    this.#byAddress.set(address, { since, count: count + 1 });
  }
}
