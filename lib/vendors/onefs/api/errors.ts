import type { Refusal } from '@/engine/core/refusal';
import type { RestAnswer } from '../../vendor';

const BY_KIND: Record<Refusal['kind'], number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  unknown: 404,
  conflict: 409,
};
const BY_CODE = new Map([
  ['action_not_allowed', 405],
  ['body_too_large', 413],
  ['internal_error', 500],
]);
const NAMES = new Map([
  [401, 'UNAUTHORIZED'],
  [403, 'FORBIDDEN'],
  [404, 'NOT_FOUND'],
  [409, 'CONFLICT'],
]);

export function errorAnswer(
  { kind, code, detail: message, field }: Refusal,
  status = BY_CODE.get(code) ?? BY_KIND[kind],
): RestAnswer {
  const usual =
    status >= 500
      ? 'EXCEPTION'
      : message.endsWith(' is required.')
        ? 'ARG_REQUIRED'
        : 'BAD_REQUEST';
  const error = {
    code: `AEC_${NAMES.get(status) ?? usual}`,
    field: status === 400 ? field : undefined,
    message,
  };
  return { status, body: JSON.stringify({ errors: [error] }) };
}
