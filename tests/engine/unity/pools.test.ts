import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import { createLab, type LabSettings, type TestLab } from '@/tests/support/lab';
import { expectBetween, expectNear } from '@/tests/support/matchers';
import {
  FLASH,
  NL_SAS,
  SAS,
  SMALL_FLASH,
  SMALL_SAS,
  addCache,
  addLun,
  addPool,
  install,
  spread,
  tierOf,
  type TierChoice,
} from '@/tests/support/storage';

const create = (tiers: TierChoice[]) => ({ type: 'pool.create', name: 'pool', tiers }) as const;
const expand = (tiers: TierChoice[]) => ({ type: 'pool.expand', pool: 'pool', tiers }) as const;

function labFor(tiers: TierChoice[], settings?: LabSettings): TestLab {
  const lab = createLab(settings);
  install(lab, tiers);
  return lab;
}

describe('RAID configurations (Table 1)', () => {
  const TABLE_1 = [
    ['RAID 1/0', '4+4', ['1+1', '2+2', '3+3', '4+4']],
    ['RAID 5', '4+1', ['4+1', '8+1', '12+1']],
    ['RAID 6', '6+2', ['4+2', '6+2', '8+2', '10+2', '12+2', '14+2']],
  ] as const;
  const drivesIn = (width: string) => width.split('+').reduce((sum, n) => sum + Number(n), 0);

  it.each(TABLE_1)('%s is %s unless told otherwise', (raid, width) => {
    const lab = addPool(createLab(), [{ ...SAS, raid, count: drivesIn(width) }]);
    expect(lab.pool().tiers).toMatchObject([{ raid, width }]);
  });

  it.each(TABLE_1.flatMap(([raid, , widths]) => widths.map((width) => [raid, width] as const)))(
    '%s (%s) takes multiples of its width, and holds what its data drives do',
    (raid, width) => {
      const tier = { ...SAS, raid, width, count: 2 * drivesIn(width) };
      const lab = labFor([tier]);
      const refusal = lab.refusal(create([{ ...tier, count: tier.count - 1 }]));
      expect(refusal.code).toBe('drives_not_multiple');

      const { preview } = lab.dryRun(create([tier]));
      lab.run(create([tier]));
      const dataBytes = 2 * parseInt(width) * lab.view('drives')[0].usableBytes;
      expect(lab.pool().tiers).toMatchObject([{ raid, width, driveCount: tier.count }]);
      expectBetween(lab.pool().totalBytes, 0.99 * dataBytes, dataBytes);
      expect(preview?.addedBytes).toBe(lab.pool().totalBytes);
    },
  );

  it.each(TABLE_1)('%s has no other width', (raid, _, widths) => {
    const lab = labFor([{ ...SAS, count: 40 }]);
    for (let data = 1; data <= 16; data++) {
      for (const width of [`${data}+1`, `${data}+2`, `${data}+${data}`]) {
        if ((widths as readonly string[]).includes(width)) continue;
        const refusal = lab.refusal(create([{ ...SAS, raid, width, count: drivesIn(width) }]));
        expect(refusal.code).toBe('unsupported_raid_width');
      }
    }
  });

  it('are chosen for each tier', () => {
    const lab = addPool(createLab(), [SMALL_FLASH, { ...SAS, count: 5 }, { ...NL_SAS, count: 8 }]);
    expect(lab.pool().tiers.map(({ raid }) => raid)).toEqual(['RAID 1/0', 'RAID 5', 'RAID 6']);
  });

  it('cannot differ within a tier, at creation or later', () => {
    const lab = labFor([{ ...SAS, count: 25 }]);
    const first = { ...SAS, count: 5 };
    const others: TierChoice[] = [
      { ...SAS, count: 9, width: '8+1' },
      { ...SAS, count: 8, raid: 'RAID 6' },
    ];
    for (const other of others) expect(lab.refusal(create([first, other])).code).toBe('raid_fixed');
    lab.run(create([first]));
    lab.until('idle');
    for (const other of others) expect(lab.refusal(expand([other])).code).toBe('raid_fixed');
    expect(lab.refusal(expand([{ ...SAS, count: 4 }])).code).toBe('drives_not_multiple');
  });
});

describe('mixing drives', () => {
  const flash3: TierChoice = { ...SMALL_FLASH, driveType: 'SAS Flash 3', driveSizeGB: 400 };
  const flash4: TierChoice = { ...SMALL_FLASH, driveType: 'SAS Flash 4', driveSizeGB: 1600 };

  it('keeps SAS Flash 4 out of hybrid pools, whichever drives came first', () => {
    const tiers = [flash4, SMALL_SAS];
    expect(labFor(tiers).refusal(create(tiers)).code).toBe('all_flash_only');
    for (const [first, second] of [tiers, tiers.toReversed()]) {
      const lab = addPool(labFor([second]), [first]);
      expect(lab.refusal(expand([second])).code).toBe('all_flash_only');
    }
    expect(addPool(createLab(), [flash4, flash3]).pool().tiers).toHaveLength(1);
  });

  it('lets SAS Flash 3 into a hybrid pool from OE 4.1', () => {
    const tiers = [flash3, SMALL_SAS];
    const old = labFor(tiers, { options: { oeVersion: '4.0.2' } });
    expect(old.refusal(create(tiers)).code).toBe('oe_too_old');
    expect(old.run(create([flash3])).warnings).toEqual([]);
    expect(labFor(tiers, { options: { oeVersion: '4.1' } }).run(create(tiers)).id).toBe('pool_1');
  });

  it.each([
    ['speeds', SMALL_SAS, { ...SMALL_SAS, ...SAS }],
    ['sizes', SMALL_FLASH, { ...SMALL_FLASH, driveSizeGB: 400 }],
  ])('allows different %s in a tier, with a warning', (trait, first, second) => {
    const warnings = [expect.stringContaining(`different ${trait}`)];
    const together = labFor([first, second]);
    expect(together.run(create([first, second])).warnings).toEqual(warnings);
    expect(together.pool().tiers).toMatchObject([{ driveCount: 4 }]);
    expect(addPool(labFor([second]), [first]).run(expand([second])).warnings).toEqual(warnings);
  });

  it('does not warn of speeds that are in different tiers', () => {
    const tiers = [SMALL_SAS, { ...NL_SAS, count: 8 }];
    expect(labFor(tiers).run(create(tiers)).warnings).toEqual([]);
  });
});

