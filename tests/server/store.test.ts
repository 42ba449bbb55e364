import { randomBytes } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { scenarioSchema } from '@/engine/scenario';
import { migrationsDir } from '@/lib/server/package';
import { PART_BYTES } from '@/lib/server/store/images';
import { SqliteStore } from '@/lib/server/store/sqlite-store';
import type { LabRecord } from '@/lib/service/store';
import type { StoredImage } from '@/lib/worker/saved-lab';
import { query } from './support/database';
import { temporaryFolder } from './support/folders';
import { SMALL } from './support/scenarios';

const BYTES = Uint8Array.of(1, 2, 3);

function image(bytes: Uint8Array): StoredImage {
  return { hash: bytes.join(), bytes, isStart: false };
}

function record(id: string, createdAtMs = 0): LabRecord {
  const scenario = scenarioSchema.parse(SMALL);
  return { id, name: id, scenario, speed: 0.5, nowMs: 1000, createdAt: new Date(createdAtMs) };
}

function openStore(dataDir = temporaryFolder()) {
  const store = new SqliteStore({ dataDir, migrationsDir });
  onTestFinished(() => store.close());
  return store;
}

describe('the store', () => {
  it('keeps a folder to itself, and hands its labs to the next owner', async () => {
    const folder = temporaryFolder();
    const [first, second] = [openStore(folder), openStore(folder)];
    await first.createLab(record('newer', 2000), image(BYTES));
    await first.createLab(record('older', 1000), image(BYTES));
    await expect(second.listLabs()).rejects.toThrow('another TierLab server is using it');
    await first.close();
    expect(await second.listLabs()).toMatchObject([record('older', 1000), record('newer', 2000)]);
  });

  it("recovers a journal in order, until a save replaces that lab's alone", async () => {
    const store = openStore();
    const journal = ['c', 'a', 'b'].map((type) => ({ atMs: 1500, command: { type } }));
    for (const id of ['saved', 'other']) {
      await store.createLab(record(id), image(BYTES));
      for (const entry of journal) await store.appendCommand(id, entry);
    }
    await store.saveImage('saved', image(Uint8Array.of(9)), { nowMs: 2000, speed: 60 });
    expect(await store.recoverLab('saved')).toEqual({
      nowMs: 2000,
      speed: 60,
      bytes: Uint8Array.of(9),
      journal: [],
    });
    expect(await store.recoverLab('other')).toEqual({
      nowMs: 1000,
      speed: 0.5,
      bytes: BYTES,
      journal,
    });
  });

  it('deletes a lab with its state and journal, and carries on after a failure', async () => {
    const store = openStore();
    const entry = { atMs: 1, command: {} };
    await store.createLab(record('lab'), image(BYTES));
    await store.appendCommand('lab', entry);
    await store.deleteLab('lab');
    await expect(store.appendCommand('lab', entry)).rejects.toThrow(/foreign key/i);
    await store.createLab(record('lab'), image(Uint8Array.of(7)));
    expect(await store.recoverLab('lab')).toMatchObject({ bytes: Uint8Array.of(7), journal: [] });
  });
});

describe('a large image', () => {
  const large = (hash: string): StoredImage => ({
    hash,
    isStart: false,
    bytes: new Uint8Array(randomBytes(2.5 * PART_BYTES)),
  });
  const isRecovered = async (store: SqliteStore, id: string, { bytes }: StoredImage) =>
    Buffer.compare((await store.recoverLab(id)).bytes, bytes) === 0;

  it("is written in parts, between which other labs' commands are stored, and goes whole", async () => {
    const [dataDir, saved] = [temporaryFolder(), large('large')];
    const store = openStore(dataDir);
    for (const id of ['large', 'small']) await store.createLab(record(id), image(BYTES));
    let [isSaved, commands] = [false, 0];
    void store.saveImage('large', saved, { nowMs: 0, speed: 0 }).then(() => (isSaved = true));
    for (; !isSaved; await setImmediate())
      await store.appendCommand('small', { atMs: ++commands, command: {} });
    expect(commands).toBeGreaterThanOrEqual(3);
    expect([await isRecovered(store, 'large', saved), await store.storedBytes(['large'])]).toEqual([
      true,
      saved.bytes.length,
    ]);
    expect(query(dataDir, 'SELECT number FROM ImagePart')).toEqual([1, 2]);
    await store.deleteLab('large');
    expect(query(dataDir, 'SELECT number FROM ImagePart')).toEqual([]);
  });

  it('leaves no parts behind when its write fails, or is cut short by a crash', async () => {
    const dataDir = temporaryFolder();
    const store = openStore(dataDir);
    await expect(
      store.createCheckpoint(
        'no such lab',
        { name: 'x', atMs: 0, createdAt: new Date() },
        large('large'),
      ),
    ).rejects.toThrow(/foreign key/i);
    expect(query(dataDir, 'SELECT number FROM ImagePart')).toEqual([]);
    query(dataDir, "INSERT INTO ImagePart VALUES ('unfinished', 1, x'00')");
    await store.listLabs();
    expect(query(dataDir, 'SELECT number FROM ImagePart')).toEqual([]);
  });

  it('that an earlier release kept in one row opens, and can be shared by a new lab', async () => {
    const [dataDir, saved] = [temporaryFolder(), large('large')];
    const store = openStore(dataDir);
    await store.createLab(record('old'), { ...saved, bytes: BYTES });
    query(dataDir, `UPDATE Image SET bytes = x'${Buffer.from(saved.bytes).toString('hex')}'`);
    await store.createLab(record('new'), saved);
    expect([
      await isRecovered(store, 'old', saved),
      await isRecovered(store, 'new', saved),
    ]).toEqual([true, true]);
  });
});
