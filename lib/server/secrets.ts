import { createHmac } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { randomKey } from '@/lib/formats/keys';
import type { Secrets } from '@/lib/service/access/gate';
import { writeSecret } from './whole-file';

function keptKey(dataDir: string, name: string): string {
  const file = join(dataDir, name);
  const kept = existsSync(file) ? readFileSync(file, 'utf8').trim() : '';
  if (kept) return kept;
  const key = randomKey();
  writeSecret(file, `${key}\n`);
  return key;
}

/** What learners are given follows from a key of its own, so it says nothing about a token that was chosen badly. */
export function loadSecrets(
  dataDir: string,
  token = keptKey(dataDir, 'instructor-token'),
): Secrets {
  const key = keptKey(dataDir, 'hosting-key');
  const derive = (purpose: string): string =>
    createHmac('sha256', key).update(purpose).digest('hex').slice(0, 32);
  return {
    token,
    cookie: derive(`instructor ${token}`),
    portPassword: (labId) => derive(`port ${labId}`),
  };
}
