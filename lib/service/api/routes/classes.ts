import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import { RefusalError, refuse, unknown } from '@/engine/core/refusal';
import {
  CLASS_FAULTS,
  type ClassSummary,
  type FaultOutcome,
  type RosterRow,
} from '@/lib/protocol/classes';
import { listOf } from '@/lib/protocol/schemas';
import type { ClassRecord } from '../../class-records';
import { QUOTAS } from '../../classes/classes';
import { injectClassFault } from '../../classes/faults';
import { describeClass, resultsCsv, summarizeClass } from '../../classes/roster';
import { defineRoute, download, type Call } from '../route';

export const rosterRowSchema = z.object({
  id: z.string(),
  learnerId: z.string(),
  learner: z.string(),
  exercise: z.string(),
  title: z.string(),
  labId: z.string().nullable(),
  state: z.enum(['waiting', 'working', 'finished']),
  step: z.string().nullable(),
  score: z.number(),
  hints: z.int(),
  solutions: z.int(),
  seconds: z.int(),
}) satisfies z.ZodType<RosterRow>;

const summarySchema = z.object({
  id: z.string(),
  name: z.string(),
  joinPath: z.string(),
  exercises: z.array(z.string()),
  hidesSolutions: z.boolean(),
  learnerCount: z.int(),
  createdAt: z.iso.datetime(),
  endedAt: z.iso.datetime().nullable(),
}) satisfies z.ZodType<ClassSummary>;
const classSchema = summarySchema.extend({ roster: z.array(rosterRowSchema) });

function classOf({ classes, context }: Call<unknown, unknown>): ClassRecord {
  return classes.get(context.req.param('classId')!);
}

export const classRoutes = [
  defineRoute({
    name: 'listClasses',
    method: 'GET',
    path: '/classes',
    summary: 'List the classes',
    returns: listOf(summarySchema),
    handle: (call) => ({
      items: call.classes.classes.map((record) => summarizeClass(call, record)),
    }),
  }),
  defineRoute({
    name: 'createClass',
    method: 'POST',
    path: '/classes',
    summary: 'Open a class',
    body: z.strictObject({
      name: nameSchema,
      exercises: z.array(z.string()).min(1).max(QUOTAS.labs),
      hidesSolutions: z.boolean().default(false),
    }),
    status: 201,
    returns: summarySchema,
    async handle(call) {
      const names = call.body.exercises.map(
        (name) => call.scenarios.getExercise(name).scenario.name,
      );
      return summarizeClass(
        call,
        await call.classes.create({ ...call.body, exercises: [...new Set(names)] }),
      );
    },
  }),
  defineRoute({
    name: 'getClass',
    method: 'GET',
    path: '/classes/:classId',
    summary: 'Describe a class, with its roster',
    returns: classSchema,
    handle: (call) => describeClass(call, classOf(call)),
  }),
  defineRoute({
    name: 'modifyClass',
    method: 'POST',
    path: '/classes/:classId',
    summary: 'Hide or show its solutions',
    body: z.strictObject({ hidesSolutions: z.boolean() }),
    returns: summarySchema,
    async handle(call) {
      const record = await call.classes.modify(classOf(call).id, call.body);
      const labs = call.classes
        .learnersOf(record.id)
        .flatMap((learner) => call.classes.labsOf(learner));
      for (const lab of labs) lab.life.ledger.announceChange();
      return summarizeClass(call, record);
    },
  }),
  defineRoute({
    name: 'getResults',
    method: 'GET',
    path: '/classes/:classId/results',
    summary: 'Download its roster as CSV',
    returns: 'text/csv',
    async handle(call) {
      const view = await describeClass(call, classOf(call));
      return download(resultsCsv(view), 'text/csv; charset=utf-8', `${view.name} results`, 'csv');
    },
  }),
  defineRoute({
    name: 'injectClassFault',
    method: 'POST',
    path: '/classes/:classId/faults',
    summary: 'Fail a drive (on a VSP, a controller) or the power, in one of its labs or in all',
    body: z.strictObject({ fault: z.enum(CLASS_FAULTS), labId: z.string().optional() }),
    returns: listOf(
      z.object({ labId: z.string(), learner: z.string(), refusal: z.string().nullable() }),
    ),
    async handle(call) {
      const { classes, body } = call;
      const targets = classes
        .learnersOf(classOf(call).id)
        .flatMap((learner) =>
          classes
            .labsOf(learner)
            .map((lab) => ({ lab, labId: lab.record.id, learner: learner.name })),
        )
        .filter(({ labId }) => labId === (body.labId ?? labId));
      if (targets.length === 0)
        refuse(
          unknown(
            'lab_not_found',
            body.labId
              ? `This class has no lab "${body.labId}".`
              : 'No one has started an exercise.',
          ),
        );
      const outcomes = targets.map(({ lab, ...target }): Promise<FaultOutcome> =>
        injectClassFault(lab, body.fault).then(
          () => ({ ...target, refusal: null }),
          (error: unknown) =>
            error instanceof RefusalError
              ? { ...target, refusal: error.message }
              : Promise.reject(error),
        ),
      );
      return { items: await Promise.all(outcomes) };
    },
  }),
  defineRoute({
    name: 'removeLearner',
    method: 'DELETE',
    path: '/classes/:classId/learners/:learnerId',
    summary: 'Remove a learner, with their labs and results',
    status: 204,
    handle(call) {
      const learner = call.classes
        .learnersOf(classOf(call).id)
        .find(({ id }) => id === call.context.req.param('learnerId'));
      return call.classes.remove(
        learner ?? refuse(unknown('learner_not_found', 'This class has no such learner.')),
      );
    },
  }),
  defineRoute({
    name: 'endClass',
    method: 'POST',
    path: '/classes/:classId/end',
    summary: 'Grade its labs a last time, and delete them. Its results stay',
    returns: classSchema,
    async handle(call) {
      await call.classes.end(classOf(call).id);
      return describeClass(call, classOf(call));
    },
  }),
  defineRoute({
    name: 'deleteClass',
    method: 'DELETE',
    path: '/classes/:classId',
    summary: 'Delete a class, its labs and its results',
    status: 204,
    handle: (call) => call.classes.delete(classOf(call).id),
  }),
];
