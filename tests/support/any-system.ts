import { ok } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { SystemId } from '@/lib/protocol/systems';
import { actionsAmong, type Action } from './arbitraries';
import { attempt, type TestLab } from './lab';
import { runs } from './random-runs';

/** What must hold for every system, whatever is done to it. */

export const command = (type: string, required: object = {}, optional: object = {}) =>
  fc.record(
    { type: fc.constant(type), ...required, ...optional },
    { requiredKeys: ['type', ...Object.keys(required)] as ['type'], noNullPrototype: true },
  );

function mutableParts(value: unknown, parts = new Map<unknown, string>(), path = '') {
  if (typeof value !== 'object' || value === null) return parts;
  if (!Object.isFrozen(value)) parts.set(value, path);
  if (!ArrayBuffer.isView(value))
    for (const [key, inner] of Object.entries(value)) mutableParts(inner, parts, `${path}/${key}`);
  return parts;
}

/** What two readings share is the state's own or a constant, which a caller could then change. */
export function sharedBetween(read: () => unknown): string[] {
  const [first, second] = [mutableParts(read()), mutableParts(read())];
  return [...first].filter(([part]) => second.has(part)).map(([, path]) => path);
}

function readViews({ simulation }: Pick<TestLab, 'simulation'>) {
  return Object.keys(simulation.system.views).map((view) => simulation.view(view));
}

interface RandomRuns<Lab> {
  starts: Lab[];
  commands: fc.Arbitrary<object>;
  ownCommands: object;
  /** The system's own invariants. */
  check(lab: Lab): void;
}

export function describeRandomRuns<System extends SystemId, State>(
  name: string,
  { starts, commands, ownCommands, check }: RandomRuns<TestLab<System, State>>,
): void {
  const start = fc.nat(starts.length - 1);
  const actions = actionsAmong(commands);
  const perform = (lab: TestLab<System, State>, action: Action) => {
    if ('seconds' in action) lab.advance(`${action.seconds}s`);
    return 'command' in action ? attempt(() => lab.simulation.execute(action.command)) : null;
  };

  describe(`random commands on ${name}`, () => {
    it('get every command that it has accepted', () => {
      const unseen = new Set(Object.keys(ownCommands));
      for (const [index, sequence] of fc.sample(fc.tuple(start, actions), {
        numRuns: 300,
        seed: 1,
      })) {
        if (unseen.size === 0) break;
        const lab = starts[index].copy();
        for (const action of sequence)
          if ('command' in action && !perform(lab, action))
            unseen.delete(Object(action.command).type);
      }
      expect([...unseen]).toEqual([]);
    });

    it('start from views that are copies', () => {
      expect(starts.flatMap((lab) => sharedBetween(() => readViews(lab)))).toEqual([]);
    });

    it('keep it consistent, and every figure finite', () => {
      const property = fc.property(start, actions, (index, sequence) => {
        const lab = starts[index].copy();
        for (const action of sequence) {
          perform(lab, action);
          check(lab);
        }
        const { simulation } = lab;
        const metrics = simulation.system
          .metricSources(simulation.state)
          .map(({ id }) => lab.metrics('1m', id));
        JSON.stringify([readViews(lab), metrics], (key, value: unknown) => {
          if (typeof value === 'number') ok(value >= 0 && value < Infinity, key);
          return value;
        });
      });
      fc.assert(property, runs(30));
    });

    it('change nothing as a dry run or when refused, and come to the same across saves', () => {
      const property = fc.property(start, actions, (index, sequence) => {
        const plain = starts[index].copy();
        let saved = starts[index].copy();
        for (const action of sequence) {
          const isRefused =
            'command' in action &&
            attempt(() => saved.simulation.execute(action.command, { dryRun: true }));
          if (!isRefused) perform(plain, action);
          perform(saved, action);
          saved = saved.copy();
        }
        expect(saved.digest()).toBe(plain.digest());
      });
      fc.assert(property, runs(12));
    });
  });
}
