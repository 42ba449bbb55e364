import { invalid, unauthenticated, type Refusal } from '@/engine/core/refusal';

/** The request log marks these, because they may mean that TierLab lacks something, not the client. */
const UNSUPPORTED = new Set([
  'not_emulated',
  'type_not_found',
  'url_not_found',
  'action_not_allowed',
  'unknown_attribute',
  'unknown_key',
  'unknown_metric',
  'unknown_word',
  'unknown_option',
]);

export function isUnsupported({ code }: Refusal): boolean {
  return UNSUPPORTED.has(code);
}

export const LOGIN_FAILED = unauthenticated('login_failed', 'The user name or password is wrong.');

/** For what a real array can do. */
export function notEmulated(feature: string): Refusal {
  return invalid('not_emulated', `TierLab does not emulate ${feature}.`);
}
