import { join } from 'node:path';
import Database from 'better-sqlite3';

/** Runs one statement on a data folder's database, and gives the first column of any rows. */
export function query(dataDir: string, sql: string): unknown[] {
  const database = new Database(join(dataDir, 'tierlab.db'));
  try {
    const statement = database.prepare(sql);
    if (statement.reader) return statement.pluck().all();
    statement.run();
    return [];
  } finally {
    database.close();
  }
}
