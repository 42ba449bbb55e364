import { z } from 'zod';
import { assignGiven, removeItem } from '../../../core/collections';
import { defineCommand, withAccess } from '../../../core/command';
import { descriptionSchema, nameSchema, referenceSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { checkNameFree, nextId, requireObject } from '../../../core/objects';
import { conflict, enforce, type Refusal } from '../../../core/refusal';
import { plural } from '../../../core/units';
import type { Resource } from '../../../fast/resource';
import { OS_TYPES, type Host } from '../objects';
import type { UnityState } from '../state';
import { isBlock } from '../storage';

const MOST_HOSTS = 1024;

/** A whole list, which takes the place of the one before. */
export const referencesSchema = z.array(referenceSchema).max(MOST_HOSTS);

/** A LUN keeps its number for as long as the host has access to it; a new one gets the lowest free. */
function setAccess(host: Host, resourceId: string, hasAccess: boolean): void {
  const entry = host.access.find((access) => access.resourceId === resourceId);
  if (entry && !hasAccess) removeItem(host.access, entry);
  if (entry || !hasAccess) return;
  const taken = new Set(host.access.map(({ hlu }) => hlu));
  let hlu = 0;
  while (taken.has(hlu)) hlu += 1;
  host.access.push({ resourceId, hlu });
}

export function setHostsOf(state: UnityState, resource: Resource, hosts: Host[]): void {
  for (const host of state.hosts) setAccess(host, resource.id, hosts.includes(host));
}

function setLunsOf(host: Host, luns: Resource[]): void {
  host.access = host.access.filter(({ resourceId }) => luns.some(({ id }) => id === resourceId));
  for (const { id } of luns) setAccess(host, id, true);
}

function requireLuns(state: UnityState, references: string[]): Resource[] {
  const block = state.resources.filter(isBlock);
  return references.map((reference) => requireObject(block, reference, 'LUN'));
}

export function checkCreateHost(state: UnityState): Refusal | null {
  return state.hosts.length < MOST_HOSTS
    ? null
    : conflict('too_many_hosts', `There are at most ${MOST_HOSTS} hosts.`);
}

export function checkDeleteHost({ name, access }: Host): Refusal | null {
  if (access.length === 0) return null;
  return conflict(
    'host_has_access',
    `Host "${name}" still has access to ${plural(access.length, 'LUN')}. Remove that first.`,
  );
}

function recordHostJob(state: UnityState, verb: string, { id, name }: Host): string {
  return recordJob(state, `${verb} host ${name}`, id, `${verb} host`).id;
}

const hostSchema = z.strictObject({
  name: nameSchema,
  description: descriptionSchema.optional(),
  osType: z.enum(OS_TYPES).optional(),
  luns: referencesSchema.optional(),
});

export const hostCommands = {
  // A storage administrator may give hosts access to storage, but not add or remove hosts.
  ...withAccess('system', {
    'host.create': defineCommand(
      hostSchema,
      (state: UnityState, { name, description = '', osType = 'Linux', luns = [] }) => {
        enforce(checkNameFree(state.hosts, name, 'host') ?? checkCreateHost(state));
        const resources = requireLuns(state, luns);
        return {
          apply() {
            const host: Host = {
              id: nextId(state, 'Host_'),
              name,
              description,
              osType,
              access: [],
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
            return { jobId: recordHostJob(state, 'Delete', host) };
          },
        };
      },
    ),
  }),
  'host.modify': defineCommand(
    hostSchema.partial().extend({ host: referenceSchema }),
    (state: UnityState, { host: reference, luns, ...settings }) => {
      const host = requireObject(state.hosts, reference, 'host');
      enforce(checkNameFree(state.hosts, settings.name, 'host', host));
      const resources = luns && requireLuns(state, luns);
      return {
        apply() {
          assignGiven(host, settings);
          if (resources) setLunsOf(host, resources);
          return { id: host.id, jobId: recordHostJob(state, 'Modify', host) };
        },
      };
    },
  ),
};
