import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { dirname, isAbsolute, join, relative } from 'node:path';
import Database from 'better-sqlite3';
import { conflict, invalid, refuse } from '@/engine/core/refusal';

export const DATABASE_FILE = 'tierlab.db';
export const LOCK_FILE = 'tierlab.lock';

/** The database's own companions, and files that are still being written. */
const LEFT_OUT = /^tierlab\.(db|lock)|\.(part|new)$/;

function checkPlaces(dataDir: string, destination: string): void {
  if (!existsSync(join(dataDir, DATABASE_FILE)))
    refuse(
      invalid(
        'no_data',
        `There is no TierLab database in ${dataDir}. Name the folder with --data-dir.`,
      ),
    );
  const path = relative(dataDir, destination);
  if (!/^\.\.([\\/]|$)/.test(path) && !isAbsolute(path))
    refuse(invalid('invalid_input', 'A backup cannot go inside the data folder.'));
  if (existsSync(destination) && readdirSync(destination).length > 0)
    refuse(conflict('folder_in_use', `${destination} is not empty. Name a new folder.`));
}

/** One read transaction, so it is of one moment, and the server goes on writing meanwhile. Returns its labs. */
function copyDatabase(from: string, to: string): number {
  const source = new Database(from, { fileMustExist: true });
  try {
    source.prepare('VACUUM INTO ?').run(to);
  } finally {
    source.close();
  }
  const copy = new Database(to, { readonly: true });
  try {
    const verdict = copy.pragma('quick_check', { simple: true });
    if (verdict !== 'ok') throw new Error(`the copy fails its check: ${verdict}`);
    return copy.prepare('SELECT count(*) FROM Lab').pluck().get() as number;
  } finally {
    copy.close();
  }
}

/** Makes `destination` a data folder of its own. It appears whole or not at all. */
export function backUp(dataDir: string, destination: string): { labs: number } {
  checkPlaces(dataDir, destination);
  mkdirSync(dirname(destination), { recursive: true });
  const draft = mkdtempSync(`${destination}.part-`);
  try {
    const labs = copyDatabase(join(dataDir, DATABASE_FILE), join(draft, DATABASE_FILE));
    // After the database, so that no trace that it names is newer than the copy.
    cpSync(dataDir, draft, {
      recursive: true,
      preserveTimestamps: true,
      filter: (path) => !LEFT_OUT.test(relative(dataDir, path)),
    });
    chmodSync(draft, 0o700);
    renameSync(draft, destination);
    return { labs };
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
