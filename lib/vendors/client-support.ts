import type { Refusal } from '@/engine/core/refusal';
import type { Endpoints, Snippet } from '@/lib/protocol/lab';
import type { RestLogins } from './rest-logins';
import type { Equivalent } from './vendor';

/** How a vendor's own clients get into a lab. Unlike a `Vendor`, it does not see the lab's state. */
export interface ClientSupport {
  /** For a system with no REST API, what its HTTPS port says instead. */
  rest: RestLogins | Refusal;
  /** Ways for a user's own clients to reach the lab. */
  connectSnippets(endpoints: Endpoints): Snippet[];
  /** Without endpoints, a snippet that needs them has no text. */
  commandSnippets(equivalent: Equivalent, endpoints: Endpoints | null): Snippet[];
}
