import { describe, expect, it } from 'vitest';
import { KB } from '@/engine/core/units';
import { ServedBy } from '@/engine/fast/io-path';
import { auditDirtyPages } from '@/tests/support/dirty-audit';
import { checkInvariants } from '@/tests/support/invariants';
import {
  cacheEvents,
  pageState,
  poolIos,
  promoteAll,
  range,
  read,
  readUncached,
  write,
} from '@/tests/support/io';
import { createLab, type TestLab } from '@/tests/support/lab';
import { SAS, addCache, addLun, addPool, cachedLab, startLoad } from '@/tests/support/storage';

const { SystemCache, FastCache, Pool } = ServedBy;
const page = (number: number) => ({ offsetBytes: number * 8 * KB });
const WHOLE_CHUNK = { lengthBytes: 64 * KB };

const lookUps = (lab: TestLab) =>
  (['ReadHits', 'ReadMisses', 'WriteHits', 'WriteMisses'] as const)
    .map((counter) => cacheEvents(lab, counter))
    .reduce((a, b) => a + b);
const dirtyBytes = (lab: TestLab) => lab.view('system').systemCache.dirtyBytes / lab.state.sampling;

describe('a read (Figure 11)', () => {
  it('that misses both caches comes from the pool, and is copied into System Cache', () => {
    const lab = cachedLab();
    expect([read(lab, 0), read(lab, 0)]).toEqual([Pool, SystemCache]);
    expect([cacheEvents(lab, 'ReadMisses'), poolIos(lab, 'Reads')]).toEqual([1, 1]);
  });

  it('that hits System Cache looks at neither the memory map nor the pool', () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    const before = [lookUps(lab), poolIos(lab, 'Reads')];
    expect(read(lab, 0)).toBe(SystemCache);
    expect([lookUps(lab), poolIos(lab, 'Reads')]).toEqual(before);
  });

  it('that hits FAST Cache spares the pool, and is copied into System Cache', () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    const before = poolIos(lab, 'Reads');
    expect([read(lab, 0, page(5)), read(lab, 0, page(5))]).toEqual([FastCache, SystemCache]);
    expect(poolIos(lab, 'Reads')).toBe(before);
  });

  it('finds System Cache in pages of 8 KB, and FAST Cache in pages of 64 KB', () => {
    const lab = addCache(addLun(addPool(createLab({ sampling: 1 }), [{ ...SAS, count: 5 }]), 1));
    expect(read(lab, 0, { lengthBytes: 4 * KB })).toBe(Pool);
    expect(read(lab, 0, { offsetBytes: 4 * KB, lengthBytes: 4 * KB })).toBe(SystemCache);
    expect(read(lab, 0, { offsetBytes: 4 * KB, lengthBytes: 8 * KB })).toBe(Pool);
    expect([2, 3, 7].map((number) => read(lab, 0, page(number)))).toEqual([
      Pool,
      FastCache,
      FastCache,
    ]);
    expect(read(lab, 0, { chunk: 1 })).toBe(Pool);
    expect(lab.view('fast-cache')).toMatchObject({ pageBytes: 64 * KB, usedPages: 1 });
  });
});

describe('a write', () => {
  it('ends in System Cache, and does not touch FAST Cache (section 2.4.3)', () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    const before = lookUps(lab);
    expect([write(lab, 0), write(lab, 1), read(lab, 1)]).toEqual(Array(3).fill(SystemCache));
    expect([lookUps(lab), poolIos(lab, 'Writes'), pageState(lab, 0)]).toEqual([before, 0, 'clean']);
    expect(dirtyBytes(lab)).toBe(16 * KB);
  });
});

