import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  DATA,
  KEY_HIGH,
  KEY_LOW,
  NO_PAGE,
  createPageTable,
  findPage,
  forEachPage,
  insertPage,
  makeNewest,
  makeOldest,
  oldestPage,
  removePage,
  type PageTable,
} from '@/engine/cache/page-table';
import { runs } from '@/tests/support/random-runs';

const keyOf = ({ nodes }: PageTable, page: number) =>
  `${nodes[page + KEY_HIGH]}/${nodes[page + KEY_LOW]}`;

describe('a page table', () => {
  it('behaves as a map and two ordered lists, across growth and reuse', () => {
    const operation = fc.record({
      kind: fc.constantFrom('newest', 'newest', 'oldest', 'remove'),
      high: fc.constantFrom(0, 1, 7, 2 ** 31 - 1),
      low: fc.integer({ min: -30, max: 30 }),
      list: fc.nat(1),
    });
    const operations = fc.array(operation, { maxLength: 600, size: 'max' });
    const property = fc.property(operations, (sequence) => {
      const table = createPageTable(2, 1);
      const pages = new Map<string, number>();
      let lists: string[][] = [[], []];

      for (const { kind, high, low, list } of sequence) {
        const key = `${high}/${low}`;
        let page = findPage(table, high, low);
        expect(page).toBe(pages.get(key) ?? NO_PAGE);
        lists = lists.map((keys) => keys.filter((other) => other !== key));
        if (page === NO_PAGE) {
          pages.set(key, (page = insertPage(table, high, low, list)));
          expect(table.nodes[page + DATA]).toBe(0);
          table.nodes[page + DATA] = page;
          lists[list].push(key);
        } else if (kind === 'remove') {
          removePage(table, page);
          pages.delete(key);
        } else {
          (kind === 'newest' ? makeNewest : makeOldest)(table, page, list);
          lists[list].splice(kind === 'newest' ? Infinity : 0, 0, key);
        }
      }

      const visited = new Map<string, number>();
      forEachPage(table, (page) => visited.set(keyOf(table, page), table.nodes[page + DATA]));
      expect([visited, table.size]).toEqual([pages, pages.size]);
      lists.forEach((keys, list) => {
        const drained: string[] = [];
        for (let page; (page = oldestPage(table, list)) !== NO_PAGE; removePage(table, page)) {
          drained.push(keyOf(table, page));
        }
        expect(drained).toEqual(keys);
      });
    });
    fc.assert(property, runs(30));
  });

  it('takes memory for resident pages, not for all that have passed through', () => {
    const table = createPageTable(1, 0);
    for (let key = 0; key < 50_000; key++) {
      if (table.size === 100) removePage(table, oldestPage(table, 0));
      insertPage(table, 0, key, 0);
    }
    expect(table.nodes.length / table.stride).toBeLessThan(200);
  });

  it('lets a visitor remove the page that it is given', () => {
    const table = createPageTable(1, 0);
    for (let key = 0; key < 100; key++) insertPage(table, 0, key, 0);
    forEachPage(table, (page) => removePage(table, page));
    expect([table.size, oldestPage(table, 0)]).toEqual([0, NO_PAGE]);
  });
});
