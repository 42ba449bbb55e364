import {
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  createPageTable,
  findPage,
  forEachPage,
  insertPage,
  removePage,
} from '@/engine/cache/page-table';

const MOST_KEYS = 2 ** 18;

function mix(high: number, low: number): number {
  const hash = Math.imul(low ^ Math.imul(high, 0x27d4eb2f), 0xcc9e2d51);
  return Math.imul(hash ^ (hash >>> 16), 0x1b873593);
}

/** Counts distinct keys: exactly at first, then from a sample that halves whenever it is full. */
export class DistinctCounter {
  readonly #table = createPageTable(1, 0);
  #halvings = 0;

  get count(): number {
    return this.#table.size * 2 ** this.#halvings;
  }

  add(high: number, low: number): void {
    const table = this.#table;
    if (!this.#isKept(high, low) || findPage(table, high, low) !== NO_PAGE) return;
    insertPage(table, high, low, 0);
    if (table.size < MOST_KEYS) return;
    this.#halvings += 1;
    forEachPage(table, (page) => {
      if (!this.#isKept(table.nodes[page + KEY_HIGH], table.nodes[page + KEY_LOW]))
        removePage(table, page);
    });
  }

  #isKept(high: number, low: number): boolean {
    return Math.clz32(mix(high, low)) >= this.#halvings;
  }
}
