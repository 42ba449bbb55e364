import { raiseAlert } from '@/engine/core/alerts';
import { RefusalError, type Refusal } from '@/engine/core/refusal';
import type { RunningLab } from './running-lab';
import type { JournalEntry } from './saved-lab';

/**
 * Runs the commands that followed a lab's last save. If an older release saved it, jobs may now take
 * longer than they did, so a command that is refused waits for them. One that is refused even then is
 * left out with an alert, rather than have the whole lab set aside.
 */
export async function replay(
  lab: RunningLab,
  journal: JournalEntry[],
  isUpgraded: boolean,
): Promise<void> {
  for (const { atMs, command } of journal) {
    await lab.runTo({ toMs: atMs, stopWhenIdle: false });
    if (!isUpgraded) {
      lab.execute(command);
      continue;
    }
    if (refusalOf(lab, command) === null) continue;
    await lab.runTo(lab.simulation.destinationOf({ until: 'idle' }));
    const refusal = refusalOf(lab, command);
    if (refusal === null) continue;
    raiseAlert(lab.simulation.state, {
      severity: 'warning',
      subjectId: 'system',
      message: `A command (${Object(command).type}) from before TierLab was upgraded could not be repeated. ${refusal.detail}`,
    });
  }
}

function refusalOf(lab: RunningLab, command: unknown): Refusal | null {
  try {
    lab.execute(command);
    return null;
  } catch (error) {
    if (error instanceof RefusalError) return error.refusal;
    throw error;
  }
}
