import { Hono, type MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { MB } from '@/engine/core/units';
import { comparisonRoutes } from './routes/comparisons';
import { traceRoutes } from './routes/traces';
import { describeApi } from './openapi';
import { problem, problemFor } from './problem';
import { admit, answer, defineRoute, type ApiServices, type Route } from './route';
import { checkpointRoutes } from './routes/checkpoints';
import { classRoutes } from './routes/classes';
import { clockRoutes } from './routes/clock';
import { eventRoutes } from './routes/events';
import { exerciseRoutes } from './routes/exercises';
import { labRoutes } from './routes/labs';
import { meRoutes } from './routes/me';
import { healthRoute, scenarioRoutes } from './routes/server';
import { sessionRoutes } from './routes/session';
import { simulationRoutes } from './routes/simulation';
import { vendorRoutes } from './routes/vendor';

const LARGEST_BODY_MB = 1;

const openApiRoute = defineRoute({
  name: 'openApi',
  method: 'GET',
  path: '/openapi.json',
  summary: 'This description',
  returns: 'application/json',
  handle: ({ version }) => describeApi(ROUTES, version),
});

export const ROUTES: Record<string, Route[]> = {
  Labs: [...labRoutes, ...eventRoutes],
  Simulation: [...simulationRoutes, ...clockRoutes],
  Checkpoints: checkpointRoutes,
  "Vendors' interfaces": vendorRoutes,
  Scenarios: scenarioRoutes,
  Traces: traceRoutes,
  Comparisons: comparisonRoutes,
  Exercises: exerciseRoutes,
  Classes: [...classRoutes, ...meRoutes],
  Login: sessionRoutes,
  Server: [healthRoute, openApiRoute],
};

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
  for (const route of Object.values(ROUTES).flat()) {
    const largestMB = route.upload?.largestMB ?? LARGEST_BODY_MB;
    const limit = bodyLimit({
      maxSize: largestMB * MB,
      onError: () =>
        problem(413, 'body_too_large', `This request's body is at most ${largestMB} MB.`),
    });
    const guard: MiddlewareHandler = (context, next) => {
      admit(route, services, context);
      return next();
    };
    // With no length given, the limit reads the whole body into memory to count it.
    const limitUnlessStreamed: MiddlewareHandler = (context, next) =>
      route.upload?.isStreamed && !context.req.header('Content-Length')
        ? next()
        : limit(context, next);
    app.on(route.method, `/api/v1${route.path}`, guard, limitUnlessStreamed, (context) =>
      answer(route, services, context),
    );
  }
  app.notFound(({ req }) =>
    problem(404, 'route_not_found', `There is no route ${req.method} ${req.path}.`),
  );
  app.onError(problemFor);
  return app;
}
