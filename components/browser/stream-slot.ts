/**
 * A browser opens only six connections to a server, for all of its pages, and an event stream holds
 * one for good. So its pages share a few slots, and a page with none polls instead. The slots are kept
 * in local storage, which unlike Web Locks also works over plain HTTP.
 */

const SLOT_KEYS = [0, 1, 2].map((slot) => `tierlab-stream-${slot}`);
/** A page that crashes cannot give its slot back. */
const LEASE_MS = 6000;

function leaseIn(key: string): { holder: string; leftMs: number } {
  const [holder, until] = (localStorage.getItem(key) ?? '').split(' ');
  return { holder, leftMs: Number(until) - Date.now() };
}

export class StreamSlot {
  readonly #holder = Math.random().toString(36).slice(2);

  /** Call it often. If two pages take one slot at the same moment, the next call tells the loser. */
  hold(): boolean {
    try {
      const isFree = (key: string): boolean => {
        const { leftMs } = leaseIn(key);
        return !(leftMs > 0 && leftMs <= LEASE_MS);
      };
      const key = this.#ownKey() ?? SLOT_KEYS.find(isFree);
      if (key) localStorage.setItem(key, `${this.#holder} ${Date.now() + LEASE_MS}`);
      return key !== undefined;
    } catch {
      // With no storage there is no knowing how many other pages there are.
      return false;
    }
  }

  release(): void {
    try {
      const key = this.#ownKey();
      if (key) localStorage.removeItem(key);
    } catch {
      // It cannot have been held.
    }
  }

  #ownKey(): string | undefined {
    return SLOT_KEYS.find((key) => leaseIn(key).holder === this.#holder);
  }
}
