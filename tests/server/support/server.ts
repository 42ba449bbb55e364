import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import { DEFAULT_LAB_ID } from '@/lib/protocol/lab';
import { migrationsDir } from '@/lib/server/package';
import { DATABASE_FILE } from '@/lib/server/store/backup';
import { SqliteStore } from '@/lib/server/store/sqlite-store';
import * as fixture from '@/lib/testing/server-process';
import { newStory } from '@/lib/worker/timeline';
import { packLab } from '@/tests/support/lab-files';
import { SMALL } from './scenarios';

/** Most of a first start goes on the default lab's day of history. A folder that has a small one is spared that. */
export async function addDefaultLab(dataDir: string): Promise<void> {
  if (existsSync(join(dataDir, DATABASE_FILE))) return;
  const scenario = scenarioSchema.parse(SMALL);
  const { state, nowMs } = buildScenario(scenario);
  const image = await packLab({ story: newStory(scenario, nowMs), state });
  const record = {
    id: DEFAULT_LAB_ID,
    name: 'Default',
    scenario,
    speed: 0,
    nowMs,
    createdAt: new Date(),
  };
  const store = new SqliteStore({ dataDir, migrationsDir });
  await store.createLab({ ...record, httpsPort: null, sshPort: null }, { ...image, isStart: true });
  await store.close();
}

/** A real server, for a test that does not care what its default lab is. */
export async function startServer(
  options: fixture.ServerProcessOptions = {},
): Promise<fixture.ServerProcess> {
  const { dataDir = mkdtempSync(join(tmpdir(), 'tierlab-')) } = options;
  await addDefaultLab(dataDir);
  const server = await fixture.startServer({ ...options, dataDir });
  const tidy = () => options.dataDir ?? rmSync(dataDir, { recursive: true, force: true });
  return { ...server, stop: (signal) => server.stop(signal).finally(tidy) };
}
