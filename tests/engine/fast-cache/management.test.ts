import { describe, expect, it } from 'vitest';
import { ServedBy } from '@/engine/fast/io-path';
import {
  cachePages,
  pageState,
  poolIos,
  promoteAll,
  range,
  readUncached,
  writeThrough,
} from '@/tests/support/io';
import { createLab, type TestLab } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import {
  FLASH,
  SMALL_SAS,
  addLun,
  addPool,
  cachedLab,
  install,
  startLoad,
} from '@/tests/support/storage';

const CREATE = { type: 'fastCache.create', ...FLASH, count: 4 } as const;
const EXPAND = { type: 'fastCache.expand', count: 2 } as const;
const SHRINK = { type: 'fastCache.shrink', count: 2 } as const;
const DELETE = { type: 'fastCache.delete' } as const;
const switchTo = (useFastCache: boolean) =>
  ({ type: 'pool.modify', pool: 'pool', useFastCache }) as const;

const cache = (lab: TestLab) => lab.view('fast-cache');
const drivesInCache = (lab: TestLab) =>
  lab.view('drives').flatMap(({ id, usage }) => (usage === 'fastCache' ? [id] : []));

function withSpareFlash(lab: TestLab): TestLab {
  lab.run({ type: 'drives.add', ...FLASH, count: 7 });
  return lab;
}

const uncachedLab = () => withSpareFlash(addLun(addPool(createLab(), [SMALL_SAS]), 10));

function dirtyLab(cacheDrives: number, dirtyPages: number): TestLab {
  const lab = cachedLab(cacheDrives);
  promoteAll(lab, range(Math.max(120, dirtyPages)));
  writeThrough(lab, range(dirtyPages));
  return lab;
}

describe('creating FAST Cache', () => {
  it.each([
    ['SAS Flash 3', 400],
    ['SAS Flash 4', 1600],
    ['SAS', 600],
    ['NL-SAS', 2000],
  ] as const)('refuses %s drives', (driveType, driveSizeGB) => {
    const lab = createLab();
    lab.run({ type: 'drives.add', driveType, driveSizeGB, count: 4 });
    expect(lab.refusal({ ...CREATE, driveType, driveSizeGB }).code).toBe('unsupported_cache_drive');
  });

  it('takes free drives of one size, in mirrored pairs', () => {
    const lab = uncachedLab();
    lab.run({ type: 'drives.add', ...FLASH, driveSizeGB: 400, count: 3 });
    for (const count of [-2, 0, 1, 3]) {
      expect(lab.refusal({ ...CREATE, count }).code).toBe('drives_not_paired');
    }
    expect(lab.refusal({ ...CREATE, count: 8 }).code).toBe('not_enough_drives');
    expect(cache(lab).choices.create.map(({ counts }) => counts)).toEqual([[2, 4, 6], [2]]);

    const { preview } = lab.dryRun(CREATE);
    lab.run(CREATE);
    const { pairs, drive, sizeBytes, driveIds } = cache(lab.until('idle'));
    expect(pairs.map((pair) => pair.driveIds.length)).toEqual([2, 2]);
    expect([sizeBytes, driveIds]).toEqual([2 * drive!.usableBytes, drivesInCache(lab)]);
    expect(preview).toEqual({ driveCount: 4, sizeBytes });
    expect(lab.refusal({ ...CREATE, count: 2 }).code).toBe('fast_cache_exists');
  });

  it('is a background job with the tasks of Figure 17, the first two once for each pair', () => {
    const lab = uncachedLab();
    const result = lab.run(CREATE);
    expect(lab.job(result)).toMatchObject({ title: 'Create FAST Cache', percent: 0 });
    expect(lab.job(result).tasks.map(({ name }) => name)).toEqual([
      'Create RAID group',
      'Add storage to FAST Cache',
      'Create RAID group',
      'Add storage to FAST Cache',
      'Change FAST Cache state',
      'Enable FAST Cache on storage pools',
      'Update FAST Cache health',
    ]);
    const { tasks } = lab.advance('30s').job(result);
    expect(tasks.slice(1, 4).map(({ state }) => state)).toEqual(['completed', 'running', 'queued']);
    expect(cache(lab).state).toBe('creating');
    expect(lab.until('idle').job(result)).toMatchObject({ state: 'completed', percent: 100 });
    expect(cache(lab)).toMatchObject({ state: 'ok', job: null });
  });

  it('serves I/O from the moment that its first pair is added', () => {
    const lab = uncachedLab();
    lab.run(CREATE);
    expect(readUncached(lab, 0, 4)).toBe(ServedBy.Pool);
    lab.stepUntil(() => cache(lab).sizeBytes > 0);
    expect(cache(lab).pairs.map(({ state }) => state)).toEqual(['active', 'binding']);
    expect(readUncached(lab, 0, 4)).toBe(ServedBy.FastCache);
  });

  it.each([
    [undefined, true, ServedBy.FastCache],
    [false, false, ServedBy.Pool],
  ])('with enableForExistingPools %s sets their switch to %s', (enable, isOn, servedBy) => {
    const lab = uncachedLab();
    lab.run({ ...CREATE, enableForExistingPools: enable });
    expect(lab.until('idle').pool().useFastCache).toBe(isOn);
    expect(readUncached(lab, 0, 4)).toBe(servedBy);
  });
});

