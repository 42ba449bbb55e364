import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { z } from 'zod';
import { writeSecret } from '@/lib/server/whole-file';

/** What a stand-in for a vendor's program remembers of each address, in the user's own folder. */

const savedSchema = z.record(
  z.string(),
  z.object({
    login: z.object({ name: z.string(), password: z.string() }).optional(),
    fingerprint: z.string().optional(),
    checksCertificates: z.boolean().optional(),
  }),
);
export type Saved = z.output<typeof savedSchema>[string];

function fileOf(program: string, folder = envPaths('tierlab', { suffix: '' }).config): string {
  return join(folder, `${program}.json`);
}

function readAll(file: string): Record<string, Saved> {
  try {
    return existsSync(file)
      ? savedSchema.parse(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')))
      : {};
  } catch {
    throw new Error(`${file} cannot be read. Delete it to start afresh.`);
  }
}

export function readSaved(program: string, address: string, folder?: string): Saved {
  return readAll(fileOf(program, folder))[address] ?? {};
}

export function save(program: string, address: string, changes: Saved, folder?: string): void {
  const file = fileOf(program, folder);
  const all = readAll(file);
  all[address] = { ...all[address], ...changes };
  writeSecret(file, JSON.stringify(all, null, 2));
}
