import { describe, expect, it } from 'vitest';
import { GB, KB, MB } from '@/engine/core/units';
import { ServedBy } from '@/engine/fast/io-path';
import { checkInvariants } from '@/tests/support/invariants';
import { probe, range, read, write } from '@/tests/support/io';
import { createLab, type TestLab } from '@/tests/support/lab';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import { SAS, SMALL_SAS, addCache, addLun, addPool, startLoad } from '@/tests/support/storage';

const thinLab = (sizeGB = 1000, sampling = 1024) =>
  addLun(addPool(createLab({ sampling }), [{ ...SAS, count: 10 }]), sizeGB, { thin: true });
const allocated = (lab: TestLab) => lab.lun().allocatedBytes;

describe('a thin LUN that is not filled first', () => {
  it.each([
    ['oltp', 8],
    ['vdi', 4],
    ['fileServer', 32],
  ] as const)('packs the scattered writes of %s', (profile, sizeKB) => {
    const lab = thinLab();
    startLoad(lab, { profile, iops: 500, prefill: false });
    const written = lab.advance('10m').summary('10m').writeIops * 600 * sizeKB * KB;
    expectBetween(allocated(lab), 0.7 * written, 2 * written + 512 * MB);
    checkInvariants(lab.state);
  });

  it('stays so through an edit, until it is told to fill', () => {
    const lab = thinLab();
    const workload = startLoad(lab, { prefill: false });
    lab.advance('5m').run({ type: 'workload.modify', workload, iops: 100 });
    expect(allocated(lab)).toBeLessThan(2 * GB);
    lab.run({ type: 'workload.modify', workload, prefill: true });
    expect(allocated(lab)).toBe(800 * GB);
    checkInvariants(lab.advance('5m').state);
  });

  it('reads back just the pages that were written', () => {
    const lab = thinLab(100, 1);
    for (const position of range(300)) write(lab, position, { offsetBytes: 8 * KB });
    expect(allocated(lab)).toBe(256 * MB);
    expect([read(lab, 7, { offsetBytes: 8 * KB }), read(lab, 7), read(lab, 300)]).toEqual([
      ServedBy.SystemCache,
      ServedBy.Unwritten,
      ServedBy.Unwritten,
    ]);
    lab.advance('1m');
    expect(probe(lab, { offsetBytes: 8 * KB, skipSystemCache: true })).toMatchObject({
      servedBy: 'pool',
      tier: 'performance',
    });
  });

  it('never takes more than its size, and loads its drives as a filled one does', () => {
    const [packed, filled] = [false, true].map((prefill) => {
      const lab = thinLab(30, 256);
      const workload = startLoad(lab, { profile: 'uniform', iops: 400, readShare: 0, prefill });
      lab.advance('24h').run({ type: 'workload.modify', workload, iops: 5000, readShare: 1 });
      checkInvariants(lab.advance('20m').state);
      expect(allocated(lab)).toBe(30 * GB);
      return lab.summary('10m').iops;
    });
    expectNear(packed, filled, 0.1);
  });

  it('keeps what is packed beyond a part that is filled, with FAST Cache and a snapshot', () => {
    const lab = addCache(thinLab(40));
    startLoad(lab, { profile: 'uniform', iops: 400, readShare: 0.2, prefill: false });
    lab.advance('3h').run({ type: 'snapshot.create', source: 'lun' });
    const packedBytes = lab.advance('30m').state.resources[0].packed!.slices.length * 256 * MB;
    lab.run({ type: 'storage.fill', target: 'lun', sizeGB: 20 });
    checkInvariants(lab.state);
    expectNear(lab.state.resources[0].packed!.slices.length * 256 * MB, packedBytes / 2, 0.1);
    checkInvariants(lab.advance('30m').state);
  });

  it('cannot be shrunk past what is packed', () => {
    const lab = addPool(createLab(), [SMALL_SAS]);
    lab.run({ type: 'nasServer.create', name: 'nas', pool: 'pool' });
    lab.run({
      type: 'fileSystem.create',
      name: 'files',
      nasServer: 'nas',
      pool: 'pool',
      sizeGB: 100,
    });
    probe(lab, { target: 'files', op: 'write', offsetBytes: 90 * GB });
    expect(
      lab.refusal({ type: 'fileSystem.modify', fileSystem: 'files', sizeGB: 50 }).kind,
    ).not.toBe('unknown');
    lab.run({ type: 'fileSystem.modify', fileSystem: 'files', sizeGB: 95 });
  });
});

describe('a workload that names no prefill', () => {
  it('fills its working set if it writes, and nothing if it only reads', () => {
    const [writing, reading] = [0.7, 1].map((readShare) => {
      const lab = thinLab();
      startLoad(lab, { readShare });
      return allocated(lab);
    });
    expect([writing, reading]).toEqual([800 * GB, 0]);
  });

  it('fills as much as fits, where a prefill would be refused', () => {
    const lab = addLun(addPool(createLab(), [SMALL_SAS]), 2000, { thin: true });
    expect(
      lab.refusal({ type: 'workload.start', target: 'lun', profile: 'oltp', prefill: true }).code,
    ).toBe('pool_full');
    startLoad(lab);
    expect([lab.pool().freeBytes, lab.activeAlerts()]).toEqual([0, ['critical pool_1']]);
  });
});
