import { z } from 'zod';
import { nameSchema } from '@/engine/core/input';
import { refuse, unauthenticated, unknown } from '@/engine/core/refusal';
import { isSameKey } from '@/lib/formats/keys';
import type { Me } from '@/lib/protocol/classes';
import { labSchema } from '@/lib/protocol/schemas';
import { clearCookies, giveCookie, type Actor } from '../../access/gate';
import type { ClassRecord } from '../../class-records';
import { rowsOf } from '../../classes/roster';
import { defineRoute, type Call } from '../route';
import { startVisit } from '../visits';
import { rosterRowSchema } from './classes';

const meSchema = z.object({
  isHosted: z.boolean(),
  isInstructor: z.boolean(),
  learner: z
    .object({
      name: z.string(),
      className: z.string(),
      isEnded: z.boolean(),
      exercises: z.array(rosterRowSchema),
    })
    .nullable(),
}) satisfies z.ZodType<Me>;

function describe(call: Call<unknown, unknown>, { isInstructor, learner }: Actor = call.actor): Me {
  const record = learner?.classId ? call.classes.get(learner.classId) : null;
  return {
    isHosted: call.gate.secrets !== null,
    isInstructor,
    learner: learner &&
      record && {
        name: learner.name,
        className: record.name,
        isEnded: record.endedAt !== null,
        exercises: rowsOf(call, record, [learner]),
      },
  };
}

function classToJoin({ gate, classes, context }: Call<unknown, unknown>): ClassRecord {
  const find = (): ClassRecord | undefined =>
    classes.classes.find(
      ({ code, endedAt }) => !endedAt && isSameKey(context.req.param('code')!, code),
    );
  return gate.guess(
    context,
    find,
    unknown('class_not_found', 'This link leads to no open class. Ask the instructor for another.'),
  );
}

export const meRoutes = [
  defineRoute({
    name: 'getMe',
    method: 'GET',
    path: '/me',
    audience: 'anyone',
    summary: 'Say whether the caller is the instructor, or a learner',
    returns: meSchema,
    handle: (call) => describe(call),
  }),
  defineRoute({
    name: 'signIn',
    method: 'POST',
    path: '/me',
    audience: 'anyone',
    summary:
      "Swap the instructor's token for a cookie. A script can send it as a Bearer token instead",
    body: z.strictObject({ token: z.string().trim() }),
    returns: meSchema,
    handle(call) {
      const { gate, context } = call;
      gate.checkToken(context, call.body.token);
      if (gate.secrets) giveCookie(context, 'instructor', gate.secrets.cookie);
      return describe(call, { ...call.actor, isInstructor: true });
    },
  }),
  defineRoute({
    name: 'signOut',
    method: 'DELETE',
    path: '/me',
    audience: 'anyone',
    summary: "Clear this browser's cookies",
    status: 204,
    handle: ({ context }) => clearCookies(context),
  }),
  defineRoute({
    name: 'getInvitation',
    method: 'GET',
    path: '/join/:code',
    audience: 'anyone',
    summary: 'Say which class a join link is for',
    returns: z.object({ name: z.string(), hasJoined: z.boolean() }),
    handle(call) {
      const { id, name } = classToJoin(call);
      return { name, hasJoined: call.actor.learner?.classId === id };
    },
  }),
  defineRoute({
    name: 'joinClass',
    method: 'POST',
    path: '/join/:code',
    audience: 'anyone',
    summary: 'Join a class. Its cookie is then all that identifies the learner',
    body: z.strictObject({ name: nameSchema.max(40, 'must have at most 40 characters') }),
    status: 201,
    returns: meSchema,
    async handle(call) {
      const { learner, key } = await call.classes.join(classToJoin(call).id, call.body.name);
      giveCookie(call.context, 'learner', key);
      return describe(call, { ...call.actor, learner });
    },
  }),
  defineRoute({
    name: 'startVisit',
    method: 'POST',
    path: '/me/visit',
    audience: 'anyone',
    summary: 'At a kiosk, give a visitor a lab of their own, or the one that they have',
    returns: z.object({ path: z.string().describe('Opens its console.') }),
    async handle(call) {
      const { kiosk, gate, actor, context } = call;
      if (!kiosk || actor.learner?.classId)
        refuse(
          gate.refusalFor(actor, 'instructor') ??
            unknown('no_kiosk', 'This server is not a kiosk.'),
        );
      return { path: await startVisit(call, kiosk, context, actor.learner) };
    },
  }),
  defineRoute({
    name: 'startExercise',
    method: 'POST',
    path: '/me/labs',
    audience: 'anyone',
    summary:
      "Give a learner their own lab for one of their class's exercises, or the one that they have",
    body: z.strictObject({ exercise: z.string() }),
    returns: labSchema,
    async handle({ actor: { learner }, classes, scenarios, body: { exercise }, withUrl }) {
      if (!learner?.classId)
        refuse(unauthenticated('sign_in_required', "Follow a class's join link first."));
      if (!classes.get(learner.classId).exercises.includes(exercise))
        refuse(unknown('exercise_not_found', `Your class has no exercise "${exercise}".`));
      return withUrl(
        (await classes.seat(learner, scenarios.getExercise(exercise).scenario)).summary,
      );
    },
  }),
];
