import { describe, expect, it } from 'vitest';
import { sumOf } from '@/engine/core/collections';
import { copyState } from '@/engine/core/state-codec';
import { buildScenario } from '@/engine/scenario';
import { SYSTEMS, resumeSimulation } from '@/engine/systems/registry';
import { TOURS } from '@/lib/protocol/tours';
import { exercisesDir, scenariosDir } from '@/lib/server/package';
import { catalogueIn } from '@/lib/server/scenario-folders';
import { act, describeExercise } from '@/lib/worker/exercise-progress';
import { runningLab } from '@/tests/support/running-lab';

const catalogue = catalogueIn({ builtIn: scenariosDir, builtInExercises: exercisesDir });
const { items, errors } = catalogue.list('exercises');

describe('the built-in exercises', () => {
  it('are eight for Unity, and two for each other system', () => {
    expect(errors).toEqual([]);
    for (const { id } of SYSTEMS)
      expect(items.filter(({ system }) => system === id).length).toBeGreaterThanOrEqual(
        id === 'unity' ? 8 : 2,
      );
  });

  it.each(items.map(({ name }) => name))(
    '%s starts at 0, is not passed by waiting, and is by its solution',
    async (name) => {
      const { scenario } = catalogue.get(name);
      const { state } = buildScenario(scenario);
      const [waiting, solving] = [1, 2].map(() =>
        runningLab(scenario, resumeSimulation(copyState(state))),
      );
      // Past a night's relocation.
      for (const advance of ['0s', '1h', '8h', '16h']) {
        await waiting.skip({ advance });
        await act(waiting, 'grade');
        expect(describeExercise(waiting).score).toBe(0);
      }
      const { length } = scenario.exercise!.steps;
      for (let solved = 1; solved <= length; solved++) {
        await act(solving, 'solve');
        expect(describeExercise(solving).score).toBe(solved / length);
      }
    },
  );
});

describe('the tours', () => {
  it.each(SYSTEMS.map(({ id }) => `${id}-demo`))(
    'that of %s takes under two minutes, and its lab accepts every step',
    (name) => {
      expect(sumOf(TOURS[name], ({ seconds }) => seconds)).toBeLessThan(120);
      // Its history is left out, as no step depends on that.
      const lab = buildScenario({ ...catalogue.get(name).scenario, warmUp: '10m' });
      const openedAtMs = lab.nowMs;
      for (const step of TOURS[name].flatMap(({ steps = [] }) => steps)) {
        if ('type' in step) lab.execute(step);
        else lab.skip(step);
      }
      expect(lab.nowMs).toBeGreaterThan(openedAtMs);
    },
  );
});
