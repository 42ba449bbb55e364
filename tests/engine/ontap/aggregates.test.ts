import { describe, expect, it } from 'vitest';
import { GB, TB } from '@/engine/core/units';
import {
  NODE_1,
  NODE_2,
  SSD_BYTES,
  aggregate,
  cacheOf,
  createOntap,
  ssds,
  volume,
} from '@/tests/support/ontap';

const HYBRID = { type: 'aggregate.modify', aggregate: 'aggr1', hybridEnabled: true } as const;
const add = (more: object) =>
  ({ type: 'aggregate.addCache', aggregate: 'aggr1', ...more }) as const;
const shapeOf = (lab: ReturnType<typeof createOntap>, name = 'aggr1') =>
  aggregate(lab, name).raidGroups.map(
    ({ name: group, raidType, disks }) => `${group} ${raidType} ${disks.length}`,
  );

describe('an HA pair', () => {
  it('owns disks, whose RAID groups make aggregates that hold the volumes of an SVM', () => {
    const lab = createOntap();
    expect(
      lab.view('nodes').map(({ name, partner, spareSsds }) => [name, partner, spareSsds]),
    ).toEqual([
      [NODE_1, NODE_2, 20],
      [NODE_2, NODE_1, 4],
    ]);
    const { raidGroups, totalBytes, volumeCount } = aggregate(lab);
    expect(raidGroups[0].disks.slice(0, 3).map(({ position }) => position)).toEqual([
      'dparity',
      'parity',
      'data',
    ]);
    expect(totalBytes / TB).toBeCloseTo(10 * 1.0894 * 0.9, 2);
    expect([volumeCount, volume(lab).svm.name, volume(lab).cachingPolicy]).toEqual([
      2,
      'svm1',
      null,
    ]);
  });

  it.each([
    ['SAS', 1200, 20, ['rg0 raid_dp 16', 'rg1 raid_dp 4']],
    ['FSAS', 4000, 20, ['rg0 raid_dp 14', 'rg1 raid_dp 6']],
    ['FSAS', 8000, 7, ['rg0 raid_tec 7']],
  ] as const)(
    'lays %s disks of %i GB out in their usual groups',
    (driveType, driveSizeGB, count, shape) => {
      const lab = createOntap();
      lab.run({ type: 'drives.add', driveType, driveSizeGB, count });
      lab.run({ type: 'aggregate.create', name: 'new', driveType, driveSizeGB, count });
      expect(aggregate(lab, 'new').state).toBe('creating');
      expect([shapeOf(lab.until('idle'), 'new'), aggregate(lab, 'new').state]).toEqual([
        shape,
        'online',
      ]);
    },
  );

  it.each([
    [{ count: 4 }, 'too_few_disks'],
    [{ count: 6, raidType: 'raid_tec' }, 'too_few_disks'],
    [{ count: 17 }, 'group_too_small'],
    [{ count: 5, raidSize: 29 }, 'bad_group_size'],
    [{ count: 99 }, 'not_enough_spares'],
    [{ disks: ssds(5) }, 'wrong_disk_type'],
    [{ disks: ['1.0.0'] }, 'disk_in_use'],
    [{ count: 5, name: 'aggr1' }, 'aggregate_name_in_use'],
    [{}, 'invalid_input'],
  ])('refuses an aggregate of %j', (fields, code) => {
    const lab = createOntap(
      {},
      { type: 'drives.add', driveType: 'SAS', driveSizeGB: 1200, count: 20 },
    );
    expect(lab.refusal({ type: 'aggregate.create', name: 'new', ...fields }).code).toBe(code);
  });

  it('keeps space for thick volumes and for the data of thin ones', () => {
    const lab = createOntap();
    const { freeBytes } = aggregate(lab, 'aggr3');
    const thick = {
      type: 'volume.create',
      name: 'thick',
      aggregate: 'aggr3',
      guarantee: 'volume',
    } as const;
    expect(lab.refusal({ ...thick, sizeGB: 4000 }).code).toBe('aggregate_full');
    lab.run({ ...thick, sizeGB: 2500 });
    lab.run({ type: 'volume.create', name: 'thin', aggregate: 'aggr3', sizeGB: 9000 });
    const load = { type: 'workload.start', target: 'thin', profile: 'oltp' } as const;
    expect(lab.refusal({ ...load, workingSetGB: 1000 }).code).toBe('aggregate_full');
    lab.run({ ...load, workingSetGB: 100 });
    expect(aggregate(lab, 'aggr3').freeBytes).toBe(freeBytes - 2600 * GB);
    expect(lab.refusal({ type: 'volume.modify', volume: 'thin', sizeGB: 50 }).code).toBe(
      'volume_too_small',
    );
  });

  it('tells apart volumes of one name in two SVMs', () => {
    const lab = createOntap({}, { type: 'svm.create', name: 'svm2' });
    lab.run({ type: 'volume.create', name: 'vol1', svm: 'svm2', aggregate: 'aggr2', sizeGB: 10 });
    expect(lab.refusal({ type: 'volume.modify', volume: 'vol1', comment: 'x' }).detail).toContain(
      'svm1:vol1 or svm2:vol1',
    );
    lab.run({ type: 'workload.start', target: 'svm2:vol1', profile: 'oltp' });
    expect(lab.advance('1m').summary('1m', 'aggr2').iops).toBeGreaterThan(1000);
  });
});

