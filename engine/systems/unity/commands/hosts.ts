import { z } from 'zod';
import { assignGiven, removeItem } from '../../../core/collections';
import { defineCommand, withAccess } from '../../../core/command';
import { descriptionSchema, nameSchema, referenceSchema, textSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { checkNameFree, nextId, requireObject } from '../../../core/objects';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import { plural } from '../../../core/units';
import { HOST_TYPES, type Host } from '../objects';
import type { UnityState } from '../state';
import { MOST_HOSTS, hluChangesSchema, planHluChanges, requireLuns, setLunsOf } from './access';

export function checkCreateHost(state: UnityState): Refusal | null {
  return state.hosts.length < MOST_HOSTS
    ? null
    : conflict('too_many_hosts', `There are at most ${MOST_HOSTS} hosts.`);
}

export function checkDeleteHost({ name, access, snapshotAccess }: Host): Refusal | null {
  const count = access.length + snapshotAccess.length;
  if (count === 0) return null;
  return conflict(
    'host_has_access',
    `Host "${name}" still has access to ${plural(count, 'LUN')}. Remove that first.`,
  );
}

function recordHostJob(state: UnityState, verb: string, { id, name }: Host): string {
  return recordJob(state, `${verb} host ${name}`, id, `${verb} host`).id;
}

const hostSchema = z.strictObject({
  name: nameSchema,
  description: descriptionSchema.optional(),
  osType: textSchema(85).optional(),
  luns: z.array(referenceSchema).max(MOST_HOSTS).optional(),
});

export const hostCommands = {
  // A storage administrator may give hosts access to storage, but not add or remove hosts.
  ...withAccess('system', {
    'host.create': defineCommand(
      hostSchema.extend({ hostType: z.enum(HOST_TYPES).default('manual') }),
      (state: UnityState, { hostType, name, description = '', osType = 'Linux', luns = [] }) => {
        enforce(checkNameFree(state.hosts, name, 'host') ?? checkCreateHost(state));
        const resources = requireLuns(state, luns);
        return {
          apply() {
            const host: Host = {
              id: nextId(state, 'Host_'),
              name,
              description,
              hostType,
              osType,
              access: [],
              snapshotAccess: [],
            };
            state.hosts.push(host);
            setLunsOf(host, resources);
            return { id: host.id, jobId: recordHostJob(state, 'Create', host) };
          },
        };
      },
    ),
    'host.delete': defineCommand(
      z.strictObject({ host: referenceSchema }),
      (state: UnityState, input) => {
        const host = requireObject(state.hosts, input.host, 'host');
        enforce(checkDeleteHost(host));
        return {
          apply() {
            removeItem(state.hosts, host);
            const isOthers = ({ hostId }: { hostId: string | null }): boolean => hostId !== host.id;
            state.hostAddresses = state.hostAddresses.filter(isOthers);
            for (const share of state.shares) share.hosts = share.hosts.filter(isOthers);
            for (const initiator of state.initiators)
              if (!isOthers(initiator)) initiator.hostId = null;
            return { jobId: recordHostJob(state, 'Delete', host) };
          },
        };
      },
    ),
  }),
  'host.modify': defineCommand(
    hostSchema
      .partial()
      .extend({ host: referenceSchema, hlus: hluChangesSchema.optional() })
      .refine(({ luns, hlus }) => !luns || !hlus, 'takes luns or hlus, but not both'),
    (state: UnityState, { host: reference, luns, hlus = [], ...settings }) => {
      const host = requireObject(state.hosts, reference, 'host');
      enforce(checkNameFree(state.hosts, settings.name, 'host', host));
      const resources = luns && requireLuns(state, luns);
      const renumber = planHluChanges(state, host, hlus);
      return {
        apply() {
          assignGiven(host, settings);
          renumber();
          if (resources) setLunsOf(host, resources);
          return { id: host.id, jobId: recordHostJob(state, 'Modify', host) };
        },
      };
    },
  ),
};
