import { STATUS_CODES } from 'node:http';
import { RefusalError, type Refusal } from '@/engine/core/refusal';
import { log } from '@/lib/monitoring/log';
import { DISK_FULL } from '@/lib/store/failures';
import type { Problem } from './schemas';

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
  disk_full: 507,
};

export function problem(status: number, code: string, detail: string, field?: string): Response {
  const body: Problem = {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? 'Error',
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
      ...(status === 429 && { 'Retry-After': code === 'too_many_attempts' ? '60' : '1' }),
    },
  });
}

export function problemFor(failure: Error): Response {
  const error =
    (failure as NodeJS.ErrnoException).code === 'ENOSPC' ? new RefusalError(DISK_FULL) : failure;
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
