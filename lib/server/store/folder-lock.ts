import Database from 'better-sqlite3';

/**
 * Keeps a second server out of a data folder, and returns the way to let go. The lock is SQLite's
 * own, so the operating system drops it however the process ends.
 */
export function lockFolder(lockFile: string): () => void {
  const database = new Database(lockFile, { timeout: 0 });
  try {
    database.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    database.close();
    const isBusy = error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY';
    throw isBusy ? new Error('another TierLab server is using it') : error;
  }
  return () => database.close();
}
