import { describe, expect, it } from 'vitest';
import { KB } from '@/engine/core/units';
import { ServedBy } from '@/engine/fast/io-path';
import { Pattern } from '@/engine/workload/request';
import {
  cacheEvents,
  cachePages,
  pageState,
  poolIos,
  promoteAll,
  range,
  read,
  readUncached,
  tierAt,
  write,
  writeThrough,
} from '@/tests/support/io';
import { createLab, type TestLab } from '@/tests/support/lab';
import {
  SAS,
  SMALL_FLASH,
  SMALL_NL_SAS,
  SMALL_SAS,
  THREE_TIERS,
  addCache,
  addLun,
  addPool,
  cachedLab,
  startLoad,
} from '@/tests/support/storage';

const states = (lab: TestLab, ...positions: number[]) => positions.map((at) => pageState(lab, at));

describe('a chunk is promoted', () => {
  it('on its third access, which the pool still serves', () => {
    const lab = cachedLab();
    expect(range(4).map(() => [readUncached(lab, 0), pageState(lab, 0)])).toEqual([
      [ServedBy.Pool, 'absent'],
      [ServedBy.Pool, 'absent'],
      [ServedBy.Pool, 'clean'],
      [ServedBy.FastCache, 'clean'],
    ]);
  });

  it('by reads and writes together', () => {
    const lab = cachedLab();
    readUncached(lab, 0, 2);
    writeThrough(lab, [0]);
    expect(pageState(lab, 0)).toBe('clean');
  });

  it.each([
    ['25m', 'clean'],
    ['31m', 'absent'],
  ])('only within an hour: three accesses %s apart leave it %s', (gap, state) => {
    const lab = cachedLab();
    readUncached(lab, 0);
    readUncached(lab.advance(gap), 0);
    readUncached(lab.advance(gap), 0);
    expect(pageState(lab, 0)).toBe(state);
  });

  it('from SAS and NL-SAS, but not from flash', () => {
    const lab = cachedLab(2, THREE_TIERS);
    promoteAll(lab, [0, 1000, 3999]);
    expect([0, 1000, 3999].map((position) => tierAt(lab, position))).toEqual([0, 1, 2]);
    expect(states(lab, 0, 1000, 3999)).toEqual(['absent', 'clean', 'clean']);
  });

  it('from any pool whose switch is on, into the one cache', () => {
    const lab = cachedLab();
    addPool(lab, [SMALL_NL_SAS], { name: 'on' });
    addPool(lab, [SMALL_SAS], { name: 'off', useFastCache: false });
    for (const name of ['on', 'off']) addLun(lab, 1, { name, pool: name });
    const luns = ['lun', 'on', 'off'];
    for (const lun of luns) promoteAll(lab, [0], { lun });
    expect(luns.map((lun) => pageState(lab, 0, lun))).toEqual(['clean', 'clean', 'absent']);
    expect(cachePages(lab).used).toBe(2);
  });
});

describe('no promotion comes of (section 2.4.1)', () => {
  it('accesses while the system had no cache', () => {
    const lab = addLun(addPool(createLab(), [SMALL_SAS]), 1);
    expect(readUncached(lab, 0, 10)).toBe(ServedBy.Pool);
    readUncached(addCache(lab), 0);
    expect(pageState(lab, 0)).toBe('absent');
  });

  it('small sequential reads, which are prefetched', () => {
    const lab = cachedLab();
    const pattern = Pattern.Sequential;
    const served = range(8).map((page) => read(lab, 0, { pattern, offsetBytes: page * 8 * KB }));
    expect(served).toEqual([ServedBy.Pool, ...Array(7).fill(ServedBy.SystemCache)]);
    expect(readUncached(lab, 0, 10, { pattern })).toBe(ServedBy.Pool);
  });

  it.each([
    ['small sequential writes, which are coalesced', Pattern.Sequential],
    ['zero fill', Pattern.ZeroFill],
  ])('%s', (_, pattern) => {
    const lab = cachedLab();
    for (let pass = 0; pass < 5; pass++) {
      for (const page of range(8)) write(lab, 0, { pattern, offsetBytes: page * 8 * KB });
      lab.advance('1m');
    }
    expect([pageState(lab, 0), poolIos(lab, 'Writes')]).toEqual(['absent', 5]);
  });

  it('I/O so frequent that System Cache absorbs it', () => {
    const lab = cachedLab();
    for (let step = 0; step < 100; step++) {
      read(lab, 0);
      write(lab, 1);
      lab.advance('10s');
    }
    expect(states(lab, 0, 1)).toEqual(['absent', 'absent']);
  });

  it.each([
    ['8+1', 9, 512, true],
    ['8+1', 9, 1024, false],
    ['4+1', 5, 256, true],
    ['4+1', 5, 512, false],
  ] as const)('I/O longer than the stripe: %s of %i, %i KB, %s', (width, count, kb, promoted) => {
    for (const readShare of [0, 1]) {
      const lab = addCache(addLun(addPool(createLab(), [{ ...SAS, width, count }]), 100));
      startLoad(lab, { profile: 'uniform', iops: 100, ioSizeKB: kb, readShare });
      expect(cachePages(lab.advance('3h')).used > 0).toBe(promoted);
    }
  });

  it('a request one chunk longer than the stripe', () => {
    const lab = cachedLab(2, [{ ...SAS, width: '8+1', count: 9 }]);
    promoteAll(lab, [0], { spanChunks: 8 });
    promoteAll(lab, [1], { spanChunks: 9 });
    expect(states(lab, 0, 1)).toEqual(['clean', 'absent']);
  });
});

