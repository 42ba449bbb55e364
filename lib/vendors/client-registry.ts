import type { SystemId } from '@/lib/protocol/systems';
import type { ClientSupport } from './client-support';
import { onefsClients } from './onefs/clients';
import { ontapClients } from './ontap/clients';
import { unityClients } from './unity/clients';
import { vnxClients } from './vnx2/clients';
import { vspClients } from './vsp/clients';

const CLIENT_SUPPORT: Record<SystemId, ClientSupport> = {
  unity: unityClients,
  vnx2: vnxClients,
  ontap: ontapClients,
  onefs: onefsClients,
  vsp: vspClients,
};

export function clientSupportOf(system: string): ClientSupport {
  return CLIENT_SUPPORT[system as SystemId];
}
