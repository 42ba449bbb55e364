import type { ExerciseAction, ExerciseView } from '@/lib/protocol/exercise';
import type { LabHandle } from './lab-handle';

/** The server's half. Progress is saved with the lab before it is reported. */

function describe(lab: LabHandle): Promise<ExerciseView> {
  return lab.read((worker, id) => worker.describeExercise(id));
}

function isPassing({ steps }: ExerciseView): boolean {
  return steps.find(({ passed }) => !passed)?.problems.length === 0;
}

export async function actOnExercise(lab: LabHandle, action: ExerciseAction): Promise<ExerciseView> {
  await lab.life.replace((worker, id) => worker.actOnExercise(id, action));
  return describe(lab);
}

/** Reading it is what grades it, except during a skip, which a change would have to wait for. */
export async function gradeExercise(lab: LabHandle): Promise<ExerciseView> {
  const view = await describe(lab);
  return isPassing(view) && lab.life.state !== 'skipping' ? actOnExercise(lab, 'grade') : view;
}

/** How long a last grading lets a lab make up lost time, or go on with a skip. */
const LAST_SKIP_MS = 1000;

/** For a lab that is about to be deleted. */
export async function gradeOneLastTime(lab: LabHandle): Promise<ExerciseView> {
  await lab.life.readClock();
  await lab.life.finishSkipWithin(LAST_SKIP_MS);
  const view = await describe(lab);
  return isPassing(view) ? actOnExercise(lab, 'grade') : view;
}