describe('a write while write cache is disabled (Figure 12)', () => {
  function writingThrough(): TestLab {
    const lab = cachedLab();
    lab.run({ type: 'writeCache.set', enabled: false });
    return lab;
  }

  it('goes to FAST Cache if the chunk is there, and not to the pool', () => {
    const lab = writingThrough();
    promoteAll(lab, [0]);
    expect(write(lab, 0)).toBe(FastCache);
    expect([pageState(lab, 0), poolIos(lab, 'Writes'), dirtyBytes(lab)]).toEqual(['dirty', 0, 0]);
  });

  it('goes to the pool otherwise, before it is acknowledged', () => {
    const lab = writingThrough();
    expect(write(lab, 0)).toBe(Pool);
    expect([pageState(lab, 0), poolIos(lab, 'Writes'), dirtyBytes(lab)]).toEqual(['absent', 1, 0]);
  });

  it('may cause a promotion', () => {
    const lab = writingThrough();
    expect(range(4).map(() => write(lab, 0))).toEqual([Pool, Pool, Pool, FastCache]);
  });

  it('follows the saving of what was dirty, and an alert that lasts as long', () => {
    const lab = cachedLab();
    write(lab, 0);
    lab.run({ type: 'writeCache.set', enabled: false });
    expect([poolIos(lab, 'Writes'), dirtyBytes(lab)]).toEqual([1, 0]);
    expect(lab.view('system').health.state).toBe('major');
    lab.run({ type: 'writeCache.set', enabled: true });
    expect([lab.view('system').health.state, write(lab, 0)]).toEqual(['ok', SystemCache]);
  });
});

describe('System Cache cleaning (Figure 13)', () => {
  it('updates a chunk that is in FAST Cache, which makes it dirty there', () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    write(lab, 0);
    lab.advance('1m');
    expect([pageState(lab, 0), poolIos(lab, 'Writes'), dirtyBytes(lab)]).toEqual(['dirty', 0, 0]);
  });

  it('writes any other chunk to the pool, its pages together, and keeps them', () => {
    const lab = cachedLab();
    for (const number of range(4)) write(lab, 0, page(number));
    lab.advance('1m');
    expect([pageState(lab, 0), poolIos(lab, 'Writes'), dirtyBytes(lab)]).toEqual(['absent', 1, 0]);
    expect(read(lab, 0)).toBe(SystemCache);
  });

  it('may cause a promotion', () => {
    const lab = cachedLab();
    const states = range(3).map(() => (write(lab, 0), pageState(lab.advance('1m'), 0)));
    expect(states).toEqual(['absent', 'absent', 'clean']);
  });
});

describe('a full System Cache', () => {
  const chunksHeld = (lab: TestLab) => lab.state.systemCache.totalPages / 8;

  it('gives up the chunk that was used longest ago', () => {
    const lab = cachedLab();
    for (const position of range(chunksHeld(lab))) read(lab, position, WHOLE_CHUNK);
    read(lab, 0);
    read(lab, 999, WHOLE_CHUNK);
    expect([0, 2, 1].map((position) => read(lab, position))).toEqual([
      SystemCache,
      SystemCache,
      Pool,
    ]);
  });

  it('keeps a dirty page through any number of reads', () => {
    const lab = cachedLab();
    write(lab, 999);
    for (const position of range(3 * chunksHeld(lab))) read(lab, position, WHOLE_CHUNK);
    expect([readUncached(lab, 999), dirtyBytes(lab)]).toEqual([SystemCache, 8 * KB]);
  });

  it('saves a chunk to make room when every chunk has a dirty page', () => {
    const lab = cachedLab();
    const positions = range(chunksHeld(lab) + 10);
    for (const position of positions) write(lab, position);
    auditDirtyPages(lab.state, () => {
      for (const position of positions) read(lab, position, WHOLE_CHUNK);
    });
    expect(poolIos(lab, 'Writes') + dirtyBytes(lab) / (8 * KB)).toBe(positions.length);
    checkInvariants(lab.state);
  });

  it('stands large reads and small writes on the same data', () => {
    const flash = { driveType: 'SAS Flash 2', driveSizeGB: 400, count: 20 } as const;
    const lab = addLun(addPool(createLab({ model: 'Unity 300' }), [flash]), 7);
    startLoad(lab, { profile: 'uniform', iops: 20_000, readShare: 1, ioSizeKB: 64 });
    startLoad(lab, { profile: 'uniform', iops: 40_000, readShare: 0, ioSizeKB: 4 });
    checkInvariants(lab.advance('5m').state);
  });
});
