import { describe, expect, it } from 'vitest';
import {
  NODE_1,
  NODE_2,
  SSD_BYTES,
  aggregate,
  cacheOf,
  createOntap,
  ssds,
  storagePool,
  unitsOf,
} from '@/tests/support/ontap';

const PARTITION = SSD_BYTES / 4;
const create = (disks: string[]) => ({ type: 'storagePool.create', name: 'sp', disks }) as const;
const withPool = (disks = ssds(5), ...steps: object[]) =>
  createOntap({}, create(disks), { until: 'idle' }, ...steps);
const reassign = (allocationUnits: number, fromNode = NODE_2, toNode = NODE_1) =>
  ({ type: 'storagePool.reassign', storagePool: 'sp', fromNode, toNode, allocationUnits }) as const;
const grow = (disks: string[]) => ({ type: 'storagePool.add', storagePool: 'sp', disks }) as const;

describe('a storage pool', () => {
  it('takes SSDs of either node, which stop being spares, and has two of its four units on each', () => {
    const lab = withPool(ssds(5, 17));
    const { units, unitBytes, unitDataBytes } = storagePool(lab);
    expect(units.map(({ node }) => node.name)).toEqual([NODE_1, NODE_1, NODE_2, NODE_2]);
    expect([unitBytes, unitDataBytes]).toEqual([
      5 * PARTITION,
      { raid4: 4 * PARTITION, raid_dp: 3 * PARTITION, raid_tec: 2 * PARTITION },
    ]);
    expect(lab.drive('2.0.21')).toMatchObject({ usage: 'shared', storagePool: { name: 'sp' } });
    expect(lab.refusal(cacheOf('aggr1', { disks: ssds(3, 17) })).detail).toContain(
      'only through its allocation units',
    );
  });

  it.each([
    ['a count', { disks: undefined, count: 3 }, 'invalid_input'],
    ['two SSDs', { disks: ssds(2) }, 'bad_pool_size'],
    [
      'thirty',
      { disks: [...ssds(24), ...[0, 1, 2, 3, 4, 5].map((bay) => `5.0.${bay}`)] },
      'bad_pool_size',
    ],
    ['two sizes', { disks: [...ssds(2), '3.0.0'] }, 'mixed_sizes'],
    ['a root-data partitioned SSD', { disks: [...ssds(2), '4.0.0'] }, 'disk_partitioned'],
    ['an HDD', { disks: [...ssds(2), '1.1.0'] }, 'wrong_disk_type'],
    ['one SSD twice', { disks: [...ssds(2), '2.0.0'] }, 'disk_repeated'],
  ])('is not made from %s', (_, fields, code) => {
    const ssd = { type: 'drives.add', driveType: 'SSD', driveSizeGB: 800, count: 6 };
    const lab = createOntap(
      {},
      { ...ssd, driveSizeGB: 400, at: '3.0.0' },
      { ...ssd, partitioned: true, at: '4.0.0' },
      { ...ssd, at: '5.0.0' },
    );
    expect(lab.refusal({ ...create([]), ...fields }).code).toBe(code);
  });

  it("matches the paper's example: five SSDs, two units as RAID4 and two as RAID-DP", () => {
    const lab = withPool(ssds(5), unitsOf('aggr1', 2), unitsOf('aggr3', 2, 'raid_dp'));
    expect(
      storagePool(lab).units.map(
        ({ use, partitions }) => `${use!.aggregate.name} ${use!.raidGroup}: ${partitions}`,
      ),
    ).toEqual([
      'aggr1 rg1: parity,data,data,data,data',
      'aggr1 rg2: parity,data,data,data,data',
      'aggr3 rg1: dparity,parity,data,data,data',
      'aggr3 rg2: dparity,parity,data,data,data',
    ]);
    expect(['aggr1', 'aggr3'].map((name) => aggregate(lab, name).cache!.sizeBytes)).toEqual([
      8 * PARTITION,
      6 * PARTITION,
    ]);
  });

  it('gives an aggregate only units that its node owns, and reassigns only those that are free', () => {
    const lab = withPool();
    expect(lab.refusal(unitsOf('aggr1', 3)).code).toBe('not_enough_units');
    lab.run(reassign(1));
    lab.run(unitsOf('aggr1', 3));
    expect(lab.refusal(reassign(1, NODE_1, NODE_2)).code).toBe('not_enough_units');
    expect(lab.refusal(reassign(1, NODE_2, NODE_2)).code).toBe('same_node');
  });

  it('fixes the group size, and does not mix with whole SSDs', () => {
    const lab = withPool(ssds(5), unitsOf('aggr1'), cacheOf('aggr2'));
    expect(lab.refusal({ ...unitsOf('aggr1'), cacheRaidSize: 4 }).code).toBe('group_size_fixed');
    expect(
      [cacheOf('aggr1'), unitsOf('aggr2', 1, 'raid_dp')].map(
        (command) => lab.refusal(command).code,
      ),
    ).toEqual(['mixed_cache', 'mixed_cache']);
    expect(withPool(ssds(15)).refusal(unitsOf('aggr1')).code).toBe('bad_group_size');
  });

  it('cannot be deleted while an aggregate uses it', () => {
    const lab = withPool(ssds(5), unitsOf('aggr2'));
    const remove = { type: 'storagePool.delete', storagePool: 'sp' } as const;
    expect(lab.refusal(remove)).toMatchObject({
      code: 'pool_in_use',
      detail: expect.stringContaining('"aggr2"'),
    });
    lab.run({ type: 'aggregate.delete', aggregate: 'aggr2' });
    lab.run(remove);
    expect(lab.view('nodes')[0].spareSsds).toBe(20);
  });
});

