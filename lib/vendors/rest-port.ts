import type { Context, Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { RefusalError, conflict, invalid, type Refusal } from '@/engine/core/refusal';
import { MB } from '@/engine/core/units';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { log } from '@/lib/monitoring/log';
import { logExchange } from './exchange';

/** What every vendor's REST API does with a request, around its own logins and answers. */

export interface Served {
  response: Response;
  /** For the request log. */
  outcome: Parameters<typeof logExchange>[2];
}

export interface RestHandler {
  serve(context: Context, body: string): Promise<Served>;
  /** Puts a refusal in the vendor's words. Without a status, it has its usual one. */
  refuse(context: Context, refusal: Refusal, status?: number): Response;
}

const WITH_BODY = ['POST', 'PUT', 'PATCH', 'DELETE'];

function withoutSecrets(body: string): string {
  return body.replace(
    /("\w{0,20}(?:password|secret)"\s*:\s*)"[^"\\]*(?:\\[^][^"\\]*)*"?/gi,
    '$1"(hidden)"',
  );
}

/** Answers every request that no earlier route has. */
export function serveRest(app: Hono, lab: LabHandle, handler: RestHandler): void {
  const record = (context: Context, body: string, { response, outcome }: Served): Response => {
    const { pathname, search } = new URL(context.req.url);
    const request = `${context.req.method} ${pathname}${search}`;
    const shown = withoutSecrets(body) || null;
    logExchange(lab, { via: 'rest', request, body: shown, status: response.status }, outcome);
    return response;
  };
  const fail = (context: Context, refusal: Refusal, status?: number): Response =>
    record(context, '', {
      response: handler.refuse(context, refusal, status),
      outcome: { refusal },
    });
  const limit = bodyLimit({
    maxSize: MB,
    onError: (context) => fail(context, invalid('body_too_large', 'A body is at most 1 MB.')),
  });

  // Asking a request for its body is costly, even if it has none.
  app.on(WITH_BODY, '*', limit);
  app.all('*', async (context) => {
    try {
      const body = WITH_BODY.includes(context.req.method) ? await context.req.text() : '';
      return record(context, body, await handler.serve(context, body));
    } catch (error) {
      // Only the lab itself can refuse here, by being deleted, stopped or unreadable.
      if (error instanceof RefusalError) return fail(context, error.refusal, 503);
      log.error({ err: error }, "A request to a lab's port has failed");
      return fail(context, conflict('internal_error', 'The server failed. Its log says why.'));
    }
  });
}
