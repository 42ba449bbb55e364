import { findObject, type Named } from '../../../core/objects';
import type { Refusal } from '../../../core/refusal';
import { checkDeleteHost } from '../commands/hosts';
import type { AccessMask, Host, HostAddress, Initiator, Share } from '../objects';
import type { UnityState } from '../state';

export interface HostView extends Omit<Host, 'access'> {
  luns: (Named & { hlu: number; mask: AccessMask })[];
  addresses: HostAddress[];
  refusals: { delete: Refusal | null };
}

export function hostsView(state: UnityState): HostView[] {
  return state.hosts.map((host) => {
    const { access, ...settings } = structuredClone(host);
    return {
      ...settings,
      luns: access.map(({ resourceId: id, ...seen }) => ({
        id,
        name: findObject(state.resources, id)!.name,
        ...seen,
      })),
      addresses: structuredClone(state.hostAddresses.filter(({ hostId }) => hostId === host.id)),
      refusals: { delete: checkDeleteHost(host) },
    };
  });
}

export function initiatorsView(state: UnityState): Initiator[] {
  return structuredClone(state.initiators);
}

export function sharesView(state: UnityState): Share[] {
  return structuredClone(state.shares);
}