describe('becoming a Flash Pool', () => {
  it('takes hybrid-enabled first, then SSDs, which add cache and no space', () => {
    const lab = createOntap();
    const { totalBytes } = aggregate(lab);
    expect(lab.refusal(add({ count: 5 })).code).toBe('not_hybrid_enabled');
    lab.run(HYBRID);
    expect(aggregate(lab).cache).toBeNull();
    lab.run(add({ count: 5 }));
    expect(aggregate(lab)).toMatchObject({
      totalBytes,
      cache: { sizeBytes: 3 * SSD_BYTES, diskCount: 5 },
    });
    expect(volume(lab).cachingPolicy).toBe('auto');
  });

  it("refuses the other node's SSDs until they are assigned", () => {
    const lab = createOntap({}, HYBRID);
    expect(lab.refusal(add({ disks: ssds(3, 20) }))).toMatchObject({
      code: 'wrong_owner',
      detail: expect.stringContaining(NODE_2),
    });
    expect(lab.refusal(add({ count: 21 })).code).toBe('not_enough_spares');
    lab.run({ type: 'drive.assign', disks: ssds(3, 20), node: NODE_1 });
    lab.run(add({ disks: ssds(3, 20) }));
    expect(lab.drive('2.0.20').usage).toBe('aggregate');
  });

  it.each([
    ['FAS2750', 24],
    ['FAS8040', 48],
    ['FAS8060', 72],
    ['FAS9000', 144],
  ])("stops at a %s's limit of %i TB for the HA pair, not counting parity", (model, limitTB) => {
    const lab = createOntap(
      { model },
      { type: 'drives.add', driveType: 'SSD', driveSizeGB: 7600, count: 30 },
    );
    const fitting = Math.floor(limitTB / 6.986);
    lab.run(cacheOf('aggr1', { count: fitting + 2, driveSizeGB: 7600 }));
    expect(lab.refusal(cacheOf('aggr2', { count: 3, driveSizeGB: 7600 }))).toMatchObject({
      code: 'cache_limit',
      detail: expect.stringContaining(`${limitTB}.0 TB`),
    });
  });

  it('is refused, with the reason, while a volume is not eligible for write caching', () => {
    const lab = createOntap(
      {},
      {
        type: 'volume.create',
        name: 'old',
        aggregate: 'aggr1',
        sizeGB: 1,
        writeCacheEligible: false,
      },
    );
    for (const command of [HYBRID, cacheOf('aggr1')])
      expect(lab.refusal(command).detail).toMatch(
        /not eligible for write caching \(ID collision\): "old"/,
      );
    expect(aggregate(lab).refusals.addCache?.code).toBe('write_caching_ineligible');
    lab.run({ type: 'volume.move', volume: 'old', aggregate: 'aggr2' });
    lab.until('idle').run(HYBRID);
    expect(volume(lab, 'old').eligibility).toBe('read-write');
  });

  it("gives the cache the HDDs' RAID type, or another on the first add only", () => {
    const lab = createOntap(
      {},
      cacheOf('aggr2', { count: 4 }),
      cacheOf('aggr1', { count: 2, raidType: 'raid4' }),
    );
    expect([shapeOf(lab, 'aggr2')[1], shapeOf(lab)[1]]).toEqual(['rg1 raid_dp 4', 'rg1 raid4 2']);
    expect(lab.refusal(add({ count: 3, raidType: 'raid_dp' })).code).toBe('cache_raid_type_fixed');
    lab.run(add({ count: 8 }));
    expect(shapeOf(lab)).toEqual(['rg0 raid_dp 12', 'rg1 raid4 8', 'rg2 raid4 2']);
    expect(aggregate(lab).cache!.sizeBytes).toBe(8 * SSD_BYTES);
  });

  it('takes a group size for the cache, and needs RAID-DP for a large one', () => {
    const lab = createOntap({}, HYBRID);
    expect(lab.refusal(add({ count: 16, raidType: 'raid4', cacheRaidSize: 16 })).detail).toContain(
      'needs RAID-DP',
    );
    lab.run(add({ count: 12, cacheRaidSize: 6 }));
    expect(shapeOf(lab).slice(1)).toEqual(['rg1 raid_dp 6', 'rg2 raid_dp 6']);
  });

  it('needs the checksum style stated if the HDDs differ, and whenever the aggregate is mixed', () => {
    const lab = createOntap(
      {},
      {
        type: 'drives.add',
        driveType: 'FSAS',
        driveSizeGB: 4000,
        count: 6,
        checksumStyle: 'advanced_zoned',
      },
      { type: 'aggregate.create', name: 'zoned', driveType: 'FSAS', count: 5 },
      { until: 'idle' },
    );
    expect(lab.refusal(cacheOf('zoned')).code).toBe('checksum_style_needed');
    expect(
      lab.refusal(cacheOf('zoned', { disks: ssds(3), checksumStyle: 'advanced_zoned' })).code,
    ).toBe('wrong_checksum');
    lab.run(cacheOf('zoned', { count: 3, checksumStyle: 'block' }));
    expect(aggregate(lab, 'zoned').checksumStyle).toBe('mixed');
    expect(lab.refusal(cacheOf('zoned', { count: 1 })).code).toBe('checksum_style_needed');
    expect(lab.refusal({ type: 'aggregate.expand', aggregate: 'zoned', count: 1 }).code).toBe(
      'checksum_style_needed',
    );
  });

  it('can never be undone, short of deleting the aggregate', () => {
    const lab = createOntap({}, cacheOf('aggr2'), HYBRID);
    lab.run({ ...HYBRID, hybridEnabled: false });
    expect(lab.refusal({ ...HYBRID, aggregate: 'aggr2', hybridEnabled: false }).code).toBe(
      'cache_permanent',
    );
    expect(lab.refusal({ type: 'drive.assign', disks: ['2.0.0'], node: NODE_2 }).code).toBe(
      'disk_in_use',
    );
    expect(lab.refusal({ type: 'aggregate.delete', aggregate: 'aggr1' }).code).toBe(
      'aggregate_in_use',
    );
    lab.run({ type: 'aggregate.delete', aggregate: 'aggr2' });
    expect(lab.drive('2.0.0').usage).toBe('spare');
  });
});

