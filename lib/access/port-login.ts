import { refuse, unauthenticated } from '@/engine/core/refusal';
import type { Identity } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { isSameKey } from './keys';

/** On a hosted server, the emulated passwords are no secret, so a lab's own ports take only its own. */
export async function identifyAtPort(
  lab: LabHandle,
  name: string,
  password: string,
): Promise<Identity | null> {
  if (lab.portPassword === null) return lab.identify(name, password);
  return isSameKey(password, lab.portPassword) ? lab.identify(name) : null;
}

export async function logInAtPort(
  lab: LabHandle,
  name: string,
  password: string,
): Promise<Identity> {
  return (
    (await identifyAtPort(lab, name, password)) ??
    refuse(unauthenticated('login_failed', 'The user name or password is wrong.'))
  );
}
