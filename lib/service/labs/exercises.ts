import type { ExerciseAction, ExerciseView } from '@/lib/protocol/exercise';
import type { LabHandle } from './lab-handle';

/** The server's half. Progress is saved with the lab before it is reported. */

function describe(lab: LabHandle): Promise<ExerciseView> {
  return lab.read((worker, id) => worker.describeExercise(id));
}

export async function actOnExercise(lab: LabHandle, action: ExerciseAction): Promise<ExerciseView> {
  await lab.replaceState((worker, id) => worker.actOnExercise(id, action));
  return describe(lab);
}

/** Reading it is what grades it, except during a skip, which a change would have to wait for. */
export async function gradeExercise(lab: LabHandle): Promise<ExerciseView> {
  const view = await describe(lab);
  const isPassing = view.steps.find(({ passed }) => !passed)?.problems.length === 0;
  return isPassing && lab.reading.skip === null ? actOnExercise(lab, 'grade') : view;
}