describe('expanding FAST Cache', () => {
  it('takes only pairs of the same type and size', () => {
    const lab = withSpareFlash(cachedLab());
    lab.run({ type: 'drives.add', ...FLASH, driveSizeGB: 400, count: 8 });
    expect(lab.refusal({ ...EXPAND, driveSizeGB: 400 }).code).toBe('mixed_cache_drives');
    expect(lab.refusal({ ...EXPAND, driveType: 'SAS Flash 3' }).code).toBe('mixed_cache_drives');
    expect(lab.refusal({ ...EXPAND, count: 3 }).code).toBe('drives_not_paired');
    expect(lab.refusal({ ...EXPAND, count: 8 }).code).toBe('not_enough_drives');
    expect(cache(lab).choices.expand).toEqual([2, 4, 6]);
  });

  it('adds pair by pair, and keeps and serves its pages throughout', () => {
    const lab = withSpareFlash(dirtyLab(2, 30));
    const pair = cachePages(lab).total;
    const sizes = new Set<number>();
    lab.run({ ...EXPAND, count: 4 });
    lab.stepUntil(() => {
      sizes.add(cachePages(lab).total / pair);
      expect(readUncached(lab, 100)).toBe(ServedBy.FastCache);
      return cache(lab).state !== 'expanding';
    });
    expect([...sizes]).toEqual([1, 2, 3]);
    expect(cachePages(lab)).toMatchObject({ used: 120, dirty: 30 });
    promoteAll(lab, range(3 * pair));
    expect(cachePages(lab).used).toBe(3 * pair);
  });
});

describe('shrinking FAST Cache', () => {
  it('goes by pairs, down to two drives, after a warning', () => {
    const lab = cachedLab(6);
    expect(cache(lab).choices.shrink).toEqual([2, 4]);
    expect(lab.refusal({ ...SHRINK, count: 3 }).code).toBe('drives_not_paired');
    expect(lab.refusal({ ...SHRINK, count: 6 }).code).toBe('last_pair');
    expect(lab.dryRun(SHRINK).warnings[0]).toContain('flushed');
    lab.run({ ...SHRINK, count: 4 });
    expect(cache(lab.until('idle'))).toMatchObject({ state: 'ok', driveCount: 2 });
    expect(cache(lab).refusals.shrink?.code).toBe('last_pair');
  });

  it('blocks promotions to the leaving pairs at once', () => {
    const lab = dirtyLab(6, 120);
    lab.run({ ...SHRINK, count: 4 });
    promoteAll(lab, range(50, 1000));
    const used = cache(lab).pairs.map(({ usedPages }) => usedPages / lab.state.sampling);
    expect(used).toEqual([90, 40, 40]);
  });

  it('cleans each pair, then removes it, then frees its drives', () => {
    const lab = dirtyLab(6, 120);
    const phases = new Set<string>();
    lab.run({ ...SHRINK, count: 4 });
    lab.stepUntil(() => {
      const { pairs, state } = cache(lab);
      const dirt = pairs.map(({ dirtyPages }) => (dirtyPages > 0 ? 'dirty' : 'clean'));
      phases.add(`${dirt.join(' ')} on ${drivesInCache(lab).length}`);
      return state === 'ok';
    });
    expect([...phases]).toEqual([
      'dirty dirty dirty on 6',
      'dirty clean dirty on 6',
      'dirty dirty on 6',
      'dirty dirty on 4',
      'dirty clean on 4',
      'dirty on 4',
      'dirty on 2',
    ]);
    expect(cachePages(lab).used).toBe(40);
    expect(poolIos(lab, 'Writes') + cachePages(lab).dirty).toBe(120);
  });

  it('takes time in proportion to the dirty data', () => {
    const [clean, some, more] = [0, 200, 600].map((dirtyPages) => {
      const lab = dirtyLab(4, dirtyPages);
      const result = lab.run(SHRINK);
      return lab.until('idle').job(result).elapsedSeconds;
    });
    expect(clean).toBeLessThanOrEqual(60);
    expectNear((more - clean) / (some - clean), 3, 0.1);
  });

  it('sends a write for a leaving page to the pool, and lets the chunk be promoted again', () => {
    const lab = dirtyLab(4, 0);
    lab.run(SHRINK);
    writeThrough(lab, [0, 1]);
    expect([pageState(lab, 0), pageState(lab, 1)]).toEqual(['dirty', 'absent']);
    expect(poolIos(lab, 'Writes')).toBe(1);
    expect(readUncached(lab.until('idle'), 3, 4)).toBe(ServedBy.FastCache);
  });

  it('still promotes to a full remaining pair while the oldest dirty page is leaving', () => {
    const lab = cachedLab(4);
    const all = range(cachePages(lab).total);
    promoteAll(lab, all);
    writeThrough(lab, [...all.slice(1), 0]);
    lab.run(SHRINK);
    readUncached(lab, 3000, 5);
    const states = [3000, 1, 2].map((position) => pageState(lab, position));
    expect(states).toEqual(['clean', 'dirty', 'absent']);
  });

  it('never shows less progress than before, while new chunks are being watched', () => {
    const lab = dirtyLab(4, 120);
    const result = lab.run(SHRINK);
    const { percent } = lab.advance('20m').job(result);
    for (const position of range(1000, 1000)) readUncached(lab, position);
    expect(percent).toBeGreaterThan(20);
    expect(lab.advance('10s').job(result).percent).toBeGreaterThanOrEqual(percent);
  });
});

