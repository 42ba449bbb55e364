import type { SimulationCommands, SimulationViews } from '@/engine/core/simulation';
import type { UnityCommands, UnityViews } from '@/engine/systems/unity';

/** The types of each system's commands and views. */
export interface Systems {
  unity: { commands: UnityCommands & SimulationCommands; views: UnityViews & SimulationViews };
}

export type SystemId = keyof Systems;
