import { z } from 'zod';
import { assignGiven, removeItem } from '../../../core/collections';
import { defineCommand } from '../../../core/command';
import { descriptionSchema, nameSchema, referenceSchema, textSchema } from '../../../core/input';
import { recordJob } from '../../../core/jobs';
import { checkNameFree, findObject, nextId, requireObject } from '../../../core/objects';
import { conflict, enforce, refuse } from '../../../core/refusal';
import { SHARE_ACCESS, type Share } from '../objects';
import type { UnityState } from '../state';
import { requireResource } from '../storage';
import { MOST_HOSTS } from './access';

const MOST_SHARES = 4096;

const settingsSchema = z
  .strictObject({
    description: descriptionSchema,
    defaultAccess: z.enum(SHARE_ACCESS),
    hosts: z
      .array(z.strictObject({ host: referenceSchema, access: z.enum(SHARE_ACCESS) }))
      .max(MOST_HOSTS),
  })
  .partial();

function planSettings(
  state: UnityState,
  { description, defaultAccess, hosts }: z.output<typeof settingsSchema>,
): Partial<Share> {
  const entries = hosts?.map(({ host, access }) => ({
    hostId: requireObject(state.hosts, host, 'host').id,
    access,
  }));
  return { description, defaultAccess, hosts: entries };
}

function recordShareJob(state: UnityState, verb: string, { id, name }: Share): string {
  return recordJob(state, `${verb} NFS share ${name}`, id, `${verb} share`).id;
}

export const shareCommands = {
  'share.create': defineCommand(
    settingsSchema.extend({
      name: nameSchema,
      fileSystem: referenceSchema,
      path: textSchema(1024).startsWith('/', 'must begin with /').default('/'),
    }),
    (state: UnityState, { name, path, ...input }) => {
      const fileSystem = requireResource(state, 'fileSystem', input.fileSystem);
      if (fileSystem.variant === 'SMB')
        refuse(conflict('not_nfs', `"${fileSystem.name}" is served by SMB only.`, 'fileSystem'));
      if (state.shares.length >= MOST_SHARES)
        refuse(conflict('too_many', `There are at most ${MOST_SHARES} shares.`));
      const neighbours = state.shares.filter(
        ({ fileSystemId }) =>
          findObject(state.resources, fileSystemId)!.parentId === fileSystem.parentId,
      );
      enforce(checkNameFree(neighbours, name, 'share'));
      const settings = planSettings(state, input);
      return {
        apply() {
          const id = nextId(state, 'NFSShare_');
          const share: Share = {
            id,
            name,
            fileSystemId: fileSystem.id,
            path,
            description: '',
            defaultAccess: 'none',
            hosts: [],
          };
          state.shares.push(assignGiven(share, settings));
          return { id, jobId: recordShareJob(state, 'Create', share) };
        },
      };
    },
  ),
  'share.modify': defineCommand(
    settingsSchema.extend({ share: referenceSchema }),
    (state: UnityState, input) => {
      const share = requireObject(state.shares, input.share, 'share');
      const settings = planSettings(state, input);
      return {
        apply: () => ({
          id: share.id,
          jobId: recordShareJob(state, 'Modify', assignGiven(share, settings)),
        }),
      };
    },
  ),
  'share.delete': defineCommand(
    z.strictObject({ share: referenceSchema }),
    (state: UnityState, input) => {
      const share = requireObject(state.shares, input.share, 'share');
      return {
        apply() {
          removeItem(state.shares, share);
          return { jobId: recordShareJob(state, 'Delete', share) };
        },
      };
    },
  ),
};
