import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Removed when the test ends, after anything that was started in it has been stopped. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tierlab-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