describe('deleting FAST Cache', () => {
  it('warns, flushes everything, frees the drives, and allows a new cache', () => {
    const lab = dirtyLab(4, 64);
    expect(lab.run(DELETE).warnings[0]).toContain('16.0 GB');
    expect(readUncached(lab, 0)).toBe(ServedBy.FastCache);
    lab.until('idle');
    expect(cache(lab)).toMatchObject({ state: 'none', driveCount: 0, sizeBytes: 0, usedPages: 0 });
    expect([poolIos(lab, 'Writes'), drivesInCache(lab)]).toEqual([64, []]);
    expect([lab.pool().useFastCache, readUncached(lab, 0, 5)]).toEqual([false, ServedBy.Pool]);

    lab.run(CREATE);
    expect(readUncached(lab.until('idle'), 0)).toBe(ServedBy.Pool);
    expect(readUncached(lab, 0, 3)).toBe(ServedBy.FastCache);
  });

  it('finishes while hosts go on writing', () => {
    const lab = dirtyLab(4, 120);
    startLoad(lab, { profile: 'vdi', iops: 20_000, workingSetGB: 30 });
    lab.run(DELETE);
    expect(cache(lab.advance('3h')).state).toBe('none');
  });
});

describe('locks', () => {
  it.each([SHRINK, DELETE, EXPAND])('no other change is accepted during $type', (command) => {
    const lab = withSpareFlash(dirtyLab(6, 10));
    lab.run(command);
    lab.stepUntil(() => {
      if (cache(lab).job === null) return true;
      const refusals = [CREATE, EXPAND, SHRINK, DELETE].map((other) => lab.refusal(other));
      expect(refusals.map(({ code }) => code)).toEqual(Array(4).fill('fast_cache_busy'));
      expect(Object.values(cache(lab).refusals)).toEqual(refusals);
      return false;
    });
  });

  it.each([EXPAND, SHRINK, DELETE])('$type needs a cache', (command) => {
    expect(uncachedLab().refusal(command).code).toBe('no_fast_cache');
  });

  it("a pool's switch is locked while there is no cache, or it is being deleted", () => {
    const none = uncachedLab();
    expect(none.refusal(switchTo(true)).code).toBe('fast_cache_switch_locked');
    const deleting = cachedLab();
    expect(deleting.pool().refusals.useFastCache).toBeNull();
    deleting.run(DELETE);
    expect(deleting.refusal(switchTo(false))).toEqual(deleting.pool().refusals.useFastCache);
  });

  it('a new pool that asks for a missing cache gets a warning instead', () => {
    const lab = createLab();
    const tiers = install(lab, [SMALL_SAS]);
    const { warnings } = lab.run({ type: 'pool.create', name: 'pool', tiers, useFastCache: true });
    expect(warnings).toEqual([expect.stringContaining('will not use FAST Cache')]);
    expect(lab.pool().useFastCache).toBe(false);
  });
});

describe("switching a pool's use of FAST Cache off", () => {
  it("flushes and drops its pages, leaves other pools' alone, and can be undone after", () => {
    const lab = addPool(dirtyLab(2, 10), [SMALL_SAS], { name: 'other' });
    promoteAll(addLun(lab, 1, { name: 'kept', pool: 'other' }), [0], { lun: 'kept' });
    lab.run(switchTo(false));
    expect(lab.refusal(switchTo(true)).code).toBe('fast_cache_switch_locked');
    lab.until('idle');
    expect([cachePages(lab).used, poolIos(lab, 'Writes')]).toEqual([1, 10]);
    expect(readUncached(lab, 0, 5)).toBe(ServedBy.Pool);
    lab.run(switchTo(true));
    expect(readUncached(lab, 0, 4)).toBe(ServedBy.FastCache);
  });
});
