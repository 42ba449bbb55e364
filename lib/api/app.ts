import { Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { MB } from '@/engine/core/units';
import { problem, problemFor } from './problem';
import { answer, type ApiServices } from './route';
import { clockRoutes } from './routes/clock';
import { eventRoutes } from './routes/events';
import { labRoutes } from './routes/labs';
import { serverRoutes } from './routes/server';
import { sessionRoutes } from './routes/session';
import { simulationRoutes } from './routes/simulation';

const LARGEST_BODY_MB = 1;

const ROUTES = [
  ...serverRoutes,
  ...labRoutes,
  ...clockRoutes,
  ...simulationRoutes,
  ...sessionRoutes,
  ...eventRoutes,
];

/** There is no login on loopback, so a page from another site must not be able to send commands. */
const sameOriginOnly: MiddlewareHandler = async (context, next) => {
  const origin = context.req.header('Origin');
  if (!origin || (URL.canParse(origin) && new URL(origin).host === new URL(context.req.url).host)) {
    return next();
  }
  return problem(403, 'foreign_origin', 'Pages from other origins may not use this API.');
};

export function createApi(services: ApiServices): Hono {
  const app = new Hono();
  app.use('/api/*', sameOriginOnly);
  const limit = bodyLimit({
    maxSize: LARGEST_BODY_MB * MB,
    onError: () =>
      problem(413, 'body_too_large', `A request body is at most ${LARGEST_BODY_MB} MB.`),
  });
  for (const route of ROUTES) {
    app.on(route.method, `/api/v1${route.path}`, limit, (context) =>
      answer(route, services, context),
    );
  }
  app.notFound(({ req }) =>
    problem(404, 'route_not_found', `There is no route ${req.method} ${req.path}.`),
  );
  app.onError(problemFor);
  return app;
}