describe('the hot spare policy', () => {
  it.each([
    [30, 29],
    [31, 29],
    [32, 30],
  ])('leaves pools, of %i drives, %i', (count, availableToPools) => {
    const lab = createLab();
    lab.run({ type: 'drives.add', ...SAS, count });
    expect(lab.view('drive-groups')).toMatchObject([{ availableToPools }]);
  });

  it('refuses a pool the last drive of a kind, however the request is split', () => {
    const lab = createLab();
    const five = { ...SAS, count: 5 };
    lab.run({ type: 'drives.add', ...SAS, count: 10 });
    expect(lab.refusal(create([{ ...SAS, count: 10 }])).code).toBe('hot_spare_policy');
    expect(lab.refusal(create([five, five])).code).toBe('hot_spare_policy');
    expect(lab.refusal(create([{ ...SAS, count: 15 }])).code).toBe('not_enough_drives');
    lab.run(create([five]));
    expect(lab.until('idle').refusal(expand([five])).code).toBe('hot_spare_policy');
  });

  it('does not stop FAST Cache from taking the only two drives (section 2.7)', () => {
    const lab = createLab();
    lab.run({ type: 'drives.add', ...FLASH, count: 2 });
    expect(lab.refusal(create([SMALL_FLASH])).code).toBe('hot_spare_policy');
    const { warnings } = lab.run({ type: 'fastCache.create', ...FLASH, count: 2 });
    expect(warnings).toEqual([expect.stringContaining('spare')]);
  });

  it('asks no spares for drives that are in FAST Cache', () => {
    const lab = addCache(createLab(), 30);
    lab.run({ type: 'drives.add', ...FLASH, count: 3 });
    expect(lab.view('drive-groups')).toMatchObject([{ spareDrives: 1, availableToPools: 2 }]);
  });
});

describe('expanding a pool', () => {
  const five = { ...SAS, count: 5 };
  const halfFull = () => addLun(addPool(labFor([five]), [five]), 2000);

  it('adds drives to a tier, and rebalances by itself outside any window', () => {
    const lab = halfFull();
    const { totalBytes } = lab.pool();
    lab.run(expand([five]));
    lab.until('idle');
    expect(lab.pool()).toMatchObject({
      totalBytes: 2 * totalBytes,
      relocation: { status: 'Active', kind: 'rebalance' },
    });
    expectNear(tierOf(lab, 'performance').rebalanceBytes, 1000 * GB, 0.005);

    lab.advance('3h');
    expect(lab.pool().relocation.status).toBe('Completed');
    expect(tierOf(lab, 'performance').rebalanceBytes).toBe(0);
    for (const group of lab.state.pools[0].tiers[1]!.groups) {
      expectNear(group.usedSlices, 4000, 0.02);
    }
  });

  it('moves nothing between tiers while it only rebalances', () => {
    const lab = halfFull();
    lab.run(expand([five, ...install(lab, [SMALL_FLASH])]));
    expect(lab.advance('3h').pool().relocation.movedBytes).toBeGreaterThan(800 * GB);
    expect(spread(lab)).toEqual([0, 8000, 0]);
  });

  it('adds a tier, whose RAID configuration is chosen then', () => {
    const lab = halfFull();
    lab.run(expand(install(lab, [{ ...NL_SAS, count: 9, raid: 'RAID 5', width: '8+1' }])));
    expect(lab.until('idle').pool().tiers).toMatchObject([
      { tier: 'performance', width: '4+1', rebalanceBytes: 0 },
      { tier: 'capacity', raid: 'RAID 5', width: '8+1' },
    ]);
    expect(lab.pool().relocation.status).toBe('Not Started');
  });

  it("waits for the pool's last job", () => {
    const lab = labFor([{ ...SAS, count: 10 }]);
    lab.run(create([five]));
    expect(lab.refusal(expand([five])).code).toBe('pool_busy');
    expect(lab.refusal({ type: 'pool.delete', pool: 'pool' }).code).toBe('pool_busy');
  });
});

describe('deleting a pool', () => {
  it('needs it empty, frees its drives, and leaves other pools their LUNs', () => {
    const lab = addLun(addPool(createLab(), [SMALL_SAS]), 10);
    addLun(addPool(lab, [SMALL_FLASH], { name: 'other' }), 5, { name: 'kept', pool: 'other' });
    expect(lab.refusal({ type: 'pool.delete', pool: 'pool' }).code).toBe('pool_in_use');
    lab.run({ type: 'lun.delete', lun: 'lun' });
    lab.run({ type: 'pool.delete', pool: 'pool' });
    expect(lab.view('system').freeDriveCount).toBe(4);
    expect(lab.lun('kept').pool.name).toBe('other');
    expect(addPool(lab, [SMALL_SAS]).pool().id).toBe('pool_3');
  });
});
