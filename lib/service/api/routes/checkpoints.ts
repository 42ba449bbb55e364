import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import { checkpointSchema, labSchema, listOf } from '@/lib/protocol/schemas';
import {
  createCheckpoint,
  deleteCheckpoint,
  listCheckpoints,
  restoreCheckpoint,
} from '../../labs/checkpoints';
import { defineRoute } from '../route';

export const checkpointRoutes = [
  defineRoute({
    name: 'listCheckpoints',
    method: 'GET',
    path: '/labs/:id/checkpoints',
    summary: "List a lab's checkpoints",
    returns: listOf(checkpointSchema),
    handle: async ({ lab }) => ({ items: await listCheckpoints(lab()) }),
  }),
  defineRoute({
    name: 'createCheckpoint',
    method: 'POST',
    path: '/labs/:id/checkpoints',
    summary: "Keep a named copy of the lab's whole state",
    // A URL cannot hold a part that is only dots.
    body: z.strictObject({ name: nameSchema.regex(/[^.]/, 'must not be only dots') }),
    status: 201,
    returns: checkpointSchema,
    async handle({ lab, body, classes }) {
      const owner = classes.ownerOf(lab().record.id);
      if (owner) await classes.checkDisk(owner);
      return createCheckpoint(lab(), body.name);
    },
  }),
  defineRoute({
    name: 'restoreCheckpoint',
    method: 'POST',
    path: '/labs/:id/checkpoints/:name/restore',
    summary: 'Put the lab back to a checkpoint, clock and all',
    returns: labSchema,
    async handle({ lab, context, withUrl }) {
      await restoreCheckpoint(lab(), context.req.param('name')!.normalize());
      return withUrl(lab().summary);
    },
  }),
  defineRoute({
    name: 'deleteCheckpoint',
    method: 'DELETE',
    path: '/labs/:id/checkpoints/:name',
    summary: 'Delete a checkpoint',
    status: 204,
    handle: ({ lab, context }) => deleteCheckpoint(lab(), context.req.param('name')!.normalize()),
  }),
];
