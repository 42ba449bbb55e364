import { createContext, use } from 'react';

/** What never changes about the lab on screen, so that a ticking clock redraws only itself. */
export interface LabIdentity {
  id: string;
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
