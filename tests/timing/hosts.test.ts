import { describe, expect, it } from 'vitest';
import { sumOf } from '@/engine/core/collections';
import { GB } from '@/engine/core/units';
import type { TestLab } from '@/tests/support/lab';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import { addCache, addLun, addPool, startLoad } from '@/tests/support/storage';
import { EIGHT_NL_SAS, builtInLab, poolWithLun, sas, withLoad } from './support/pools';

const READS = { iops: 5000, readShare: 1 };
const settled = (lab: TestLab) => lab.advance('10m').summary('5m');
const mean = (values: number[]) => sumOf(values, Number) / values.length;
const variation = (values: number[]) =>
  Math.sqrt(mean(values.map((value) => (value / mean(values) - 1) ** 2)));
const pointsOf = (lab: TestLab, metric: string, object?: string) =>
  lab.metrics('1h', object).series.map((point) => point[metric]!);

describe("a host's queue depth", () => {
  it('sustains its rate at 20 ms unless it is given, and is at least 32', () => {
    const lab = poolWithLun(sas(5));
    const workload = startLoad(lab, { iops: 100 });
    const depthAfter = (changes: object) => {
      lab.run({ type: 'workload.modify', workload, ...changes });
      return lab.view('workloads')[0].queueDepth;
    };
    const edits = [
      {},
      { iops: 5000 },
      { queueDepth: 4 },
      { iops: 9000 },
      { profile: 'vdi' },
      { queueDepth: null },
    ];
    expect(edits.map(depthAfter)).toEqual([32, 100, 4, 4, 4, 180]);
  });

  it.each([
    { queueDepth: 0 },
    { queueDepth: 1.5 },
    { queueDepth: 65_537 },
    { burstiness: -0.1 },
    { burstiness: 1.1 },
  ])('or burstiness is refused as %j', (bad) => {
    const command = { type: 'workload.start', target: 'lun', profile: 'oltp', ...bad };
    expect(poolWithLun(sas(5)).refusal(command)).toMatchObject({
      kind: 'invalid',
      field: Object.keys(bad)[0],
    });
  });

  it('is divided among the LUNs of a group', () => {
    const lab = addLun(poolWithLun(sas(5), 300), 100, { name: 'small' });
    lab.run({ type: 'consistencyGroup.create', name: 'group', luns: ['lun', 'small'] });
    startLoad(lab, { target: 'group', queueDepth: 16 });
    expect(lab.view('workloads').map(({ queueDepth }) => queueDepth)).toEqual([12, 4]);
  });

  it('makes the same host wait about a fifth as long on five times the drives', () => {
    const [five, twentyFive] = [5, 25].map((count) =>
      settled(withLoad(poolWithLun(sas(count)), READS)),
    );
    expect([five.queueLength, twentyFive.queueLength]).toEqual([100, 100]);
    expectBetween(five.responseTimeMs / twentyFive.responseTimeMs, 4, 5);
  });

  it('ties IOPS to response time when FAST Cache helps a saturated pool', () => {
    const lab = withLoad(poolWithLun(EIGHT_NL_SAS, 500), {
      profile: 'oltp',
      iops: 8000,
    });
    const before = lab.advance('4h').summary('10m');
    const after = addCache(lab).advance('3h').summary('10m');
    expect(after.iops).toBeGreaterThan(1.5 * before.iops);
    expectNear(after.iops / before.iops, before.responseTimeMs / after.responseTimeMs, 0.001);
  });

  it('holds a host back on an idle array, which says so', () => {
    const lab = withLoad(poolWithLun(sas(25)), { ...READS, queueDepth: 1 });
    expectNear(settled(lab).iops, 1000 / 5.44, 0.02);
    expect(lab.view('bottlenecks')).toMatchObject([
      { cause: 'host', message: 'Held back by its host, which keeps only 1 request outstanding.' },
    ]);
  });
});

