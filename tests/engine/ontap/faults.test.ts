import { describe, expect, it } from 'vitest';
import { expectBetween } from '@/tests/support/matchers';
import {
  NODE_1,
  NODE_2,
  aggregate,
  cacheOf,
  createOntap,
  probe,
  ssds,
  storagePool,
  unitsOf,
  volume,
} from '@/tests/support/ontap';

const fail = (drive: string) => ({ type: 'drive.fail', drive }) as const;
const POOL = [{ type: 'storagePool.create', name: 'sp', disks: ssds(5) }, { until: 'idle' }];

describe('a failed disk', () => {
  it('slows its aggregate until a spare has been reconstructed in its place', () => {
    const lab = createOntap(
      {},
      { type: 'workload.start', target: 'vol1', profile: 'uniform', iops: 500, readShare: 1 },
      { advance: '10m' },
    );
    const latency = () => lab.advance('10m').summary('5m').responseTimeMs;
    const before = latency();
    const job = lab.run(fail('1.0.5'));
    expect(latency()).toBeGreaterThan(2 * before);
    expect(aggregate(lab)).toMatchObject({
      raidStatus: 'reconstruct',
      health: { state: 'warning' },
    });
    expect(aggregate(lab).raidGroups[0].disks[5]).toMatchObject({
      id: '1.1.0',
      state: 'reconstructing',
    });
    // The hosts leave it little more than its floor. On idle disks it takes six hours.
    expectBetween(lab.until('idle').job(job).elapsedSeconds / 3600, 18, 32);
    expect(latency() / before).toBeCloseTo(1, 0);
    lab.run({ type: 'drive.replace', drive: '1.0.5' });
    expect([lab.drive('1.0.5').usage, lab.activeAlerts()]).toEqual(['spare', []]);
  });

  it('is refused where its group has no parity left', () => {
    const lab = createOntap(
      {},
      cacheOf('aggr1', { count: 3, raidType: 'raid4' }),
      fail('2.0.0'),
      fail('1.0.0'),
      fail('1.0.1'),
    );
    expect([fail('2.0.1'), fail('1.0.2')].map((command) => lab.refusal(command).code)).toEqual([
      'would_lose_data',
      'would_lose_data',
    ]);
  });

  it('in a cache loses no block, not even one that lives only there', () => {
    const lab = createOntap({}, cacheOf('aggr1'));
    probe(lab, 'write');
    probe(lab, 'write');
    lab.run(fail('2.0.2'));
    expect(probe(lab, 'read')).toMatchObject({
      servedBy: 'ssd',
      cached: { residence: 'onlyHere' },
    });
  });

  it('in a storage pool degrades every aggregate that shares it, and takes one spare for all', () => {
    const lab = createOntap({}, ...POOL, unitsOf('aggr1'), unitsOf('aggr3'), fail('2.0.1'));
    expect(lab.view('aggregates').map(({ raidStatus }) => raidStatus)).toEqual([
      'reconstruct',
      'normal',
      'reconstruct',
    ]);
    expect(lab.refusal(unitsOf('aggr2')).code).toBe('pool_degraded');
    expect(storagePool(lab.until('idle'))).toMatchObject({
      state: 'normal',
      disks: [{}, { id: '2.0.5' }, {}, {}, {}],
    });
    expect(lab.drive('2.0.5').aggregates).toHaveLength(2);
  });

  it("in a pool that serves one node's aggregates needs its spare on that node", () => {
    const away = { type: 'drive.assign', disks: ssds(15, 5), node: NODE_2 };
    const lab = createOntap({}, ...POOL, away, unitsOf('aggr1'));
    const shared = lab.copy();
    expect(storagePool(lab).spareId).toBeNull();
    expect(lab.run(fail('2.0.1')).jobId).toBeUndefined();
    expect(storagePool(lab).health.state).toBe('major');
    lab.run({ type: 'drive.assign', disks: ['2.0.9'], node: NODE_1 });
    expect(lab.drive('2.0.9').state).toBe('reconstructing');

    shared.run(unitsOf('aggr3'));
    expect(shared.job(shared.run(fail('2.0.1'))).title).toBe('Reconstruct disk 2.0.5');
  });

  it('with no spare waits for its replacement', () => {
    const lab = createOntap(
      {},
      { type: 'aggregate.expand', aggregate: 'aggr3', count: 1 },
      fail('1.1.4'),
    );
    expect(aggregate(lab, 'aggr3').raidStatus).toBe('degraded');
    lab.run({ type: 'drive.replace', drive: '1.1.4' });
    expect(aggregate(lab.until('idle'), 'aggr3')).toMatchObject({
      raidStatus: 'normal',
      health: { state: 'ok' },
    });
  });
});

describe('a job that a rule fails', () => {
  it('takes away what it was creating, and leaves a volume where it was', () => {
    const lab = createOntap({}, { type: 'fault.failJob', job: '*', count: 3 });
    lab.run({ type: 'storagePool.create', name: 'sp', disks: ssds(3) });
    lab.run({ type: 'volume.move', volume: 'vol1', aggregate: 'aggr2' });
    lab.run(cacheOf('aggr2'));
    expect(
      lab
        .until('idle')
        .view('jobs')
        .slice(0, 3)
        .map(({ state }) => state),
    ).toEqual(['failed', 'failed', 'failed']);
    expect([lab.view('storage-pools'), lab.view('nodes')[0].spareSsds]).toEqual([[], 20]);
    expect(volume(lab)).toMatchObject({ aggregate: { name: 'aggr1' }, destination: null });
  });
});

describe('an offline volume', () => {
  it('serves nothing, and only then can be deleted without force', () => {
    const lab = createOntap(
      {},
      { type: 'workload.start', target: 'vol1', profile: 'oltp', iops: 500 },
    );
    expect(lab.refusal({ type: 'volume.delete', volume: 'vol1' }).code).toBe('volume_online');
    lab.run({ type: 'volume.modify', volume: 'vol1', state: 'offline' });
    expect(lab.advance('1m').view('workloads')).toMatchObject([
      { offeredIops: 500, servedIops: 0 },
    ]);
    lab.run({ type: 'volume.delete', volume: 'vol1' });
    expect(lab.view('workloads')).toEqual([]);
  });
});
