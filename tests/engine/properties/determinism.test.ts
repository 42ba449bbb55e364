import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sharedBetween } from '@/tests/support/any-system';
import { actions, faultActions, type Action } from '@/tests/support/arbitraries';
import { attempt, type TestLab } from '@/tests/support/lab';
import { perform, readEverything, runs, start, startLab } from '@/tests/support/random-runs';

/** Runs each sequence twice, once plainly and once with a disturbance, and compares the states. */
function expectSameState(count: number, disturb: (lab: TestLab, action: Action) => TestLab): void {
  const property = fc.property(
    start,
    fc.oneof(actions, actions, faultActions),
    (name, sequence) => {
      const plain = startLab(name);
      let disturbed = startLab(name);
      for (const action of sequence) perform(plain, action);
      for (const action of sequence) disturbed = disturb(disturbed, action);
      expect(disturbed.digest()).toBe(plain.digest());
    },
  );
  fc.assert(property, runs(count));
}

describe('the state of a lab', () => {
  it('does not depend on how time is divided', () => {
    expectSameState(15, (lab, action) => {
      if (!('seconds' in action)) perform(lab, action);
      else {
        for (let left = action.seconds, piece = 1; left > 0; left -= piece, piece += 6) {
          lab.advance(`${Math.min(left, piece)}s`);
        }
      }
      return lab;
    });
  });

  it('is not changed by views or metrics, nor by editing what they return', () => {
    const scribble = (value: unknown): void => {
      if (typeof value !== 'object' || value === null) return;
      for (const [key, inner] of Object.entries(value)) {
        scribble(inner);
        Reflect.set(value, key, 'scribbled');
      }
    };
    expectSameState(12, (lab, action) => {
      expect(sharedBetween(() => readEverything(lab))).toEqual([]);
      scribble(readEverything(lab));
      perform(lab, action);
      return lab;
    });
  });

  it('is not changed by saving and loading', () => {
    expectSameState(15, (lab, action) => {
      perform(lab, action);
      return lab.copy();
    });
  });

  it('is not changed by another lab that runs in the same thread', () => {
    const neighbour = startLab('full dirty cache');
    expectSameState(8, (lab, action) => {
      neighbour.advance('10s');
      perform(lab, action);
      return lab;
    });
  });

  it('is not changed by a dry run or a refused command, and the two agree', () => {
    const property = fc.property(start, actions, (name, sequence) => {
      const lab = startLab(name);
      for (const action of sequence) {
        if (!('command' in action)) {
          perform(lab, action);
          continue;
        }
        const before = lab.digest();
        const foreseen = attempt(() => lab.simulation.execute(action.command, { dryRun: true }));
        if (foreseen === null) expect(lab.digest()).toBe(before);
        expect(attempt(() => lab.simulation.execute(action.command))).toEqual(foreseen);
        if (foreseen !== null) expect(lab.digest()).toBe(before);
      }
    });
    fc.assert(property, runs(25));
  });
});
