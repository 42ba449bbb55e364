import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import { TIERING_POLICIES } from '@/engine/fast/vp/terms';
import { SLICE_BYTES } from '@/engine/workload/sampling';
import { checkInvariants } from '@/tests/support/invariants';
import { range, tierAt, warm } from '@/tests/support/io';
import { createLab, type TestLab } from '@/tests/support/lab';
import { runs } from '@/tests/support/random-runs';
import {
  SMALL_FLASH,
  SMALL_SAS,
  THREE_TIERS,
  addLun,
  addPool,
  analyse,
  gigabytesOf,
  labWithMoves,
  nineTenths,
  relocate,
  spread,
  tierSlices,
  tieredLab,
} from '@/tests/support/storage';

/** Slices to move up, move down and rebalance, for each tier that they would leave. */
function listed(lab: TestLab, pool?: string): number[][] {
  return lab
    .pool(pool)
    .tiers.map((tier) =>
      [tier.moveUpBytes, tier.moveDownBytes, tier.rebalanceBytes].map((n) => n / SLICE_BYTES),
    );
}
const NOTHING = THREE_TIERS.map(() => [0, 0, 0]);

const tiersAt = (lab: TestLab, positions: number[], lun?: string) => [
  ...new Set(positions.map((position) => tierAt(lab, position, lun))),
];

