import { z } from 'zod';
import { removeItem } from '../../../core/collections';
import { defineCommand, withAccess } from '../../../core/command';
import { referenceSchema } from '../../../core/input';
import { checkNameFree, nextId, requireObject } from '../../../core/objects';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import type { UnityState } from '../state';

/** How hosts are known on their networks. These are records only: no host logs in. */

const MOST_OF_EACH = 4096;
const WWN = /^([0-9a-f]{2}:){15}[0-9a-f]{2}$/i;
const IQN = /^(iqn|eui)\.[\w.:-]{1,219}$/i;

function checkRoom(objects: unknown[], nouns: string): Refusal | null {
  return objects.length < MOST_OF_EACH
    ? null
    : conflict('too_many', `There are at most ${MOST_OF_EACH} ${nouns}.`);
}

export const initiatorCommands = withAccess('system', {
  'initiator.create': defineCommand(
    z.strictObject({
      uid: z
        .string()
        .refine(
          (uid) => WWN.test(uid) || IQN.test(uid),
          'must be an IQN, or a WWN of 16 bytes with colons',
        ),
      host: referenceSchema.optional(),
    }),
    (state: UnityState, { uid, host }) => {
      const protocol = WWN.test(uid) ? 'FC' : 'iSCSI';
      const name = protocol === 'FC' ? uid.toUpperCase() : uid;
      const hostId = host === undefined ? null : requireObject(state.hosts, host, 'host').id;
      enforce(
        checkNameFree(state.initiators, name, 'host initiator') ??
          checkRoom(state.initiators, 'initiators'),
      );
      return {
        event: `Initiator ${name} was registered.`,
        apply() {
          const id = nextId(state, 'HostInitiator_');
          state.initiators.push({ id, name, protocol, hostId });
          return { id };
        },
      };
    },
  ),
  'initiator.modify': defineCommand(
    z.strictObject({ initiator: referenceSchema, host: referenceSchema }),
    (state: UnityState, input) => {
      const initiator = requireObject(state.initiators, input.initiator, 'initiator');
      const host = requireObject(state.hosts, input.host, 'host');
      return {
        event: `Initiator ${initiator.name} was given to host "${host.name}".`,
        apply: () => void (initiator.hostId = host.id),
      };
    },
  ),
  'initiator.delete': defineCommand(
    z.strictObject({ initiator: referenceSchema }),
    (state: UnityState, input) => {
      const initiator = requireObject(state.initiators, input.initiator, 'initiator');
      return {
        event: `Initiator ${initiator.name} was deleted.`,
        apply: () => removeItem(state.initiators, initiator),
      };
    },
  ),

  'hostAddress.create': defineCommand(
    z.strictObject({
      host: referenceSchema,
      address: z.string().regex(/^[\w.:-]{1,200}$/, 'must be an IP address or a network name'),
      netmask: z.ipv4('must be a mask such as 255.255.255.0').optional(),
      prefixLength: z.int().min(0).max(128).optional(),
    }),
    (state: UnityState, { address: name, netmask = null, prefixLength = null, ...input }) => {
      const host = requireObject(state.hosts, input.host, 'host');
      enforce(
        checkNameFree(state.hostAddresses, name, 'host address') ??
          checkRoom(state.hostAddresses, 'host addresses'),
      );
      return {
        event: `Host "${host.name}" was given the address ${name}.`,
        apply() {
          const id = nextId(state, 'HostNetworkAddress_');
          state.hostAddresses.push({ id, name, hostId: host.id, netmask, prefixLength });
          return { id };
        },
      };
    },
  ),
  'hostAddress.delete': defineCommand(
    z.strictObject({ address: referenceSchema }),
    (state: UnityState, input) => {
      const address = requireObject(state.hostAddresses, input.address, 'host address');
      return {
        event: `The host address ${address.name} was removed.`,
        apply: () => removeItem(state.hostAddresses, address),
      };
    },
  ),
});
