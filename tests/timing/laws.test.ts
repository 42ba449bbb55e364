import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { attempt, type TestLab } from '@/tests/support/lab';
import { runs } from '@/tests/support/random-runs';
import { FAMILIES, buildArray } from './support/arrays';
import { stepLawfully } from './support/laws';

const one = fc.constantFrom;

const shape = fc.record({
  units: one(1, 2, 3),
  isSlow: fc.boolean(),
  hasCache: fc.boolean(),
  sampling: one(1024, 4096),
});

const pace = {
  iops: one(5, 300, 2000, 20_000, 400_000),
  queueDepth: one(null, 1, 8, 200, 4000),
  burstiness: one(0, 0, 0.3, 1),
  readShare: one(0, 0.3, 0.7, 1),
};
const smallRandom = fc.record({
  ...pace,
  ioSizeKB: one(4, 8),
  skew: one(0, 1.5),
  workingSetGB: one(0.25, 4, 200),
});
const anyLoad = fc
  .tuple(smallRandom, one(8, 64, 1024), one(0, 0.4, 1), one(undefined, false))
  .map(([load, ioSizeKB, sequentialShare, prefill]) => ({
    ...load,
    ioSizeKB,
    sequentialShare,
    prefill,
  }));

type Action =
  { upset: number } | { steps: number } | { edit: number; load: object } | { stop: number };

const actionsWith = (load: fc.Arbitrary<object>): fc.Arbitrary<Action[]> =>
  fc.array(
    fc.oneof(
      { weight: 4, arbitrary: fc.record({ upset: fc.nat(99) }) },
      { weight: 4, arbitrary: fc.record({ steps: one(1, 4, 35) }) },
      { weight: 2, arbitrary: fc.record({ edit: fc.nat(3), load }) },
      { weight: 1, arbitrary: fc.record({ stop: fc.nat(3) }) },
    ),
    { minLength: 4, maxLength: 12 },
  );

describe.each(Object.entries(FAMILIES))('the laws of timing on %s', (system, family) => {
  const start = (lab: TestLab, loads: object[]) =>
    loads.forEach((load, at) =>
      lab.simulation.execute({
        type: 'workload.start',
        target: family.targets[at % 3],
        profile: 'uniform',
        ...load,
      }),
    );

  it('are tried with upsets that it accepts', () => {
    const lab = buildArray(system, { units: 1, isSlow: false, hasCache: true, sampling: 4096 });
    start(lab, [{}]);
    const kinds = family
      .upsets(lab)
      .map((command) => attempt(() => lab.copy().simulation.execute(command))?.kind);
    expect(kinds.filter((kind) => kind !== undefined && kind !== 'conflict')).toEqual([]);
    expect(kinds.filter((kind) => kind === undefined).length).toBeGreaterThan(kinds.length / 2);
  });

  it.each([
    ['small random I/O', smallRandom],
    ['any I/O', anyLoad],
  ])('hold at every step, under %s and any faults', (_, load) => {
    const loads = fc.array(load, { minLength: 1, maxLength: 4 });
    const property = fc.property(shape, loads, actionsWith(load), (chosen, first, actions) => {
      const lab = buildArray(system, chosen);
      const upsets = family.upsets(lab);
      const tryTo = (command: object) => attempt(() => lab.simulation.execute(command));
      start(lab, first);
      for (const action of actions) {
        if ('upset' in action) tryTo(upsets[action.upset % upsets.length]);
        if ('edit' in action)
          tryTo({
            type: 'workload.modify',
            workload: `workload_${action.edit + 1}`,
            ...action.load,
          });
        if ('stop' in action)
          tryTo({ type: 'workload.stop', workload: `workload_${action.stop + 1}` });
        const steps = 'steps' in action ? action.steps : 1;
        for (let step = 0; step < steps; step++) stepLawfully(lab, load === smallRandom);
      }
    });
    fc.assert(property, runs(15));
  });

  const spread = fc.record({
    ...pace,
    burstiness: one(0),
    iops: one(300, 2000, 20_000),
    workingSetGB: one(200),
  });

  it('make it no slower with more drives', () => {
    const property = fc.property(shape, spread, (chosen, load) => {
      // The middle size has another RAID level, and a VSP's largest has a second parity.
      const [few, many] = (system === 'vsp' ? [1, 2] : [1, 3]).map((units) => {
        const lab = buildArray(system, { ...chosen, units, hasCache: false });
        start(lab, [load]);
        return lab.advance('10m').summary('10m');
      });
      // A faster host fills the caches sooner, and draws other samples.
      expect(many.iops).toBeGreaterThan(0.97 * few.iops);
      expect(many.responseTimeMs).toBeLessThan(1.03 * few.responseTimeMs + 0.02);
    });
    fc.assert(property, runs(12));
  });

  it('let an idle resource change nothing', () => {
    const property = fc.property(
      shape,
      fc.array(smallRandom, { minLength: 1, maxLength: 2 }),
      (chosen, loads) => {
        const [without, beside] = [false, true].map((isAdded) => {
          const lab = buildArray(system, chosen);
          start(lab, loads);
          if (isAdded) lab.simulation.execute(family.idle);
          return lab.advance('3m').metrics('3m').series;
        });
        expect(beside).toEqual(without);
      },
    );
    fc.assert(property, runs(8));
  });
});
