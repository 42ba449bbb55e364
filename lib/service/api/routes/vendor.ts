import { z } from 'zod';
import {
  LONGEST_LINE,
  type Endpoints,
  type EndpointsView,
  type ShownCommand,
} from '@/lib/protocol/lab';
import { listOf } from '@/lib/protocol/schemas';
import { clientSupportOf } from '@/lib/vendors/client-registry';
import { callerOf } from '../../access/caller';
import { completeInSession, runLine } from '../../vendor-ports/cli-sessions';
import { defineRoute, download, type Call } from '../route';

const lineSchema = z.string().max(LONGEST_LINE);
const sessionSchema = z
  .string()
  .min(1)
  .max(100)
  .optional()
  .describe('From an earlier answer, to go on from it.');
const snippetsSchema = z.array(z.object({ title: z.string(), text: z.string().nullable() }));

const endpointsSchema = z.object({
  host: z.string(),
  httpsPort: z.int(),
  sshPort: z.int(),
  username: z.string(),
  password: z.string(),
}) satisfies z.ZodType<Endpoints>;

/** A user who is logged in is told their own login, and the lab's owner an administrator's. */
async function endpointsOf({
  lab,
  ports,
  context,
}: Call<unknown, unknown>): Promise<Endpoints | null> {
  const caller = await callerOf(lab(), context);
  const { httpsPort, sshPort } = ports.portsOf(lab());
  if (httpsPort === null || sshPort === null) return null;
  const login = await lab().read((worker, id) => worker.credentials(id, caller?.name));
  const host = ports.host ?? new URL(context.req.url).hostname.replace(/^\[|\]$/g, '');
  return { host, httpsPort, sshPort, ...login, password: lab().portPassword ?? login.password };
}

export const vendorRoutes = [
  defineRoute({
    name: 'openEndpoints',
    method: 'POST',
    path: '/labs/:id/endpoints',
    summary:
      "Open the lab's own HTTPS and SSH ports for the vendor's clients, if they are not open",
    returns: endpointsSchema,
    async handle(call) {
      await callerOf(call.lab(), call.context);
      await call.ports.open(call.lab());
      return endpointsOf(call);
    },
  }),
  defineRoute({
    name: 'getEndpoints',
    method: 'GET',
    path: '/labs/:id/endpoints',
    summary: "Say whether the lab's ports are open, and how clients can reach them",
    returns: z.object({ endpoints: endpointsSchema.nullable(), snippets: snippetsSchema }),
    async handle(call): Promise<EndpointsView> {
      const endpoints = await endpointsOf(call);
      return {
        endpoints,
        snippets: endpoints
          ? clientSupportOf(call.lab().record.scenario.system).connectSnippets(endpoints)
          : [],
      };
    },
  }),
  defineRoute({
    name: 'closeEndpoints',
    method: 'DELETE',
    path: '/labs/:id/endpoints',
    summary: "Close the lab's ports",
    status: 204,
    handle: ({ lab, ports }) => ports.close(lab()),
  }),
  defineRoute({
    name: 'getCertificate',
    audience: 'anyone',
    method: 'GET',
    path: '/certificate',
    summary: "Download the certificate of the labs' ports",
    returns: 'application/x-pem-file',
    handle: ({ ports }) => download(ports.certificate, 'application/x-pem-file', 'tierlab', 'pem'),
  }),
  defineRoute({
    name: 'runCli',
    method: 'POST',
    path: '/labs/:id/cli',
    summary: "Run a line of the system's own command language",
    body: z.strictObject({
      line: lineSchema,
      session: sessionSchema,
    }),
    returns: z.object({
      output: z.string(),
      exitCode: z.int(),
      prompt: z.string().describe("A question is answered by the session's next line."),
      secret: z.boolean().describe('The prompt asks for a password.'),
      session: z.string(),
    }),
    async handle({ lab, context, body: { line, session } }) {
      const caller = await callerOf(lab(), context);
      const { isAsking, ...result } = await runLine(
        lab(),
        { input: line, session, caller, needsLogin: false },
        context.req.raw.signal,
      );
      return result;
    },
  }),
  defineRoute({
    name: 'completeCli',
    method: 'POST',
    path: '/labs/:id/cli/complete',
    summary: 'List the words that could end a line',
    body: z.strictObject({ line: lineSchema, session: sessionSchema }),
    returns: z.object({
      start: z.int().describe('Where the word begins.'),
      candidates: z.array(z.string()),
    }),
    async handle({ lab, context, body }) {
      await callerOf(lab(), context);
      return completeInSession(lab(), body.line, body.session);
    },
  }),
  defineRoute({
    name: 'showCommand',
    method: 'POST',
    path: '/labs/:id/commands/show',
    summary: "Give a wizard's command as the vendor's command line and as curl. Nothing is run",
    body: z.looseObject({ type: z.string() }),
    takesCommand: true,
    returns: z.object({ snippets: snippetsSchema, note: z.string().nullable() }),
    async handle(call): Promise<ShownCommand> {
      const endpoints = await endpointsOf(call);
      const equivalent = await call.lab().read((worker, id) => worker.equivalentOf(id, call.body));
      if (equivalent.note) return { snippets: [], note: equivalent.note };
      return {
        snippets: clientSupportOf(call.lab().record.scenario.system).commandSnippets(
          equivalent,
          endpoints,
        ),
        note: null,
      };
    },
  }),
  defineRoute({
    name: 'listRequests',
    method: 'GET',
    path: '/labs/:id/requests',
    summary: "List what the vendor's clients have lately sent, newest first",
    returns: listOf(
      z.object({
        id: z.string(),
        at: z.iso.datetime(),
        via: z.enum(['rest', 'cli']),
        user: z.string().nullable(),
        request: z.string(),
        body: z.string().nullable(),
        status: z.int().describe('The HTTP status, or the exit code.'),
        commands: z.array(z.string()),
        refused: z.boolean(),
        unsupported: z.boolean(),
        detail: z.string().nullable(),
      }),
    ),
    handle: ({ lab }) => ({ items: lab().requests.list() }),
  }),
  defineRoute({
    name: 'clearRequests',
    method: 'DELETE',
    path: '/labs/:id/requests',
    summary: 'Empty that list',
    status: 204,
    handle: ({ lab }) => lab().requests.clear(),
  }),
];
