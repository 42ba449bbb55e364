// Vitest's global set-up. Some tests run dist/, and none may run a stale one.
export { ensureServerBuilt as setup } from './parts.mjs';