describe('the write cache', () => {
  const dirtyShare = ({ state: { systemCache } }: TestLab) =>
    systemCache.dirtyPages / systemCache.maxDirtyPages;

  it('absorbs a burst, throttles once it is full, and lets go as it drains', () => {
    const lab = withLoad(poolWithLun(sas(10)), { iops: 2000, readShare: 0 });
    const burst = lab.advance('60s').summary('60s');
    expect([burst.iops, burst.responseTimeMs < 0.25]).toEqual([2000, true]);

    // 12.8 GB of 8 KB pages, which come 2,000 a second and leave at about 400.
    expectNear(
      60 + lab.stepUntil(() => lab.summary('10s').iops < 2000),
      (12.8 * GB) / 8192 / 1600,
      0.05,
    );
    expect(dirtyShare(lab)).toBeGreaterThan(0.95);
    expectBetween(settled(lab).iops, 420, 480);
    expect(lab.view('bottlenecks')[0].message).toMatch(
      /^Waiting for room in System Cache, which drains to the Performance tier, 9\d% busy\.$/,
    );

    lab.run({ type: 'workload.modify', workload: 'workload_1', iops: 100 });
    expect(settled(lab).responseTimeMs).toBeLessThan(0.25);
    expectBetween(dirtyShare(lab), 0.8, 0.95);
    expect(dirtyShare(lab.advance('2h'))).toBeLessThan(0.01);
  });

  it('lets reads by while it has room', () => {
    const lab = withLoad(poolWithLun(sas(10)), { iops: 1500 });
    expect(lab.advance('60s').summary('60s').iops).toBeGreaterThan(1450);
  });

  it('never throttles a working set that it can hold, nor holds more than that', () => {
    const lab = withLoad(poolWithLun(sas(5), 4), { iops: 5000, readShare: 0 }).advance('1h');
    expect(lab.summary('1h').iops).toBe(5000);
    expectBetween(lab.view('system').systemCache.dirtyBytes, 2.5 * GB, 4 * GB);
  });

  it('when full of one pool, does not slow the writes of another', () => {
    const lab = addLun(addPool(poolWithLun(sas(5)), [sas(5)], { name: 'other' }), 500, {
      name: 'calm',
      pool: 'other',
    });
    withLoad(withLoad(lab, { iops: 20_000, readShare: 0 }), {
      target: 'calm',
      iops: 100,
      readShare: 0,
    }).advance('20m');
    expect(lab.summary('5m', 'lun').iops).toBeLessThan(250);
    expect(lab.summary('5m', 'calm')).toMatchObject({
      iops: 100,
      responseTimeMs: expect.closeTo(0.2, 1),
    });
  });
});

describe('a sudden change of cost', () => {
  const CAPACITY = 'pool_1.capacity';
  const CEILING = 8000 / 9.3;

  it('saturates the drives within a minute of deleting FAST Cache', () => {
    const lab = withLoad(addCache(poolWithLun(EIGHT_NL_SAS, 60)), {
      iops: 1500,
      readShare: 1,
    }).advance('3h');
    expect(lab.summary('5m', CAPACITY).utilization).toBeLessThan(0.05);
    lab.run({ type: 'fastCache.delete' });
    expect(lab.advance('1m').summary('10s', CAPACITY).utilization).toBeGreaterThan(0.85);
    expect(lab.summary('10s').queueLength).toBe(32);
  });

  it('never takes the drives past their ceiling after a power loss', () => {
    const lab = withLoad(poolWithLun(EIGHT_NL_SAS, 12), { iops: 8000, readShare: 1 }).advance('2h');
    expect(lab.summary('5m').iops).toBe(8000);
    lab.run({ type: 'power.fail' });
    expectBetween(
      Math.max(...pointsOf(lab.advance('1h'), 'iops', CAPACITY)),
      0.95 * CEILING,
      CEILING,
    );
    expect(Math.max(...pointsOf(lab, 'iops').slice(0, 60))).toBeLessThan(1.3 * CEILING);
  });
});

describe('charts', () => {
  it("show a demo's IOPS varying, and its response time following the load", () => {
    const lab = builtInLab('unity-demo');
    expectBetween(variation(pointsOf(lab, 'iops', 'mail')), 0.1, 0.3);
    expect(variation(pointsOf(lab, 'responseTimeMs', 'mail'))).toBeLessThan(0.1);
  });

  it('show a steady host steady, and a bursty one with the same mean, slower for its surges', () => {
    const [steady, bursty] = [0, 0.3].map((burstiness) =>
      withLoad(poolWithLun(sas(10)), { iops: 900, readShare: 1, burstiness }).advance('24h'),
    );
    expect(variation(pointsOf(steady, 'iops'))).toBe(0);
    expectBetween(variation(pointsOf(bursty, 'iops')), 0.2, 0.4);
    expectNear(bursty.summary('24h').iops, 900, 0.03);
    expect(bursty.summary('24h').responseTimeMs).toBeGreaterThan(
      1.1 * steady.summary('24h').responseTimeMs,
    );
  });

  it.each([
    ['unity-empty', 'lun'],
    ['ontap-empty', 'vol1'],
    ['onefs-empty', '/ifs/data'],
    ['vsp-empty', 'disk01'],
  ])('give a target of %s at 10 IOPS a response time at every point', (name, target) => {
    const lab = withLoad(name === 'unity-empty' ? poolWithLun(sas(5)) : builtInLab(name), {
      target,
      iops: 10,
    });
    for (const ms of pointsOf(lab.advance('1h'), 'responseTimeMs')) expectBetween(ms, 1, 25);
  });
});