describe('the analysis', () => {
  it('runs on each hour, and makes a list for each pool', () => {
    const lab = addLun(addPool(tieredLab(), THREE_TIERS, { name: 'other' }), 100);
    addLun(lab, 10, { name: 'low', pool: 'other', tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
    expect(listed(lab.until('2026-01-05T09:59:50Z'))).toEqual(NOTHING);

    expect(listed(lab.advance('10s'))[0]).toEqual([0, 400, 0]);
    expect(listed(lab, 'other')).toEqual(NOTHING);
    lab.run({ type: 'lun.modify', lun: 'low', tieringPolicy: 'highest' });
    expect(listed(lab.advance('59m'), 'other')).toEqual(NOTHING);
    expect(listed(lab.advance('1m'), 'other')[2]).toEqual([40, 0, 0]);
    expect(lab.pool().relocation.lastAnalysedAt).toBe('2026-01-05T11:00:00.000Z');
  });

  it.each(['auto', 'startHighThenAuto'] as const)('sorts %s by temperature', (tieringPolicy) => {
    const lab = addLun(tieredLab(), 1500, { tieringPolicy });
    const [flash, sas] = tierSlices(lab).map(nineTenths);
    const hot = range(flash, 5000);
    const mild = range(sas, 3000);
    warm(lab, hot, 6);
    warm(lab, mild, 2);
    relocate(analyse(lab));
    expect([hot, mild, range(3000)].map((slices) => tiersAt(lab, slices))).toEqual([[0], [1], [2]]);
  });

  it('puts an idle Highest Available Tier LUN above a hot Auto-Tier one', () => {
    const lab = addLun(tieredLab(), 300, { name: 'hot' });
    const flash = nineTenths(tierSlices(lab)[0]);
    addLun(lab, 150, { tieringPolicy: 'highest' });
    warm(lab, range(1200), 20, 'hot');
    relocate(analyse(lab));
    expect(spread(lab)).toEqual([600, 0, 0]);
    expect(spread(lab, 'hot')[0]).toBe(flash - 600);
  });

  it('lets Highest Available Tier LUNs compete by temperature', () => {
    const lab = addLun(tieredLab(), 180, { name: 'idle', tieringPolicy: 'highest' });
    addLun(lab, 200, { tieringPolicy: 'highest' });
    warm(lab, range(500, 300), 2);
    relocate(analyse(lab));
    expect(tiersAt(lab, range(500, 300))).toEqual([0]);
    expect(spread(lab, 'idle')[0]).toBeLessThan(160);
  });

  it('ranks Auto-Tier and Start High then Auto-Tier as equals', () => {
    for (const [cold, hot] of [
      ['auto', 'startHighThenAuto'],
      ['startHighThenAuto', 'auto'],
    ] as const) {
      const lab = addLun(tieredLab(), 400, { name: 'cold' });
      lab.run({ type: 'lun.modify', lun: 'cold', tieringPolicy: cold });
      warm(addLun(lab, 100, { tieringPolicy: hot }), range(400), 2);
      expect(spread(relocate(analyse(lab)))).toEqual([400, 0, 0]);
    }
  });

  it('leaves equally hot slices where they are', () => {
    const lab = addLun(tieredLab(), 1000, { tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'auto' });
    const hot = range(nineTenths(tierSlices(lab)[0]), 3000);
    warm(lab, hot, 36);
    relocate(analyse(lab));
    warm(lab, range(100), 37);
    expect(listed(analyse(lab))).toEqual(NOTHING);
  });

  it('keeps Lowest Available Tier low, however hot and however empty the flash', () => {
    const lab = addLun(tieredLab(), 10, { tieringPolicy: 'lowest' });
    warm(lab, range(40), 100);
    expect(listed(analyse(lab))).toEqual(NOTHING);
    expect(spread(lab.advance('24h'))).toEqual([0, 0, 40]);
  });

  it('gives a short lowest tier to the coldest slices of Lowest Available Tier', () => {
    const lab = tieredLab();
    const [, , nlSas] = tierSlices(lab);
    addLun(lab, gigabytesOf(nlSas + 100), { tieringPolicy: 'lowest' });
    expect(tiersAt(lab, range(100))).toEqual([2]);
    warm(lab, range(100), 3);
    relocate(analyse(lab));
    expect(tiersAt(lab, range(100))).toEqual([1]);
    expect(spread(lab)).toEqual([0, 100, nlSas]);
  });
});

describe('a relocation', () => {
  it('uses the latest list, not what has changed since', () => {
    const lab = labWithMoves();
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
    expect(spread(relocate(lab.copy()))).toEqual([0, 0, 1600]);
    expect(spread(relocate(analyse(lab)))[2]).toBe(0);
  });

  it('moves slices up before any down, the hottest first', () => {
    const lab = addLun(tieredLab(), 50, { name: 'sinking' });
    addLun(lab, 50, { tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'sinking', tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'auto' });
    warm(lab, [150], 5);
    analyse(lab).run({ type: 'pool.startRelocation', pool: 'pool' });
    expect(tierAt(lab.advance('10s'), 150)).toBe(0);
    lab.stepUntil(() => spread(lab)[0] >= 195);
    expect(spread(lab, 'sinking')).toEqual([200, 0, 0]);
    expect(spread(lab.advance('20m'), 'sinking')).toEqual([0, 0, 200]);
  });

  it('moves the coldest slices down first', () => {
    const lab = addLun(tieredLab(), 50);
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
    warm(lab, [...range(100), ...range(99, 101)], 2);
    analyse(lab).run({ type: 'pool.startRelocation', pool: 'pool' });
    expect(tierAt(lab.advance('10s'), 100)).toBe(2);
  });

  it('leaves cold slices high while nothing needs their room', () => {
    const lab = addLun(tieredLab(), 150);
    expect(spread(lab.advance('2d'))).toEqual([600, 0, 0]);
  });

  it('moves down just enough of the coldest to leave a tenth of each tier free', () => {
    const lab = addLun(tieredLab(), 1000);
    const [flash, sas] = tierSlices(lab).map(nineTenths);
    warm(lab, range(flash, 50), 2);
    relocate(analyse(lab));
    expect(spread(lab)).toEqual([flash, sas, 4000 - flash - sas]);
    expect(tiersAt(lab, range(flash, 50))).toEqual([0]);
  });

  it('moves down one slice for each that needs its place', () => {
    const lab = addLun(addPool(createLab(), [SMALL_FLASH, SMALL_SAS]), 400);
    relocate(analyse(lab));
    warm(lab, range(25, 1500), 2);
    expect(listed(analyse(lab))).toEqual([
      [0, 25, 0],
      [25, 0, 0],
    ]);
    expect(relocate(lab).pool().relocation.movedBytes).toBe(12.5 * GB);
  });

  it('skips the slices of a LUN that was deleted meanwhile', () => {
    const lab = labWithMoves();
    lab.run({ type: 'pool.startRelocation', pool: 'pool' });
    lab.advance('5m').run({ type: 'lun.delete', lun: 'lun' });
    addLun(lab, 100).advance('30m');
    expect(spread(lab)).toEqual([400, 0, 0]);
  });

  it('makes the trades that it still can when new data has filled a tier since the analysis', () => {
    const lab = tieredLab();
    const [flash, sas] = tierSlices(lab);
    addLun(lab, gigabytesOf(flash), { name: 'idle' });
    warm(addLun(lab, 5, { name: 'hot' }), range(20), 2, 'hot');
    warm(addLun(lab, 5, { tieringPolicy: 'lowest' }), range(20), 8);
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'auto' });
    addLun(analyse(lab), gigabytesOf(sas - 20), { name: 'new' });

    lab.run({ type: 'pool.startRelocation', pool: 'pool' });
    checkInvariants(lab.advance('10s').state);
    expect(lab.advance('10m').pool().relocation.status).toBe('Completed');
    expect(['hot', 'lun', 'idle'].map((lun) => spread(lab, lun))).toEqual([
      [20, 0, 0],
      [0, 0, 20],
      [flash - 20, 20, 0],
    ]);
  });

  it('leaves every slice where the list said, however full the tiers', () => {
    const lunPlan = fc.record({
      share: fc.integer({ min: 1, max: 10 }),
      placedAs: fc.constantFrom(...TIERING_POLICIES),
      policy: fc.constantFrom(...TIERING_POLICIES),
      reads: fc.nat(3),
    });
    const plans = fc.array(lunPlan, { minLength: 2, maxLength: 5 });
    const property = fc.property(plans, fc.constantFrom(0.4, 0.99, 0.999), (luns, fullness) => {
      const lab = tieredLab();
      // One list is under test, so it has to be finished within the hour.
      lab.state.parameters.fastVp.rateMBps.high = 100_000;
      const perShare = (fullness * lab.pool().totalBytes) / luns.reduce((n, l) => n + l.share, 0);
      luns.forEach(({ share, placedAs, policy, reads }, index) => {
        const name = `lun${index}`;
        const slices = Math.floor((share * perShare) / SLICE_BYTES);
        addLun(lab, gigabytesOf(slices), { name, tieringPolicy: placedAs });
        lab.run({ type: 'lun.modify', lun: name, tieringPolicy: policy });
        if (reads > 0) warm(lab, range(slices >> 1), reads, name);
      });
      const moves = structuredClone(analyse(lab).state.pools[0].relocation.moves);
      relocate(lab);
      const astray = moves.flatMap(({ slices, to }) =>
        [...slices].filter((slice) => lab.state.slices.tier[slice] !== to),
      );
      expect(astray.length).toBe(0);
      checkInvariants(lab.state);
    });
    fc.assert(property, runs(25));
  });
});
