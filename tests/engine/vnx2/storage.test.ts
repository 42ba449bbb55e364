import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import { probe, range, tierAt, warm } from '@/tests/support/io';
import { expectNear } from '@/tests/support/matchers';
import { FLASH, NL_SAS, SAS, createVnx, disks, runAll, stockedVnx } from '@/tests/support/vnx';

const SAS_GB = 549_691 / 1024;

describe('a disk', () => {
  it('belongs to one pool, one RAID group or FAST Cache', () => {
    const lab = stockedVnx();
    const uses = ['2_0_0', '2_0_5', '1_0_0'];
    expect(uses.map((id) => lab.drive(id).usage)).toEqual(['raidGroup', 'pool', 'fastCache']);
    for (const id of uses) {
      const chosen = { disks: [id, ...disks(2, 2, 12)] };
      expect(lab.refusal({ type: 'raidGroup.create', ...chosen }).code).toBe('disk_in_use');
      expect(lab.refusal({ type: 'pool.create', tiers: [chosen] }).code).toBe('disk_in_use');
    }
  });

  it('in the vault can be in a RAID group, with less room, but not in a pool', () => {
    const lab = createVnx({ drives: [{ ...SAS, count: 5, at: '0_0_0' }] });
    expect(lab.view('drives').map(({ usage }) => usage)).toEqual([
      'vault',
      'vault',
      'vault',
      'vault',
      'free',
    ]);
    expect(lab.refusal({ type: 'pool.create', tiers: [{ disks: disks(0, 5) }] }).code).toBe(
      'vault_drive',
    );
    lab.run({ type: 'raidGroup.create', disks: disks(0, 5) });
    expectNear(lab.view('raid-groups')[0].totalBytes, 4 * (SAS_GB - 268) * GB, 0.005);
  });

  it('is installed in the next empty slots', () => {
    const lab = createVnx();
    expect(lab.run({ type: 'drives.add', ...SAS, count: 1 }).ids).toEqual(['0_0_4']);
    expect(lab.run({ type: 'drives.add', ...SAS, count: 3, at: '1_0_13' }).ids).toEqual([
      '1_0_13',
      '1_0_14',
      '1_1_0',
    ]);
    const refused = (at: string) => lab.refusal({ type: 'drives.add', ...SAS, count: 1, at }).code;
    expect([refused('1_0_0'), refused('1_0_15')]).toEqual(['slot_taken', 'unknown_slot']);
  });
});

describe('a RAID group', () => {
  it.each([
    ['RAID 0', 3, 3, 2],
    ['RAID 1', 2, 1, 4],
    ['RAID 1/0', 6, 3, 5],
    ['RAID 3', 9, 8, 6],
    ['RAID 5', 16, 15, 17],
    ['RAID 6', 8, 6, 7],
  ] as const)(
    'of %s with %i disks holds as much as %i, and cannot have %i',
    (raid, count, dataDisks, wrong) => {
      const lab = createVnx();
      expect(lab.refusal({ type: 'raidGroup.create', raid, ...SAS, count: wrong }).code).toBe(
        'wrong_disk_count',
      );
      lab.run({ type: 'raidGroup.create', raid, ...SAS, count });
      expectNear(lab.view('raid-groups')[0].totalBytes, dataDisks * SAS_GB * GB, 0.005);
    },
  );

  it('takes the RAID type of its first LUN, and raises no alert when it is full', () => {
    const lab = runAll(createVnx(), { type: 'raidGroup.create', number: 7, ...SAS, count: 4 });
    runAll(lab, { type: 'lun.bind', raidGroup: 'raidgroup_7', raid: 'RAID 1/0', count: 2 }).advance(
      '1m',
    );
    expect(lab.view('raid-groups')).toMatchObject([
      {
        number: 7,
        raid: 'RAID 1/0',
        resourceCount: 2,
        freeBytes: expect.toSatisfy((bytes) => bytes < GB),
      },
    ]);
    expect(lab.activeAlerts()).toEqual([]);
    expect(lab.refusal({ type: 'lun.bind', raidGroup: 'raidgroup_7', raid: 'RAID 5' }).code).toBe(
      'raid_fixed',
    );
    expect(lab.refusal({ type: 'lun.bind', raidGroup: 'raidgroup_7', sizeGB: 1 }).code).toBe(
      'pool_full',
    );
  });

  it('is no pool, is named by the probe, and goes only when it is empty', () => {
    const lab = stockedVnx();
    expect(lab.view('pools').map(({ name }) => name)).toEqual(['pool']);
    expect(lab.refusal({ type: 'lun.create', pool: 'raidgroup_0', sizeGB: 1 }).code).toBe(
      'pool_not_found',
    );
    expect(probe(lab).names).toEqual({ systemCache: 'Multicore Cache', pool: 'RAID group' });
    const remove = { type: 'raidGroup.delete', raidGroup: 'RAID Group 0' } as const;
    expect(lab.refusal(remove).code).toBe('pool_in_use');
    runAll(lab, { type: 'lun.delete', lun: 'lun' }, { type: 'lun.delete', lun: 'a' }, remove);
    expect(lab.drive('2_0_0').usage).toBe('free');
  });
});

