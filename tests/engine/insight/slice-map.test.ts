import { describe, expect, it } from 'vitest';
import { sumOf } from '@/engine/core/collections';
import { CellFlag, FREE_CELL, OTHER_CELL } from '@/engine/fast/insight/slice-cells';
import { range, warm, writeThrough } from '@/tests/support/io';
import { createLab, refusalOf, type TestLab } from '@/tests/support/lab';
import {
  SMALL_SAS,
  addLun,
  addPool,
  install,
  labWithMoves,
  spread,
  tieredLab,
} from '@/tests/support/storage';

type Params = Record<string, string | number>;

/** One cell for each slot. */
const fineMap = (lab: TestLab, params: Params = {}) =>
  lab.view('slice-map', { cells: 20_000, ...params });
const count = (cells: number[], isChosen: (cell: number) => boolean) =>
  cells.filter(isChosen).length;
const flagged = (lab: TestLab, flag: CellFlag, params?: Params) =>
  fineMap(lab, params).tiers.map(({ flags }) => count(flags, (cell) => (cell & flag) !== 0));

describe('the slice map', () => {
  it('shows every slice once, over RAID groups, gaps and snapshot space', () => {
    const lab = addLun(addPool(createLab({ sampling: 4096 }), [{ ...SMALL_SAS, count: 4 }]), 5, {
      name: 'gone',
    });
    addLun(lab, 30).run({ type: 'lun.delete', lun: 'gone' });
    lab.run({ type: 'snapshot.create', source: 'lun' });
    writeThrough(lab, range(7));
    const [{ tier, heat, usedSlices, totalSlices }] = fineMap(lab).tiers;
    const used = heat.flatMap((level, slot) => (level === FREE_CELL ? [] : slot));
    expect([heat.length, used.length, usedSlices]).toEqual([totalSlices, 127, 127]);

    const slices = used
      .flatMap((from) => lab.view('slices', { tier, from, count: 1 }))
      .map(({ id }) => lab.view('slice', { id }));
    expect(slices.map(({ slot }) => slot)).toEqual(used);
    expect(slices.filter(({ offsetBytes }) => offsetBytes === null)).toHaveLength(7);
  });

  it('colours a slice by its temperature, and a bin by the mean of its slices', () => {
    const lab = addLun(tieredLab(), 5);
    warm(lab, [3], 200);
    warm(lab, [4], 2);
    const { tiers, hottestSlice } = fineMap(lab);
    const [cold, hot, tepid] = tiers[0].heat.slice(2, 5);
    expect([cold, hot > tepid, tepid > cold]).toEqual([0, true, true]);
    expect(lab.view('slice', { id: hottestSlice! })).toMatchObject({
      slot: 3,
      rank: 1,
      rankedSlices: 20,
    });

    const [{ slicesPerCell, heat, totalSlices, tier }] = lab.view('slice-map', { cells: 50 }).tiers;
    expect([slicesPerCell, heat.length]).toEqual([15, Math.ceil(totalSlices / 15)]);
    expect([heat[0] < hot, heat[0] > tepid, heat[1], heat[2]]).toEqual([true, true, 0, FREE_CELL]);
    const listed = lab.view('slices', { tier, from: 0, count: slicesPerCell });
    expect([listed.length, listed[0].heat, listed[1].heat]).toEqual([15, hot, tepid]);
  });

  it("shows one resource's slices when filtered, in that resource's pool", () => {
    const lab = addPool(tieredLab(), [SMALL_SAS], { name: 'other' });
    addLun(addLun(lab, 5, { pool: 'other' }), 2, { name: 'a', pool: 'other' });
    const { poolId, resources, tiers } = fineMap(lab, { resource: 'a' });
    expect([poolId, resources.map(({ name }) => name)]).toEqual(['pool_2', ['lun', 'a']]);
    expect([
      count(tiers[0].heat, (cell) => cell >= 0),
      count(tiers[0].heat, (cell) => cell === OTHER_CELL),
    ]).toEqual([8, 20]);
    const listed = lab.view('slices', { resource: 'a', tier: 'performance', from: 0, count: 99 });
    expect(listed.map(({ resourceName }) => resourceName)).toEqual(Array(8).fill('a'));
  });

  it('marks planned moves, and then recent ones for a while', () => {
    const lab = addLun(labWithMoves(), 1, { name: 'a' });
    expect(flagged(lab, CellFlag.PlannedDown)).toEqual(spread(lab));
    expect(flagged(lab, CellFlag.PlannedDown, { resource: 'a' })).toEqual([0, 0, 0]);
    const id = fineMap(lab).nextSlice!;
    lab.run({ type: 'pool.startRelocation', pool: 'pool' });
    const [flash, sas, moved] = spread(lab.advance('2m'));
    expect(lab.view('slice', { id }).tier).toBe('capacity');
    expect([flagged(lab, CellFlag.PlannedDown), flagged(lab, CellFlag.MovedDown)]).toEqual([
      [flash, sas, 0],
      [0, 0, moved],
    ]);
    expect(fineMap(lab).tiers).toMatchObject([
      { plannedSlices: flash },
      { plannedSlices: sas },
      { arrivedSlices: moved },
    ]);

    lab.run({ type: 'pool.stopRelocation', pool: 'pool' });
    expect(flagged(lab.advance('5m'), CellFlag.MovedDown)).toEqual([0, 0, 0]);
    expect(flagged(lab, CellFlag.MovedDown, { recentSeconds: 600 })).toEqual([0, 0, moved]);
  });

  it('tells upward moves and rebalancing from downward ones', () => {
    const lab = addLun(addPool(createLab(), [SMALL_SAS]), 100);
    lab.run({ type: 'pool.expand', pool: 'pool', tiers: install(lab, [SMALL_SAS]) });
    lab.until('idle').advance('1m');
    expect(flagged(lab, CellFlag.PlannedWithin)[0] + flagged(lab, CellFlag.MovedWithin)[0]).toBe(
      200,
    );

    const tiered = addLun(tieredLab(), 10, { tieringPolicy: 'lowest' });
    tiered.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
    expect(flagged(tiered.advance('1h'), CellFlag.PlannedUp)).toEqual([0, 0, 40]);
    tiered.run({ type: 'pool.startRelocation', pool: 'pool' });
    expect(flagged(tiered.advance('2m'), CellFlag.MovedUp)).toEqual([40, 0, 0]);
  });

  it('answers in a bounded size for 400,000 slices', () => {
    const tiers = [{ driveType: 'NL-SAS', driveSizeGB: 12000, count: 16 } as const];
    const lab = addLun(addPool(createLab(), tiers), 100_000);
    const map = lab.view('slice-map');
    expect(sumOf(map.tiers, (tier) => tier.usedSlices)).toBe(400_000);
    expect(JSON.stringify(map).length).toBeLessThan(15_000);
    expect(lab.view('slices', { tier: 'capacity', from: 0, count: 1e6 })).toHaveLength(256);
    expect(lab.view('slice', { id: 399_999 }).rankedSlices).toBe(400_000);
  });

  it.each([
    ['pool_not_found', 'slice-map', { pool: 'gone' }],
    ['resource_not_found', 'slice-map', { resource: 'gone' }],
    ['invalid_input', 'slice-map', { cells: 20_001 }],
    ['invalid_input', 'slices', { tier: 'capacity', from: 'first', count: 1 }],
    ['slice_not_found', 'slice', { id: 4 }],
  ] as const)('answers %s for %s with %j', (code, name, params) => {
    expect(refusalOf(() => addLun(tieredLab(), 1).view(name, params)).code).toBe(code);
  });
});
