import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import { RefusalError } from '@/engine/core/refusal';
import { MB } from '@/engine/core/units';
import { clientSupportOf } from '@/lib/vendors/client-registry';
import { EXECUTABLE_PATH } from '@/lib/vendors/command-line/destination';
import type { RateLimit } from '../access/rate-limit';
import type { LabHandle } from '../labs/lab-handle';
import { problem, problemFor } from '../problem';
import { readJson } from '../requests';
import { runLine } from './cli-sessions';
import { serveRest } from './rest';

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
  const { rest } = clientSupportOf(lab.record.scenario.system);
  if ('authenticate' in rest) serveRest(app, lab, rest);
  else app.notFound(() => problemFor(new RefusalError(rest)));
  app.onError(problemFor);
  return app;
}
