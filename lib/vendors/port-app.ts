import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import { MB } from '@/engine/core/units';
import type { RateLimit } from '@/lib/access/rate-limit';
import { problem, problemFor } from '@/lib/api/problem';
import { readJson } from '@/lib/api/route';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { runLine } from './cli-sessions';
import { EXECUTABLE_PATH } from './command-line/remote';
import { frontOf } from './fronts';

const argumentsSchema = z.strictObject({ arguments: z.array(z.string()).max(2000) });

/** What a lab's own HTTPS port serves: the vendor's REST API, and the route that our executables use. */
export function createPortApp(lab: LabHandle, rate?: RateLimit): Hono {
  const app = new Hono();
  app.use(({ env }: Context, next) => {
    rate?.spend(env.incoming.socket.remoteAddress);
    return next();
  });
  const limit = bodyLimit({
    maxSize: MB,
    onError: () => problem(413, 'body_too_large', 'The command is too long.'),
  });
  app.post(EXECUTABLE_PATH, limit, async (context) => {
    const { arguments: input } = parseInput(argumentsSchema, await readJson(context));
    const line = { input, needsLogin: true, caller: null };
    const { isAsking, ...result } = await runLine(lab, line, context.req.raw.signal);
    return context.json(result);
  });
  frontOf(lab).addRestRoutes(app, lab);
  app.onError(problemFor);
  return app;
}
