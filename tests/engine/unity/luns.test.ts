import { describe, expect, it } from 'vitest';
import { GB, MB } from '@/engine/core/units';
import { ServedBy } from '@/engine/fast/io-path';
import { checkInvariants } from '@/tests/support/invariants';
import { STREAM, read, write } from '@/tests/support/io';
import { createLab, type TestLab } from '@/tests/support/lab';
import { SMALL_FLASH, addLun, addPool, install, startLoad } from '@/tests/support/storage';

const smallPool = () => addPool(createLab(), [SMALL_FLASH]);
const activeAlerts = (lab: TestLab) => lab.view('alerts').filter(({ active }) => active);

describe('LUNs', () => {
  it('share a pool in slices of 256 MB, all taken at once by a thick one', () => {
    const lab = addLun(addLun(smallPool(), 10), 0.3, { name: 'odd' });
    expect(lab.lun().allocatedBytes).toBe(10 * GB);
    expect(lab.lun('odd').allocatedBytes).toBe(512 * MB);
    expect(lab.pool()).toMatchObject({ usedBytes: 10.5 * GB, resourceCount: 2 });
  });

  it('are thin by default, and take a slice on the first write of a stream but not on a read', () => {
    const lab = addLun(smallPool(), 10, { thin: undefined });
    expect(read(lab, 3)).toBe(ServedBy.Unwritten);
    expect(lab.lun()).toMatchObject({ thin: true, allocatedBytes: 0 });
    write(lab, 3, STREAM);
    write(lab, 3, { chunk: 2 });
    expect(lab.lun().allocatedBytes).toBe(256 * MB);
    write(lab, 39, STREAM);
    expect(lab.pool().usedBytes).toBe(512 * MB);
  });

  it('may oversubscribe a pool when thin, with a warning', () => {
    const lab = smallPool();
    const create = { type: 'lun.create', pool: 'pool', sizeGB: 100 } as const;
    expect(lab.run({ ...create, name: 'a' }).warnings).toEqual([]);
    expect(lab.run({ ...create, name: 'b' }).warnings[0]).toContain('oversubscribed');
    expect(lab.pool().subscribedBytes).toBe(200 * GB);
  });

  it('grow, but do not shrink or change between thin and thick', () => {
    const lab = addLun(smallPool(), 10);
    const modify = { type: 'lun.modify', lun: 'lun' } as const;
    lab.run({ ...modify, sizeGB: 20 });
    expect(lab.lun().allocatedBytes).toBe(20 * GB);
    expect(lab.refusal({ ...modify, sizeGB: 19 }).code).toBe('lun_shrink');
    expect(lab.refusal({ ...modify, thin: true }).code).toBe('lun_thin_fixed');
  });

  it('are numbered when several are made, and all refused if one name is taken', () => {
    const lab = addLun(smallPool(), 1, { name: 'db-02' });
    const create = { type: 'lun.create', name: 'db', pool: 'pool', sizeGB: 1 } as const;
    expect(lab.refusal({ ...create, count: 3 }).code).toBe('lun_name_in_use');
    expect(lab.run({ ...create, count: 2 }).ids).toEqual(['sv_2', 'sv_3']);
    expect(lab.view('luns').map(({ name }) => name)).toEqual(['db-02', 'db-00', 'db-01']);
  });

  it('leave nothing of a deleted one for the next to read', () => {
    const lab = addLun(smallPool(), 0.25);
    write(lab, 0);
    lab.run({ type: 'lun.delete', lun: 'lun' });
    expect(lab.pool().usedBytes).toBe(0);
    expect(read(addLun(lab, 0.25), 0)).toBe(ServedBy.Pool);
  });

  it('take no slice beyond their end for a working set that is rounded to their size', () => {
    const sizeGB = 1 + 1e-12;
    const lab = addLun(smallPool(), sizeGB, { thin: true });
    startLoad(lab, { workingSetGB: sizeGB, prefill: true });
    expect(lab.advance('1m').lun().allocatedBytes).toBe(GB);
    checkInvariants(lab.state);
  });
});

describe('a pool that fills up', () => {
  it('refuses thick space beyond its last slice', () => {
    const lab = smallPool();
    const sizeGB = lab.pool().freeBytes / GB;
    const create = { type: 'lun.create', name: 'lun', pool: 'pool', thin: false } as const;
    expect(lab.refusal({ ...create, sizeGB: sizeGB + 0.25 }).code).toBe('pool_full');
    expect(lab.refusal({ ...create, sizeGB: 100, count: 2 }).code).toBe('pool_full');
    lab.run({ ...create, sizeGB });
    expect(lab.pool().freeBytes).toBe(0);
    expect(lab.refusal({ type: 'lun.modify', lun: 'lun', sizeGB: 200 }).code).toBe('pool_full');
  });

  it('warns past its threshold, in words that follow a change of threshold', () => {
    const lab = addLun(smallPool(), 125);
    expect(activeAlerts(lab)).toEqual([]);
    addLun(lab, 5, { name: 'more' });
    expect(activeAlerts(lab)).toMatchObject([{ severity: 'warning', subjectId: 'pool_1' }]);
    expect(lab.pool().health.detail).toContain('70%');
    lab.run({ type: 'pool.modify', pool: 'pool', alertThresholdPercent: 60 });
    expect(lab.pool().health.detail).toContain('60%');
    lab.run({ type: 'pool.modify', pool: 'pool', alertThresholdPercent: 80 });
    expect(activeAlerts(lab)).toEqual([]);
  });

  it('alerts once and fails writes that need new space, until it is expanded', () => {
    const lab = addLun(addLun(smallPool(), 1, { name: 'thick' }), 250, { thin: true });
    startLoad(lab, { profile: 'uniform', readShare: 0 });
    lab.advance('10m');
    expect(activeAlerts(lab)).toMatchObject([{ severity: 'critical', subjectId: 'pool_1' }]);
    expect(lab.view('alerts')).toHaveLength(1);
    expect(lab.view('luns').map(({ health }) => health.state)).toEqual(['ok', 'critical']);
    expect(lab.summary('5m').failedWriteIops).toBeGreaterThan(150);
    expect(write(lab, 0, { lun: 'thick' })).toBe(ServedBy.SystemCache);

    lab.run({ type: 'pool.expand', pool: 'pool', tiers: install(lab, [SMALL_FLASH]) });
    const { allocatedBytes } = lab.lun();
    expect(lab.advance('5m').summary('5m').failedWriteIops).toBe(0);
    expect(lab.lun().allocatedBytes).toBeGreaterThan(allocatedBytes);
    expect(lab.view('system').health.state).toBe('ok');
  });
});
