import { z } from 'zod';
import { FASTEST_SPEED } from '@/lib/labs/lab';
import { defineRoute } from '../route';

export const speedSchema = z.number().min(0).max(FASTEST_SPEED);

const clockSchema = z
  .strictObject({ speed: speedSchema, advance: z.string(), until: z.string() })
  .partial()
  .refine(
    (body) => Object.keys(body).length === 1,
    'must have exactly one of speed, advance and until',
  );

export const clockRoutes = [
  defineRoute({
    method: 'POST',
    path: '/labs/:id/clock',
    summary: "Set the clock's speed, or skip ahead",
    body: clockSchema,
    async handle({ lab, body: { speed, advance, until }, withUrl }) {
      const handle = lab();
      if (speed !== undefined) await handle.setSpeed(speed);
      else await handle.skip(advance === undefined ? { until: until! } : { advance });
      return withUrl(handle.summary);
    },
  }),
  defineRoute({
    method: 'DELETE',
    path: '/labs/:id/clock/skip',
    summary: 'End a running skip where it has got to',
    async handle({ lab, withUrl }) {
      await lab().stopSkip();
      return withUrl(lab().summary);
    },
  }),
];
