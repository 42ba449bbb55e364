import type { Refusal } from '@/engine/core/refusal';
import { statusOf } from '../../rest-table';
import type { RestAnswer } from '../../vendor';
import { senseBytes } from '../system';

const MESSAGE_IDS = new Map([
  [400, 'KART40038-E'],
  [401, 'KART40047-E'],
  [404, 'KART30013-E'],
  [503, 'KART00003-E'],
]);
const REJECTED = 'KART30000-E';

/** The body of an error, and the `error` of a job that has failed. */
export function errorObject(refusal: Refusal, errorSource: string, status?: number): object {
  const messageId = MESSAGE_IDS.get(status ?? (refusal.kind === 'unknown' ? 404 : 0)) ?? REJECTED;
  return {
    errorSource,
    message: refusal.detail,
    messageId,
    solutionType: status === 503 ? 'RETRY' : 'SEE_ERROR_DETAIL',
    ...(status === undefined && { errorCode: senseBytes(refusal) }),
  };
}

export function errorAnswer(
  refusal: Refusal,
  path: string,
  status = statusOf(refusal),
): RestAnswer {
  return { status, body: JSON.stringify(errorObject(refusal, path, status)) };
}
