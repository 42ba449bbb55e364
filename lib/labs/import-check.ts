import { ok } from 'node:assert';
import { copyState } from '@/engine/core/state-codec';
import { resumeSimulation, systemById } from '@/engine/systems/registry';
import { refuseDamaged, type LabContents } from './lab-file';

/** A checksum shows only that a file is whole. This tries a copy of the lab before it is let in. */
export function checkRunnable({ story: { scenario }, state }: LabContents): void {
  const system = systemById(scenario.system);
  try {
    ok(
      state.system === system.id &&
        state.model === scenario.model &&
        state.clock.timeZone === scenario.timeZone,
    );
    const trial = resumeSimulation(copyState(state));
    trial.skip({ advance: '10s' });
    trial.metrics(1);
    for (const view of ['jobs', 'alerts', 'events', 'metric-objects']) trial.view(view);
  } catch {
    refuseDamaged('the lab in it does not run');
  }
}
