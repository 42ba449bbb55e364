import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSecret } from '../whole-file';

/** One key serves all labs, and is kept so that clients' known hosts stay right. It is made when first needed. */
export function hostKeyIn(dataDir: string): () => string {
  const file = join(dataDir, 'ssh-host-key.pem');
  let key: string | undefined;
  return () => (key ??= read(file) ?? create(file));
}

/** The one PEM form of an elliptic key that ssh2 reads. */
const FORM = { type: 'sec1', format: 'pem' } as const;

function read(file: string): string | null {
  try {
    return createPrivateKey(readFileSync(file)).export(FORM).toString();
  } catch {
    return null;
  }
}

function create(file: string): string {
  const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export(FORM).toString();
  writeSecret(file, key);
  return key;
}