describe('moving a volume', () => {
  it('keeps its policy between Flash Pools, drops it on a single tier, and gives auto on the way back', () => {
    const lab = createOntap({}, cacheOf('aggr1'), cacheOf('aggr2'), {
      type: 'volume.modify',
      volume: 'vol1',
      cachingPolicy: 'all',
    });
    const policies = ['aggr2', 'aggr3', 'aggr1'].map((name) => {
      lab.run({ type: 'volume.move', volume: 'vol1', aggregate: name });
      return volume(lab.until('idle')).cachingPolicy;
    });
    expect(policies).toEqual(['all', null, 'auto']);
  });

  it('lasts as long as its data needs, loads both ends, and leaves its cached blocks behind', () => {
    const lab = createOntap(
      {},
      cacheOf('aggr1'),
      { type: 'workload.start', target: 'vol1', profile: 'oltp', workingSetGB: 300 },
      { advance: '1h' },
    );
    const move = lab.run({ type: 'volume.move', volume: 'vol1', aggregate: 'aggr2' });
    expect(lab.advance('10m').summary('1m', 'aggr2').hddUtilization).toBeGreaterThan(0.2);
    expect(lab.refusal({ type: 'volume.delete', volume: 'vol1', force: true }).code).toBe(
      'volume_moving',
    );
    expect(lab.until('idle').job(move).elapsedSeconds).toBeCloseTo((300 * 1024) / 200, -2);
    expect(aggregate(lab).cache).toMatchObject({ readCachedBytes: 0, writeCachedBytes: 0 });
  });
});
