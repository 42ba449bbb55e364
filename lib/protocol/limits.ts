import { HOUR_MS } from '@/engine/core/units';

/** What an operator can change. docs/limits.md has these, and the fixed ones. */
export interface ServerLimits {
  maxLabs: number;
  maxLoadedLabs: number;
  maxConnections: number;
  /** Requests a second from one client. 0 is no limit. */
  rateLimit: number;
  /** In MB, for each lab of a learner or a visitor. */
  learnerMemory: number;
}

export const USUAL_LIMITS = {
  maxLabs: 10_000,
  maxLoadedLabs: 400,
  maxConnections: 4000,
  learnerMemory: 64,
};

/** Outside hosted mode there is none, since every client is the server's owner. */
export const HOSTED_RATE_LIMIT = 200;

export const CONNECTIONS_TO_A_LAB_PORT = 256;

/** An emulated login ends once it has gone unused for so long. */
export const LOGIN_IDLE_MS = HOUR_MS;

/** For each learner or visitor. A browser opens six connections, and follows at most three labs by streams. */
export const LEARNER_CONNECTIONS = 64;
export const LEARNER_STREAMS = 8;
