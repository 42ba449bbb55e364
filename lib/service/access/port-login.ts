import { isSameKey } from '@/lib/formats/keys';
import type { Identity } from '@/lib/protocol/lab';
import type { LabHandle } from '../labs/lab-handle';

/** On a hosted server, the emulated passwords are no secret, so a lab's own ports take only its own. */
export async function identifyAtPort(
  lab: LabHandle,
  name: string,
  password: string,
): Promise<Identity | null> {
  if (lab.portPassword === null) return lab.identify(name, password);
  return isSameKey(password, lab.portPassword) ? lab.identify(name) : null;
}
