import type { CommandInput } from '@/engine/core/command';
import type { SimulationCommands, SimulationViews } from '@/engine/simulation';
import type { OnefsCommands, OnefsViews } from '@/engine/systems/onefs';
import type { OntapCommands, OntapViews } from '@/engine/systems/ontap';
import type { UnityCommands, UnityViews } from '@/engine/systems/unity';
import type { VnxCommands, VnxViews } from '@/engine/systems/vnx2';
import type { VspCommands, VspViews } from '@/engine/systems/vsp';

/** The types of each system's commands and views. */
export interface Systems {
  unity: { commands: UnityCommands & SimulationCommands; views: UnityViews & SimulationViews };
  vnx2: { commands: VnxCommands & SimulationCommands; views: VnxViews & SimulationViews };
  ontap: { commands: OntapCommands & SimulationCommands; views: OntapViews & SimulationViews };
  onefs: { commands: OnefsCommands & SimulationCommands; views: OnefsViews & SimulationViews };
  vsp: { commands: VspCommands & SimulationCommands; views: VspViews & SimulationViews };
}

export type SystemId = keyof Systems;

/** Where the system is not known, a view of any of them. */
export type ViewName<System extends SystemId> = System extends SystemId
  ? keyof Systems[System]['views'] & string
  : never;

export type ViewOf<System extends SystemId, Name> = System extends SystemId
  ? Systems[System]['views'][Name & keyof Systems[System]['views']]
  : never;

export interface AnyCommand {
  type: string;
}

/** Where the system is not known, a command of any of them. */
export type CommandOf<System extends SystemId> = AnyCommand &
  (System extends SystemId ? CommandInput<Systems[System]['commands']> : never);
