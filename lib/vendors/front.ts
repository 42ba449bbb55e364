import type { Hono } from 'hono';
import type { Endpoints, Snippet } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import type { Equivalent } from './vendor';

/** The part of a vendor's interfaces that runs in the server's thread. */
export interface Front {
  /** Its login, and its answers to what never reaches the lab. */
  addRestRoutes(app: Hono, lab: LabHandle): void;
  /** Ways for a user's own clients to reach the lab. */
  connectSnippets(endpoints: Endpoints): Snippet[];
  /** Without endpoints, a snippet that needs them has no text. */
  commandSnippets(equivalent: Equivalent, endpoints: Endpoints | null): Snippet[];
}
