import { raiseAlert } from '../../core/alerts';
import type { Route } from './route';

export type OtherCopy = 'primary' | 'mirror' | 'drives' | 'parity';

const SOURCES: Record<OtherCopy, string> = {
  primary: 'the primary copy',
  mirror: 'the mirror',
  drives: 'the drives',
  parity: 'the rest of the parity group',
};

/** Checks the integrity codes of a transfer. A damaged one is reported, and the caller must use the other copy. */
export function isDamaged({ vsp, ldev }: Route, otherCopy: OtherCopy): boolean {
  if (!ldev.isSabotaged) return false;
  ldev.isSabotaged = false;
  raiseAlert(vsp, {
    severity: 'warning',
    subjectId: ldev.id,
    message: `An integrity code did not match in a transfer for LDEV ${ldev.name}. The data was taken from ${SOURCES[otherCopy]} instead.`,
    resolution: 'None is needed. The host got the right data.',
  });
  return true;
}
