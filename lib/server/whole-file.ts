import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Neither a crash nor a full disk can leave half of it. */
export function writeWhole(file: string, text: string, mode?: number): void {
  const draft = `${file}.${process.pid}.new`;
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(draft, text, { mode });
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Only its owner can read it. */
export function writeSecret(file: string, text: string): void {
  writeWhole(file, text, 0o600);
}
