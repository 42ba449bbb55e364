import { createContext, use } from 'react';
import type { Refusal } from '@/engine/core/refusal';
import type { Identity } from '@/lib/protocol/lab';

/** What never changes about the lab on screen, so that a ticking clock redraws only itself. */
export interface LabIdentity {
  id: string;
  name: string;
  system: string;
  scenario: string;
  timeZone: string;
  /** The path of its console. */
  home: string;
}

export const LabContext = createContext<LabIdentity | null>(null);

export function useLabIdentity(): LabIdentity {
  const identity = use(LabContext);
  if (!identity) throw new Error('This component must be inside a lab.');
  return identity;
}

/** Whoever is logged in to the emulated array. Null owns the lab, and may do anything. */
export const UserContext = createContext<Identity | null>(null);

/** Why the user's role cannot run a type of command, if it cannot. */
export function useRoleRefusal(commandType: string | undefined): Refusal | undefined {
  const user = use(UserContext);
  return commandType === undefined ? undefined : user?.refusals[commandType];
}
