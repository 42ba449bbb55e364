import { unknown, type Refusal } from '@/engine/core/refusal';

/** The lab that the server's front page opens. */
export const DEFAULT_LAB_ID = 'default';

/** Marks a request as the console's own, which the emulated login binds. */
export const CONSOLE_HEADER = 'TierLab-Console';

export const FASTEST_SPEED = 86_400;

export interface LabClock {
  now: string;
  /** Simulated seconds to a real one. 0 is paused. */
  speed: number;
  timeZone: string;
  /** Set while a skip runs. `to` is null when it lasts until jobs end. */
  skip: { from: string; to: string | null } | null;
}

export interface LabSummary {
  id: string;
  name: string;
  system: string;
  model: string;
  scenario: string;
  seed: number;
  sampling: number;
  createdAt: string;
  clock: LabClock;
  /** Changes whenever any view may have. */
  revision: string;
}

export interface Lab extends LabSummary {
  /** Opens its console. */
  url: string;
}

export function consolePath({ id, system }: Pick<Lab, 'id' | 'system'>): string {
  return `/labs/${encodeURIComponent(id)}/${system}`;
}

export function labNotFound(id: string): Refusal {
  return unknown('lab_not_found', `There is no lab "${id}".`);
}
