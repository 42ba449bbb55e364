import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { NONCE_HEADER } from '@/lib/protocol/nonce';

/** A page runs only its own scripts, and can reach only this server. Charts and the terminal need inline styles. */
function policyWith(nonce: string, allowsEval: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${allowsEval ? " 'unsafe-eval'" : ''}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
  ].join('; ');
}

export function protectPage(
  { headers }: IncomingMessage,
  response: ServerResponse,
  allowsEval: boolean,
): void {
  const nonce = randomBytes(16).toString('base64');
  const policy = policyWith(nonce, allowsEval);
  // Next takes the nonce for its own inline scripts from the request's copy.
  Object.assign(headers, { 'content-security-policy': policy, [NONCE_HEADER]: nonce });
  response.setHeader('Content-Security-Policy', policy);
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Referrer-Policy', 'same-origin');
}