describe('a pool', () => {
  it.each([
    ['RAID 5', 3, [3]],
    ['RAID 5', 9, [9]],
    ['RAID 5', 11, [5, 6]],
    ['RAID 5', 13, [5, 5, 3]],
    ['RAID 6', 10, [10]],
    ['RAID 6', 20, [8, 8, 4]],
    ['RAID 1/0', 10, [8, 2]],
  ] as const)('of %s divides %i disks into groups of %j', (raid, count, widths) => {
    const lab = runAll(
      createVnx(),
      { type: 'pool.create', tiers: [{ ...SAS, raid, count }] },
      { type: 'lun.create', pool: 'Pool 0', sizeGB: 500, thin: false },
    );
    const tier = lab.state.pools[0].tiers[1]!;
    expect(tier.groups.map(({ driveIds }) => driveIds.length)).toEqual(widths);
    expect(tier.groups.map(({ station }) => station.servers)).toEqual(widths);
  });

  it('sorts a list of disks into tiers, and can be expanded or deleted while it is being bound', () => {
    const lab = createVnx();
    const { warnings } = lab.run({
      type: 'pool.create',
      name: 'pool',
      tiers: [{ disks: [...disks(3, 8), ...disks(2, 4)] }],
    });
    expect(warnings).toEqual([expect.stringContaining('multiples of 5')]);
    expect(
      lab.refusal({
        type: 'pool.expand',
        pool: 'pool',
        tiers: [{ ...SAS, count: 4, raid: 'RAID 6' }],
      }).code,
    ).toBe('raid_fixed');
    lab.run({
      type: 'pool.expand',
      pool: 'pool',
      tiers: [{ ...FLASH, count: 2, raid: 'RAID 1/0' }],
    });
    expect(lab.pool().tiers.map(({ raid }) => raid)).toEqual(['RAID 1/0', 'RAID 5', 'RAID 6']);
    runAll(lab, { type: 'pool.delete', pool: 'pool' });
    expect(lab.view('drives').every(({ usage }) => usage === 'free')).toBe(true);
  });
});

describe('LUNs', () => {
  it('are thin, thick or Classic, and share one range of numbers, which come free again', () => {
    const lab = runAll(
      stockedVnx(),
      { type: 'lun.delete', lun: 'a' },
      { type: 'lun.create', pool: 'pool', sizeGB: 10, count: 2 },
    );
    expect(
      lab
        .view('luns')
        .map(({ number, name, kind, allocatedBytes }) => [number, name, kind, allocatedBytes / GB]),
    ).toEqual([
      [0, 'lun', 'classic', 400],
      [1, 'LUN 1', 'thin', 0],
      [2, 'b', 'thick', 100],
      [3, 'LUN 3', 'thin', 0],
    ]);
    expect(lab.refusal({ type: 'lun.create', pool: 'pool', sizeGB: 1, number: 0 }).code).toBe(
      'lun_number_in_use',
    );
  });

  it('grow only in a pool', () => {
    const lab = runAll(stockedVnx(), { type: 'lun.modify', lun: 'b', sizeGB: 150 });
    expect(lab.lun('b').allocatedBytes).toBe(150 * GB);
    expect(lab.refusal({ type: 'lun.modify', lun: 'b', sizeGB: 150 }).code).toBe('lun_shrink');
    expect(lab.refusal({ type: 'lun.modify', lun: 'a', sizeGB: 150 }).code).toBe('wrong_lun_kind');
  });
});

describe('tiering', () => {
  const tiered = () =>
    runAll(createVnx(), {
      type: 'pool.create',
      name: 'pool',
      tiers: [
        { ...FLASH, count: 2, raid: 'RAID 1/0' },
        { ...NL_SAS, count: 8 },
      ],
    });
  const create = {
    type: 'lun.create',
    pool: 'pool',
    name: 'lun',
    sizeGB: 20,
    thin: false,
  } as const;

  it.each([
    ['auto', 'lowestAvailable', 2, 0],
    ['lowest', 'highestAvailable', 0, 2],
    ['noMovement', 'lowestAvailable', 2, 2],
  ] as const)(
    'under %s from %s starts in tier %i and ends in %i',
    (tieringPolicy, initialTier, first, last) => {
      const lab = runAll(tiered(), { ...create, tieringPolicy, initialTier });
      expect([lab.lun(), tierAt(lab, 0)]).toMatchObject([{ tieringPolicy, initialTier }, first]);
      warm(lab, range(80), 2);
      expect(lab.until('relocationWindow').now).toBe('2026-01-05T22:00:00.000Z');
      expect(tierAt(lab.advance('1h'), 0)).toBe(last);
    },
  );

  it('leaves a pinned LUN its room, however hot the others are', () => {
    const lab = runAll(
      tiered(),
      {
        ...create,
        name: 'cold',
        sizeGB: 150,
        tieringPolicy: 'noMovement',
        initialTier: 'highestAvailable',
      },
      { ...create, sizeGB: 100 },
    );
    warm(lab, range(400), 2);
    lab.until('relocationWindow').advance('2h');
    expect(lab.lun('cold').bytesByTier.extremePerformance).toBe(150 * GB);
    const [flash] = lab.pool().tiers;
    expectNear(flash.freeBytes, flash.totalBytes / 10, 0.02);
    expect(lab.view('slice', { id: 0 }).next).toContain('No Data Movement');
  });

  it('drops the moves that were planned for a LUN once it is pinned', () => {
    const lab = runAll(tiered(), {
      ...create,
      tieringPolicy: 'auto',
      initialTier: 'lowestAvailable',
    }).advance('1h');
    expect(lab.view('fast-vp').moveUpBytes).toBe(20 * GB);
    expect(
      runAll(lab, { type: 'lun.modify', lun: 'lun', tieringPolicy: 'noMovement' }).view('fast-vp')
        .moveUpBytes,
    ).toBe(0);
  });
});
