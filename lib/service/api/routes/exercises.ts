import { z } from 'zod';
import { forbidden, refuse } from '@/engine/core/refusal';
import { stepSchema } from '@/engine/scenario/step';
import type { ExerciseAction, ExerciseView } from '@/lib/protocol/exercise';
import { listOf, scenarioSummarySchema } from '@/lib/protocol/schemas';
import { actOnExercise, gradeExercise } from '../../labs/exercises';
import { defineRoute, type Call, type Route } from '../route';

const exerciseSchema = z.object({
  name: z.string(),
  title: z.string(),
  score: z.number().describe('From 0 to 1.'),
  hidesSolutions: z.boolean(),
  steps: z.array(
    z.object({
      title: z.string(),
      passed: z.boolean(),
      text: z.string().nullable().describe('Null until the step is reached.'),
      problems: z.array(z.string()).describe('What is still wrong in the first open step.'),
      hints: z.array(z.string()).describe('Those that have been asked for.'),
      hintCount: z.int(),
      solution: z.object({ explanation: z.string(), steps: z.array(stepSchema) }).nullable(),
      usedSolution: z.boolean(),
    }),
  ),
}) satisfies z.ZodType<ExerciseView>;

/** From the learner whose lab it is, if their instructor has said so. */
function hidesSolutions({ actor, classes, lab }: Call<unknown, unknown>): boolean {
  const owner = classes.ownerOf(lab().record.id);
  return Boolean(
    owner?.classId && owner === actor.learner && classes.get(owner.classId).hidesSolutions,
  );
}

async function report(call: Call<unknown, unknown>, view: ExerciseView): Promise<ExerciseView> {
  await call.classes.noteProgress(call.lab().record.id, view);
  if (!hidesSolutions(call)) return view;
  return {
    ...view,
    hidesSolutions: true,
    steps: view.steps.map((step) => ({ ...step, solution: null })),
  };
}

function actionRoute(name: string, action: ExerciseAction, summary: string): Route {
  return defineRoute({
    name,
    summary,
    method: 'POST',
    path: `/labs/:id/exercise/${action}`,
    returns: exerciseSchema,
    async handle(call) {
      if (action !== 'hint' && hidesSolutions(call))
        refuse(forbidden('solutions_hidden', 'The instructor has hidden the solutions.'));
      return report(call, await actOnExercise(call.lab(), action));
    },
  });
}

export const exerciseRoutes = [
  defineRoute({
    name: 'listExercises',
    method: 'GET',
    path: '/exercises',
    summary: 'List the exercises. They are added and deleted as scenarios are',
    returns: listOf(scenarioSummarySchema),
    handle: ({ scenarios }) => ({ items: scenarios.list('exercises').items }),
  }),
  defineRoute({
    name: 'getExercise',
    method: 'GET',
    path: '/labs/:id/exercise',
    summary: "Grade a lab's exercise. Steps are passed in order, and then stay passed",
    returns: exerciseSchema,
    handle: async (call) => report(call, await gradeExercise(call.lab())),
  }),
  actionRoute('showHint', 'hint', 'Show the next hint of the first open step'),
  actionRoute('showSolution', 'solution', 'Show the solution of the first open step'),
  actionRoute('solveStep', 'solve', 'Run the solution of the first open step'),
];
