import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import { PROFILE_NAMES } from '@/engine/workload/profiles';
import { cachePages } from '@/tests/support/io';
import { createLab, type LabSettings } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import { FLASH, SAS, addCache, addLun, addPool, startLoad } from '@/tests/support/storage';

const flashPool = (settings?: LabSettings) =>
  addPool(createLab(settings), [{ ...FLASH, count: 5 }]);

describe('a workload', () => {
  it.each(PROFILE_NAMES)('%s delivers exactly the IOPS asked for', (profile) => {
    const lab = addLun(flashPool(), 100);
    startLoad(lab, { profile, iops: 777 });
    const [{ readShare, ioSizeKB, servedIops }] = lab.advance('10m').view('workloads');
    const { summary, series } = lab.metrics('10m');
    expect(new Set([servedIops, summary.iops, ...series.map(({ iops }) => iops)])).toEqual(
      new Set([777]),
    );
    expectNear(summary.readIops, 777 * readShare, 1e-5);
    expectNear(summary.bandwidthMBps, (777 * ioSizeKB) / 1024, 1e-5);
  });

  it.each([
    [1, 8, 42_000],
    [1, 256, 168_000],
    [1024, 8, 41],
    [1024, 256, 164],
  ] as const)(
    'at a sampling of %i and %i KB steps through %i requests',
    (sampling, ioSizeKB, count) => {
      const lab = addLun(flashPool({ sampling }), 10);
      startLoad(lab, { iops: 70, ioSizeKB });
      expect(lab.advance('10m').state.simulatedIos).toBe(count);
    },
  );

  it('follows a daily rhythm in local time, around an exact mean', () => {
    const lab = addLun(flashPool({ timeZone: 'Asia/Tokyo' }), 10);
    startLoad(lab, { iops: 1000, dailySwing: 0.5, peakHour: 21 });
    const iopsAt = (time: string) => lab.until(time).view('workloads')[0].offeredIops;
    const times = ['2026-01-05T12:00:00Z', '2026-01-05T18:00:00Z', '2026-01-06T00:00:00Z'];
    expect(times.map(iopsAt)).toEqual([1500, 1000, 500]);
    expect(lab.until('2026-01-06T10:00:00Z').summary('24h').iops).toBe(1000);
  });

  it('keeps its peak on the wall clock when daylight saving begins', () => {
    const lab = flashPool({ timeZone: 'Europe/Dublin', start: '2026-03-29T00:00:00Z' });
    startLoad(addLun(lab, 10), { iops: 1000, dailySwing: 1, peakHour: 12 });
    expect(lab.until('2026-03-29T11:00:00Z').view('workloads')[0].offeredIops).toBe(2000);
  });

  it('can fill its working set first, if the pool has room', () => {
    const lab = addLun(flashPool(), 1000, { thin: true });
    const start = { type: 'workload.start', target: 'lun', profile: 'backup' } as const;
    expect(lab.refusal({ ...start, prefill: true })).toMatchObject({
      code: 'pool_full',
      field: 'prefill',
    });
    expect(lab.dryRun(start).warnings).toEqual([expect.stringContaining('never been written')]);
    expect(lab.run({ ...start, workingSetGB: 30, prefill: true }).warnings).toEqual([]);
    expect(lab.lun().allocatedBytes).toBe(30 * GB);
  });

  it('that only reads a thin LUN allocates nothing, and reaches no drive', () => {
    const lab = addLun(flashPool(), 100, { thin: true });
    startLoad(lab, { readShare: 1 });
    expect(lab.advance('10m').lun().allocatedBytes).toBe(0);
    expect(lab.summary('10m', 'pool_1.extremePerformance').iops).toBe(0);
  });

  it('can be changed in part, given another profile, and stopped', () => {
    const lab = addLun(flashPool(), 100);
    const workload = startLoad(lab, { iops: 500, readShare: 0.9 });
    lab.run({ type: 'workload.modify', workload, iops: 900 });
    expect(lab.advance('1m').summary('1m')).toMatchObject({ iops: 900, readIops: 810 });
    lab.run({ type: 'workload.modify', workload, profile: 'vdi' });
    expect(lab.advance('1m').summary('1m')).toMatchObject({ iops: 900, readIops: 270 });
    lab.run({ type: 'workload.stop', workload });
    expect([lab.advance('1m').summary('1m').iops, lab.view('workloads')]).toEqual([0, []]);
  });

  it('keeps its requests when another workload is added', () => {
    const [alone, together] = [false, true].map((hasNeighbour) => {
      const lab = addLun(addLun(flashPool(), 50), 50, { name: 'neighbour' });
      startLoad(lab);
      if (hasNeighbour) startLoad(lab, { target: 'neighbour' });
      return lab.advance('5m').state.resources[0].workloads[0].random;
    });
    expect(together).toEqual(alone);
  });

  it.each([
    [{}, true],
    [{ sequentialShare: 1 }, false],
    [{ readShare: 0, zeroFillShare: 1 }, false],
    [{ workingSetGB: 2, readShare: 1 }, false],
  ])('with %j fills FAST Cache: %s', (overrides, isPromoted) => {
    const lab = addCache(addLun(addPool(createLab(), [{ ...SAS, count: 25 }]), 60));
    startLoad(lab, { iops: 1500, ioSizeKB: 64, ...overrides });
    expect(cachePages(lab.advance('1h')).used > 0).toBe(isPromoted);
  });
});
