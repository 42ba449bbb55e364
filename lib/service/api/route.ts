import type { Context } from 'hono';
import type { z } from 'zod';
import { parseInput } from '@/engine/core/input';
import { enforce } from '@/engine/core/refusal';
import { consolePath, slugOf, type Lab, type LabSummary } from '@/lib/protocol/lab';
import type { AnalysisWorker } from '@/lib/worker/analysis-worker';
import type { Actor, Audience, Gate } from '../access/gate';
import type { Comparisons } from '../analysis/comparisons';
import type { Traces } from '../analysis/traces';
import type { Classes } from '../classes/classes';
import type { Kiosk } from '../classes/kiosk';
import type { LabHandle } from '../labs/lab-handle';
import type { Labs } from '../labs/labs';
import type { Meters } from '../meters';
import { readJson, readQuery } from '../requests';
import type { ScenarioCatalogue } from '../scenarios';
import type { LabPorts } from '../store';
import type { Connection } from '../workers';

/** The labs' own HTTPS and SSH ports. */
export interface Ports {
  /** As PEM. */
  readonly certificate: string;
  /** Null where the server listens on every address. */
  readonly host: string | null;
  portsOf(lab: LabHandle): LabPorts;
  open(lab: LabHandle): Promise<void>;
  close(lab: LabHandle): Promise<void>;
}

export interface ApiServices {
  labs: Labs;
  ports: Ports;
  scenarios: ScenarioCatalogue;
  analysis: Connection<AnalysisWorker>;
  traces: Traces;
  comparisons: Comparisons;
  classes: Classes;
  gate: Gate;
  kiosk: Kiosk | null;
  meters: Meters;
  version: string;
}

export interface Call<Body, Query> extends ApiServices {
  context: Context;
  actor: Actor;
  body: Body;
  query: Query;
  /** The lab that the path names. */
  lab(): LabHandle;
  withUrl(summary: LabSummary): Lab;
}

export interface Route<Body extends z.ZodType = z.ZodType, Query extends z.ZodType = z.ZodType> {
  name: string;
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  summary: string;
  /** On a hosted server. By default a lab's own routes are its owner's, and all others the instructor's. */
  audience?: Audience;
  body?: Body;
  /** The body is a command, whose fields the lab's own system checks. */
  takesCommand?: boolean;
  /** The body is a file, which the handler reads itself. One that streams it must also count it. */
  upload?: { mediaType: string; largestMB: number; isStreamed?: boolean };
  query?: Query;
  status?: 200 | 201 | 204;
  /** The shape of a JSON answer, or the media type of any other. */
  returns?: z.ZodType | string;
  /** Returns a value to send as JSON, or a whole response. */
  handle(call: Call<z.output<Body>, z.output<Query>>): unknown;
}

export function defineRoute<Body extends z.ZodType, Query extends z.ZodType>(
  route: Route<Body, Query>,
): Route {
  return route;
}

/** It comes before the body is read, so that a stranger cannot make the server take one in. */
export function admit({ path, audience }: Route, { gate }: ApiServices, context: Context): void {
  const labId = context.req.param('id');
  const actor = gate.actorOf(context);
  gate.limitRate(context, actor);
  enforce(
    gate.refusalFor(
      actor,
      audience ?? (path.startsWith('/labs/:id') ? 'labOwner' : 'instructor'),
      labId,
    ),
  );
  context.set('actor', actor);
}

export async function answer(
  route: Route,
  services: ApiServices,
  context: Context,
): Promise<Response> {
  // Inherited, since copying the services would cost more than a simple request does.
  const call = Object.assign(Object.create(services) as ApiServices, {
    context,
    actor: context.get('actor'),
    body: route.body && parseInput(route.body, await readJson(context)),
    query: route.query && parseInput(route.query, readQuery(context), 'The query'),
    lab: () => services.labs.get(context.req.param('id')!),
    withUrl: (summary: LabSummary) => ({
      ...summary,
      url: publicOrigin(context) + consolePath(summary),
    }),
  });
  const result = await route.handle(call);
  if (result instanceof Response) return result;
  return route.status === 204 ? context.body(null, 204) : context.json(result, route.status ?? 200);
}

function publicOrigin({ req }: Context): string {
  const { origin } = new URL(req.url);
  return req.header('X-Forwarded-Proto') === 'https' ? origin.replace(/^http:/, 'https:') : origin;
}

/** A lab's name is the user's text, so only its letters and digits reach the header. */
export function download(
  content: Uint8Array | string,
  mediaType: string,
  name: string,
  extension: string,
): Response {
  return new Response(content as BodyInit, {
    headers: {
      'Content-Type': mediaType,
      'Content-Disposition': `attachment; filename="${slugOf(name)}.${extension}"`,
    },
  });
}
