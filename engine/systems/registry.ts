import type { LabState } from '../core/lab-state';
import { invalid, refuse } from '../core/refusal';
import { Simulation, type GrowthWatch } from '../simulation';
import type { SystemDefinition } from '../simulation/system';
import type { TapeShelf } from '../workload/tape';
import { onefs } from './onefs';
import { ontap } from './ontap';
import { unity } from './unity';
import { vnx2 } from './vnx2';
import { vsp } from './vsp';

export const SYSTEMS: SystemDefinition[] = [unity, vnx2, ontap, onefs, vsp];

export function systemById(id: string): SystemDefinition {
  const known = SYSTEMS.map((system) => system.id).join(', ');
  return (
    SYSTEMS.find((system) => system.id === id) ??
    refuse(invalid('unknown_system', `There is no system "${id}". Use: ${known}.`, 'system'))
  );
}

export function resumeSimulation(
  state: LabState,
  tapes?: TapeShelf,
  watch?: GrowthWatch,
): Simulation {
  return new Simulation(systemById(state.system), state, tapes, watch);
}
