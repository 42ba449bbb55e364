import { RefusalError, conflict, invalid, refuse, unknown } from '@/engine/core/refusal';
import type { ExerciseStep } from '@/engine/scenario/exercise';
import type { Progress } from '@/lib/formats/lab-file';
import type { ExerciseAction, ExerciseView } from '@/lib/protocol/exercise';
import { problemWith } from './exercise-checks';
import type { RunningLab } from './running-lab';

/** A learner's way through an exercise. This runs in the lab's worker. */

function stepsOf({ story }: RunningLab): ExerciseStep[] {
  return (
    story.scenario.exercise?.steps ??
    refuse(unknown('exercise_not_found', 'This lab has no exercise.'))
  );
}

function progressOf({ story }: RunningLab): Progress {
  return story.progress ?? { passed: 0, hintsShown: [], solutionsShown: [] };
}

function hintsShownFor({ hintsShown }: Progress, step: number): number {
  return hintsShown.filter((each) => each === step).length;
}

function problemsOf({ simulation }: RunningLab, { checks }: ExerciseStep): string[] {
  return checks.flatMap((check) => problemWith(simulation, check) ?? []);
}

export function describeExercise(lab: RunningLab): ExerciseView {
  const steps = stepsOf(lab);
  const progress = progressOf(lab);
  const { passed, solutionsShown } = progress;
  const { name, title = name } = lab.story.scenario;
  return {
    name,
    title,
    score: passed / steps.length,
    hidesSolutions: false,
    steps: steps.map((step, index) => {
      const usedSolution = solutionsShown.includes(index);
      return {
        title: step.title,
        passed: index < passed,
        text: index <= passed ? step.text : null,
        usedSolution,
        problems: index === passed ? problemsOf(lab, step) : [],
        hints: step.hints.slice(0, hintsShownFor(progress, index)),
        hintCount: step.hints.length,
        solution:
          usedSolution || index < passed
            ? { explanation: step.explanation, steps: step.solution }
            : null,
      };
    }),
  };
}

function grade(lab: RunningLab, progress: Progress): void {
  const steps = stepsOf(lab);
  while (progress.passed < steps.length && problemsOf(lab, steps[progress.passed]).length === 0)
    progress.passed += 1;
}

/** A learner may have done part of it already, so a refusal matters only if the step then fails. */
async function runSolution(lab: RunningLab, { solution }: ExerciseStep): Promise<string[]> {
  const refusals: string[] = [];
  for (const step of solution) {
    try {
      if ('type' in step) lab.execute(step);
      else await lab.skip(step);
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      refusals.push(error.message);
    }
  }
  return refusals;
}

function openStep(lab: RunningLab, { passed }: Progress): ExerciseStep {
  return (
    stepsOf(lab).at(passed) ?? refuse(conflict('exercise_finished', 'Every step has been passed.'))
  );
}

function showHint(lab: RunningLab, progress: Progress): void {
  if (hintsShownFor(progress, progress.passed) >= openStep(lab, progress).hints.length)
    refuse(conflict('no_more_hints', 'This step has no more hints.'));
  progress.hintsShown.push(progress.passed);
}

function showSolution(lab: RunningLab, progress: Progress): void {
  openStep(lab, progress);
  if (!progress.solutionsShown.includes(progress.passed))
    progress.solutionsShown.push(progress.passed);
}

async function solve(lab: RunningLab, progress: Progress): Promise<void> {
  grade(lab, progress);
  showSolution(lab, progress);
  const { passed } = progress;
  const step = openStep(lab, progress);
  const refusals = await runSolution(lab, step);
  grade(lab, progress);
  if (progress.passed > passed) return;
  const [cause] = [...refusals, ...problemsOf(lab, step)];
  refuse(
    conflict(
      'solution_failed',
      `The solution no longer works in this lab. ${cause} Start over, or undo what is in its way.`,
    ),
  );
}

const ACTIONS = { grade, hint: showHint, solution: showSolution, solve };

/** `solve` can be refused after it has changed the lab, so give it a copy. */
export async function act(lab: RunningLab, action: ExerciseAction): Promise<void> {
  const progress = structuredClone(progressOf(lab));
  await ACTIONS[action](lab, progress);
  lab.story.progress = progress;
}

/** For a new file, on a lab that is then thrown away: each step must be open until its solution has run. */
export async function rehearse(lab: RunningLab): Promise<void> {
  for (const [index, step] of stepsOf(lab).entries()) {
    const fault = (part: string, cause: string): never =>
      refuse(
        invalid(
          'exercise_unsound',
          `Step ${index + 1}, "${step.title}", ${cause}`,
          `exercise.steps.${index}.${part}`,
        ),
      );
    const problems = (): string[] => {
      try {
        return problemsOf(lab, step);
      } catch (error) {
        if (!(error instanceof RefusalError)) throw error;
        return fault('checks', `has a check that cannot be made. ${error.message}`);
      }
    };
    if (problems().length === 0) fault('checks', 'is passed before anything has been done for it.');
    const [refusal] = await runSolution(lab, step);
    if (refusal) fault('solution', `has a solution that is refused. ${refusal}`);
    const [problem] = problems();
    if (problem) fault('solution', `is not passed by its solution. ${problem}`);
  }
}
