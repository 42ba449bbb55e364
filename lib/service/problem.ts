import statuses from 'statuses';
import { RefusalError, type Refusal } from '@/engine/core/refusal';
import type { Problem } from '@/lib/protocol/schemas';
import { log } from './log';
import { DISK_FULL } from './store';

const STATUS_BY_KIND: Record<Refusal['kind'], number> = {
  unauthenticated: 401,
  forbidden: 403,
  unknown: 404,
  conflict: 409,
  invalid: 422,
};

const STATUS_BY_CODE: Record<string, number> = {
  body_too_large: 413,
  trace_too_large: 413,
  lab_too_large: 413,
  too_many_attempts: 429,
  too_many_requests: 429,
  too_many_streams: 429,
  disk_full: 507,
};

export function problem(status: number, code: string, detail: string, field?: string): Response {
  const body: Problem = {
    type: 'about:blank',
    title: statuses.message[status] ?? 'Error',
    status,
    code,
    detail,
    field,
  };
  return new Response(JSON.stringify(body), {
    status,
    headers: {
      'Content-Type': 'application/problem+json',
      // The rest of the body is not read, so the connection cannot be used again.
      ...(code === 'body_too_large' && { Connection: 'close' }),
      // Left open, it would count against its client's share.
      ...(code === 'too_many_streams' && { Connection: 'close' }),
      ...(status === 429 && { 'Retry-After': code === 'too_many_attempts' ? '60' : '1' }),
    },
  });
}

export function problemFor(failure: Error): Response {
  const error =
    (failure as { code?: string }).code === 'ENOSPC' ? new RefusalError(DISK_FULL) : failure;
  if (error instanceof RefusalError) {
    const { kind, code, detail, field } = error.refusal;
    return problem(STATUS_BY_CODE[code] ?? STATUS_BY_KIND[kind], code, detail, field);
  }
  log.error({ err: error }, 'A request has failed');
  return problem(
    500,
    'internal_error',
    'The server failed, and nothing was changed. Its log says why.',
  );
}
