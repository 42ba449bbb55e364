import { RefusalError, conflict, refuse } from '@/engine/core/refusal';
import type { ClassFault } from '@/lib/protocol/classes';
import type { LabHandle } from '../labs/lab-handle';

/** Faults that mean something on every system, so that one can be given to a whole class. */

interface Part {
  id: string;
  /** Of a drive, on the systems that keep spares. */
  usage?: string;
}

const UNUSED = ['free', 'spare', 'system'];

async function commandsFor(lab: LabHandle, fault: ClassFault): Promise<object[]> {
  if (fault === 'power') return [{ type: 'power.fail' }];
  if (lab.record.scenario.system === 'vsp')
    return ((await lab.view('controllers')) as Part[]).map(({ id }) => ({
      type: 'controller.fail',
      controller: id,
    }));
  const drives = (await lab.view('drives')) as Part[];
  return drives
    .filter(({ usage = '' }) => !UNUSED.includes(usage))
    .map(({ id }) => ({ type: 'drive.fail', drive: id }));
}

/** Runs the first of its commands that the lab accepts. */
export async function injectClassFault(lab: LabHandle, fault: ClassFault): Promise<void> {
  let refusal = conflict('nothing_to_fail', 'No drive is in use.');
  for (const command of await commandsFor(lab, fault)) {
    try {
      await lab.execute(command);
      return;
    } catch (error) {
      if (!(error instanceof RefusalError)) throw error;
      refusal =
        error.refusal.code === 'unknown_command'
          ? conflict('no_such_fault', 'This system has no such fault.')
          : error.refusal;
    }
  }
  refuse(refusal);
}
