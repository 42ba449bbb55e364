import { describe, expect, it } from 'vitest';
import { problem, startBackend, type ApiLab } from './support/backend';
import { query } from './support/database';
import { BUSY_STEPS, createLun } from './support/scenarios';

const digestsOf = (labs: ApiLab[]) => Promise.all(labs.map((lab) => lab.digest()));

describe('copies of a lab', () => {
  it('are equal however they were made, stay equal, and share nothing', async () => {
    const { createLab, newLab, post } = await startBackend();
    const [original, restored, repeated] = [
      await createLab(),
      await createLab(),
      await createLab(),
    ];
    await repeated.run(createLun('forgotten'), { advance: '1h' });
    await post(`${repeated.path}/reset`);
    for (const lab of [original, restored, repeated]) await lab.run(...BUSY_STEPS);
    await post(`${restored.path}/checkpoints`, { name: 'busy' });
    await restored.run(createLun('forgotten'), { advance: '1h' });
    await post(`${restored.path}/checkpoints/busy/restore`);
    const copies = [
      restored,
      repeated,
      await newLab(`${original.path}/fork`),
      await newLab('/labs/import', await original.export()),
      await createLab({ scenario: await original.asScenario() }),
    ];
    const before = await original.digest();
    const later = [{ advance: '1h' }, createLun('later'), { advance: '5m' }];

    await original.run(...later);
    const after = await original.digest();
    expect(after).not.toBe(before);
    for (const copy of copies) {
      expect(await copy.digest()).toBe(before);
      await copy.run(...later);
    }
    expect(await digestsOf([original, ...copies])).toEqual(Array(6).fill(after));
  });
});

describe('a reset', () => {
  it('keeps the id, name, overrides and checkpoints, and forgets the timeline', async () => {
    const { createLab, post } = await startBackend();
    const lab = await createLab({ name: 'Mine', seed: 7, model: 'Unity 300' });
    const [{ revision, ...described }, digest] = [await lab.read(), await lab.digest()];
    await lab.run(...BUSY_STEPS);
    await post(`${lab.path}/checkpoints`, { name: 'kept' });
    const { body } = await post(`${lab.path}/reset`);
    expect(body).toMatchObject(described);
    expect(body.revision).not.toBe(revision);
    expect(await lab.digest()).toBe(digest);
    expect((await lab.read('/timeline')).items).toEqual([]);
    expect((await lab.read('/checkpoints')).items).toMatchObject([{ name: 'kept' }]);
  });

  it('takes a fork and an import back to the scenario of their source', async () => {
    const { createLab, newLab, post } = await startBackend();
    const lab = await createLab({ seed: 7 });
    const digest = await lab.digest();
    await lab.run(...BUSY_STEPS);
    const copies = [
      await newLab(`${lab.path}/fork`),
      await newLab('/labs/import', await lab.export()),
    ];
    for (const { path } of copies) await post(`${path}/reset`);
    expect(await digestsOf(copies)).toEqual([digest, digest]);
  });
});

describe('a fork', () => {
  it("has its source's speed and a name like it, unless told otherwise", async () => {
    const { createLab, post } = await startBackend();
    const { path } = await createLab({ name: 'Mine', speed: 2 });
    expect((await post(`${path}/fork`)).body).toMatchObject({
      name: 'Mine (fork)',
      clock: { speed: 2 },
    });
    expect((await post(`${path}/fork`, { name: 'B', speed: 0 })).body).toMatchObject({
      name: 'B',
      clock: { speed: 0 },
    });
  });

  it('shortens a long name between characters, so that its export can be imported', async () => {
    const { createLab, newLab } = await startBackend();
    const lab = await createLab({ name: `${'x'.repeat(77)}💾💾` });
    const fork = await newLab(`${lab.path}/fork`);
    const imported = await newLab('/labs/import', await fork.export());
    expect((await imported.read()).name).toBe(`${'x'.repeat(77)} (fork)`);
  });
});

