import type { SimulationViews } from '@/engine/core/simulation';
import type { UnityCommands, UnityViews } from '@/engine/systems/unity';

/** The types of each system's commands and views. */
export interface Systems {
  unity: { commands: UnityCommands; views: UnityViews & SimulationViews };
}

export type SystemId = keyof Systems;
