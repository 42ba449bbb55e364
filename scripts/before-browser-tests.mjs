// Playwright's global set-up, so that no test runs against a stale build.
export { ensureBuilt as default } from './parts.mjs';