describe('adding SSDs to a storage pool', () => {
  it.each([0, 1, 2, 3, 4])(
    'with %i units unallocated adds (4 − that) × a quarter × usable size × SSDs',
    (unallocated) => {
      const takers = ['aggr1', 'aggr2', 'aggr3', 'aggr3'].slice(0, 4 - unallocated);
      const lab = withPool(ssds(5), ...takers.map((name) => unitsOf(name)));
      const before = lab.view('system').cacheBytes;
      const { preview } = lab.dryRun(grow(ssds(2, 19)));
      lab.run(grow(ssds(2, 19)));
      const added = (4 - unallocated) * 0.25 * SSD_BYTES * 2;
      expect([preview!.addedBytes, lab.view('system').cacheBytes - before]).toEqual([added, added]);
      expect(preview!.aggregates.map(({ name }) => name)).toEqual([...new Set(takers)]);
    },
  );

  it('needs them to be the same size', () => {
    const lab = withPool(ssds(5), {
      type: 'drives.add',
      driveType: 'SSD',
      driveSizeGB: 960,
      count: 1,
      at: '3.0.0',
    });
    expect(lab.refusal(grow(['3.0.0'])).code).toBe('mixed_sizes');
  });

  it('succeeds past the cache limit, and leaves the excess unavailable', () => {
    const big = (count: number, from = 0) => ssds(count, from).map((id) => id.replace(/^2/, '3'));
    const lab = createOntap(
      {},
      { type: 'drives.add', driveType: 'SSD', driveSizeGB: 7600, count: 8, at: '3.0.0' },
      ...[create(big(3)), { until: 'idle' }, unitsOf('aggr1', 2), unitsOf('aggr3', 2)],
    );
    const { partitionBytes } = storagePool(lab);
    expect(lab.run(grow(big(3, 3))).warnings).toEqual([
      expect.stringContaining('14.0 TB of the new capacity will be unavailable'),
    ]);
    expect([lab.view('system').cacheBytes, storagePool(lab).unavailableBytes]).toEqual([
      12 * partitionBytes,
      8 * partitionBytes,
    ]);
  });

  it('leaves idle the partitions past the largest RAID4 group', () => {
    const lab = withPool(
      ssds(13),
      unitsOf('aggr1'),
      unitsOf('aggr2', 1, 'raid_dp'),
      grow(ssds(3, 13)),
    );
    expect(['aggr1', 'aggr2'].map((name) => aggregate(lab, name).cache!.diskCount)).toEqual([
      14, 16,
    ]);
  });
});