describe('the page that a promotion takes (section 2.4.4)', () => {
  const NEW = 3000;

  /** Pages 0 onwards fill the cache, in that order, with three accesses each. */
  function fullCache(cacheDrives = 2): TestLab {
    const lab = cachedLab(cacheDrives);
    promoteAll(lab, range(cachePages(lab).total));
    return lab;
  }

  it('is a free one while there is any, on any pair', () => {
    const lab = fullCache(4);
    expect(cachePages(lab).used).toBe(cachePages(lab).total);
    expect(cacheEvents(lab, 'Evictions')).toBe(0);
  });

  it('is next the least recently used clean one, though a dirty one is older', () => {
    const lab = fullCache();
    writeThrough(lab, [0]);
    for (const position of range(cachePages(lab).total - 1, 1)) readUncached(lab, position);
    readUncached(lab, 1);
    readUncached(lab, NEW, 5);
    expect(states(lab, 0, 1, 2, 3, NEW)).toEqual(['dirty', 'clean', 'absent', 'clean', 'clean']);
    expect(poolIos(lab, 'Writes')).toBe(0);
  });

  it('is last the least recently used dirty one, which is flushed first', () => {
    const lab = fullCache();
    writeThrough(lab, range(cachePages(lab).total));
    readUncached(lab, 0);
    readUncached(lab, NEW, 5);
    expect(states(lab, 0, 1, 2, NEW)).toEqual(['dirty', 'absent', 'dirty', 'clean']);
    expect([cacheEvents(lab, 'Flushes'), poolIos(lab, 'Writes')]).toEqual([1, 1]);
  });

  it('counts a cleaned page as old as its last use, not its cleaning', () => {
    const lab = fullCache();
    writeThrough(lab, [5]);
    lab.advance('1m');
    for (const position of range(cachePages(lab).total)) {
      if (position !== 5) readUncached(lab, position);
    }
    expect(pageState(lab.advance('15m'), 5)).toBe('clean');
    readUncached(lab, NEW, 5);
    expect(states(lab, 0, 5, NEW)).toEqual(['clean', 'absent', 'clean']);
  });

  it('is an older page that was never dirty, before a cleaned one', () => {
    const lab = fullCache().advance('1m');
    writeThrough(lab, [5]);
    expect(pageState(lab.advance('15m'), 5)).toBe('clean');
    readUncached(lab, NEW, 5);
    expect(states(lab, 0, 5, NEW)).toEqual(['absent', 'clean', 'clean']);
  });

  it('is given up only to a chunk that has had more accesses', () => {
    const lab = fullCache();
    readUncached(lab, NEW, 3);
    expect(states(lab, 0, NEW)).toEqual(['clean', 'absent']);
    readUncached(lab, NEW);
    expect(states(lab, 0, NEW)).toEqual(['absent', 'clean']);
  });

  it('is not defended by accesses from before the window', () => {
    const lab = fullCache().advance('61m');
    readUncached(lab, NEW, 3);
    expect(states(lab, 0, NEW)).toEqual(['absent', 'clean']);
  });
});

describe('cleaning', () => {
  it('writes dirty pages to the pool in the background, and keeps them cached', () => {
    const lab = cachedLab();
    promoteAll(lab, range(20));
    writeThrough(lab, range(20));
    expect(cachePages(lab.advance('5m'))).toMatchObject({ used: 20, dirty: 20 });
    expect(cachePages(lab.advance('30m'))).toMatchObject({ used: 20, dirty: 0 });
    expect([poolIos(lab, 'Writes'), readUncached(lab, 7)]).toEqual([20, ServedBy.FastCache]);
  });

  it('goes on, more slowly, while hosts saturate the pool', () => {
    const [idle, busy] = [false, true].map((isBusy) => {
      const lab = addLun(cachedLab(), 2000, { name: 'busy' });
      promoteAll(lab, range(50));
      writeThrough(lab, range(50));
      if (isBusy) startLoad(lab, { target: 'busy', profile: 'uniform', iops: 9000, readShare: 1 });
      return cacheEvents(lab.advance('40m'), 'Cleanings');
    });
    expect(busy).toBeGreaterThan(0);
    expect(busy).toBeLessThan(idle / 2);
  });

  it('follows a slice that has moved to another tier', () => {
    const lab = cachedLab(2, [SMALL_FLASH, SMALL_NL_SAS]).until('2026-01-05T16:55:00Z');
    promoteAll(lab, [3000]);
    writeThrough(lab, [3000]);
    lab.advance('20m');
    expect([tierAt(lab, 3000), pageState(lab, 3000)]).toEqual([0, 'clean']);
    expect(lab.summary('20m', 'pool_1.extremePerformance').writeIops).toBeGreaterThan(0);
  });
});
