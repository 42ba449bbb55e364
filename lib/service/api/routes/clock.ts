import { z } from 'zod';
import { labSchema, speedSchema } from '@/lib/protocol/schemas';
import { defineRoute } from '../route';

const clockSchema = z
  .strictObject({
    speed: speedSchema,
    advance: z.string().describe('A duration, such as 24h.'),
    until: z.string().describe('idle, a milestone such as relocationWindow, or a time.'),
  })
  .partial()
  .refine(
    (body) => Object.keys(body).length === 1,
    'must have exactly one of speed, advance and until',
  );

export const clockRoutes = [
  defineRoute({
    name: 'moveClock',
    method: 'POST',
    path: '/labs/:id/clock',
    summary: "Set the clock's speed, or skip ahead. Answers when done",
    body: clockSchema,
    returns: labSchema,
    async handle({ lab, body: { speed, advance, until }, withUrl }) {
      const handle = lab();
      if (speed !== undefined) await handle.life.setSpeed(speed);
      else await handle.skip(advance === undefined ? { until: until! } : { advance });
      return withUrl(handle.summary);
    },
  }),
  defineRoute({
    name: 'stopSkip',
    method: 'DELETE',
    path: '/labs/:id/clock/skip',
    summary: 'End a running skip where it has got to',
    returns: labSchema,
    async handle({ lab, withUrl }) {
      await lab().life.stopSkip();
      return withUrl(lab().summary);
    },
  }),
];
