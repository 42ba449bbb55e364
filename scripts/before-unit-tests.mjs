import { ensureReadyForUnitTests } from './parts.mjs';

/** Vitest's global set-up. Some tests run what is built, and none may run it stale. */
export async function setup(project) {
  await ensureReadyForUnitTests();
  project.onTestsRerun(ensureReadyForUnitTests);
}