describe('checkpoints', () => {
  it('belong to one lab, by a name that is used once', async () => {
    const { createLab, post, send } = await startBackend();
    const [lab, other] = [await createLab(), await createLab()];
    const save = (name: string) => post(`${lab.path}/checkpoints`, { name });
    expect(await save('a')).toMatchObject({
      status: 201,
      body: { name: 'a', at: '2026-01-05T10:00:00.000Z' },
    });
    expect(await save('a')).toMatchObject(problem(409, 'checkpoint_name_in_use', '"a"'));
    for (const name of ['', '..', 'a\nb']) {
      expect(await save(name)).toMatchObject(problem(422, 'invalid_input', 'name'));
    }
    const missing = problem(404, 'checkpoint_not_found', '"a"');
    expect(await post(`${other.path}/checkpoints/a/restore`)).toMatchObject(missing);
    expect(await send('DELETE', `${other.path}/checkpoints/a`)).toMatchObject(missing);
    expect((await lab.read('/checkpoints')).items).toHaveLength(1);
  });

  it('take any printable name', async () => {
    const { createLab, post, send } = await startBackend();
    const lab = await createLab();
    for (const name of [
      'a/b',
      '100%',
      '%2F',
      '%2e%2e',
      '../x',
      'a?b#c',
      'a\\b+c',
      'Prüfung 💾'.normalize('NFD'),
    ]) {
      const path = `${lab.path}/checkpoints/${encodeURIComponent(name)}`;
      expect((await post(`${lab.path}/checkpoints`, { name })).body.name).toBe(name.normalize());
      expect((await post(`${path}/restore`)).status, name).toBe(200);
      expect((await send('DELETE', path)).status, name).toBe(204);
    }
    expect((await lab.read('/checkpoints')).items).toEqual([]);
  });
});

describe('images', () => {
  it('are shared, and dropped with their last user unless they start a scenario', async () => {
    const { createLab, newLab, post, send, dataDir } = await startBackend();
    const stored = () => query(dataDir, 'SELECT isStart FROM Image ORDER BY isStart');
    const [lab, twin] = [await createLab(), await createLab()];
    expect(stored()).toEqual([1]);
    for (const name of ['a', 'b']) {
      await lab.run({ advance: '1m' });
      await post(`${lab.path}/checkpoints`, { name });
    }
    const fork = await newLab(`${lab.path}/fork`);
    expect(stored()).toEqual([0, 0, 1]);
    await send('DELETE', `${lab.path}/checkpoints/a`);
    expect(stored()).toEqual([0, 1]);
    await send('DELETE', lab.path);
    expect(stored()).toEqual([0, 1]);
    for (const { path } of [fork, twin]) await send('DELETE', path);
    expect(stored()).toEqual([1]);
  });

  it('that are damaged are refused by name, and harm nothing else', async () => {
    const before = await startBackend();
    const [lab, broken] = [await before.createLab(), await before.createLab({ name: 'Broken' })];
    await lab.run({ advance: '1m' });
    await before.post(`${lab.path}/checkpoints`, { name: 'Monday' });
    await lab.run({ advance: '1m' });
    const digest = await lab.digest();
    await before.stop();
    query(
      before.dataDir,
      `UPDATE Image SET bytes = substr(bytes, 1, 100) WHERE hash <> (SELECT imageHash FROM Lab WHERE id = '${lab.id}')`,
    );

    const { get, post, send, labAt } = await startBackend({ dataDir: before.dataDir });
    expect(await post(`${lab.path}/checkpoints/Monday/restore`)).toMatchObject(
      problem(422, 'lab_damaged', '"Monday"'),
    );
    expect(await labAt(lab.id).digest()).toBe(digest);
    expect(await get(broken.path)).toMatchObject(problem(422, 'lab_damaged', '"Broken"'));
    expect((await send('DELETE', broken.path)).status).toBe(204);
  });
});
