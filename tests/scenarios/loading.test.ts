import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { need } from '@/tests/support/needs';
import { problem, startBackend } from '../server/support/backend';
import { temporaryFolder } from '../server/support/folders';
import { FULL, digestOf } from './support/text';

const utf16 = (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le');

async function startWithFolder(files: Record<string, string | Buffer>) {
  const scenarioDir = temporaryFolder();
  const write = (name: string, content: string | Buffer) =>
    writeFileSync(join(scenarioDir, name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { ...(await startBackend({ scenarioDir })), scenarioDir, write };
}

describe('a scenario', () => {
  it('builds the same lab from a folder, an upload, an object and text', async () => {
    const json = JSON.stringify(parse(FULL));
    const { createLab, newLab, post } = await startWithFolder({
      'one.YML': utf16(FULL),
      'two.json': json,
    });
    expect((await post('/scenarios?file=three.yaml', utf16(FULL))).status).toBe(201);
    const digest = digestOf(FULL);
    for (const scenario of ['one', 'TWO', 'three', parse(FULL), FULL, `\uFEFF${json}`]) {
      expect(await (await createLab({ scenario })).digest()).toBe(digest);
    }
    const request = JSON.stringify({ scenario: parse(FULL), speed: 0 });
    for (const body of [utf16(request), Buffer.from(`\uFEFF${request}`)]) {
      expect(await (await newLab('/labs', body)).digest()).toBe(digest);
    }
    expect(await post('/labs', Buffer.from(request, 'latin1'))).toMatchObject(
      problem(422, 'bad_encoding', 'UTF-8'),
    );
  });

  it('given as text is blamed by line, but not for an override', async () => {
    const { post } = await startBackend();
    expect(await post('/labs', { scenario: FULL.replace('oltp', 'olap') })).toMatchObject(
      problem(422, 'scenario_refused', 'inline:18: '),
    );
    expect((await post('/labs', { scenario: FULL, model: 'Unity 9' })).body.detail).toMatch(
      /^There is no model/,
    );
  });
});

describe('a scenario folder', () => {
  it('lists what it can read and why not the rest, and notices edits', async () => {
    need('sh');
    const { get, post, send, createLab, write, scenarioDir } = await startWithFolder({
      'bad.yaml': FULL.replace('seed: 7', 'seed: x'),
      'good.yaml': FULL,
      'notes.txt': 'x',
      'unity-empty.yaml': FULL,
    });
    symlinkSync(join(scenarioDir, 'loop.yaml'), join(scenarioDir, 'loop.yaml'));
    const { items, errors } = (await get('/scenarios')).body;
    expect(items.filter(({ origin }: { origin: string }) => origin === 'folder')).toMatchObject([
      { name: 'good', seed: 7 },
    ]);
    expect(errors).toEqual(
      [/^bad.yaml:5: seed/, /^loop.yaml: /, /^unity-empty.yaml: Another/].map((error) =>
        expect.stringMatching(error),
      ),
    );
    expect(await post('/labs', { scenario: 'bad' })).toMatchObject(
      problem(422, 'invalid_input', 'bad.yaml:5'),
    );
    expect(await send('DELETE', '/scenarios/good')).toMatchObject(
      problem(409, 'scenario_not_uploaded', 'uploaded'),
    );

    write('bad.yaml', FULL.replace('seed: 7', 'seed: 42'));
    expect((await (await createLab({ scenario: 'bad' })).read()).seed).toBe(42);
  });
});

describe('an uploaded scenario', () => {
  it.each([
    ['plain.yaml', '', 'plain'],
    ['Übung 1.yaml', '', 'Übung 1'],
    ["Monday's lab, v2 & more.yaml", '', "Monday's lab, v2 & more"],
    ['x.yaml', 'name: ../a/b\n', '../a/b'],
    ['x.yaml', `name: ${'実'.repeat(85)}\n`, '実'.repeat(85)],
  ])('from %s %j outlives a restart, and its labs outlive it', async (file, field, name) => {
    const before = await startBackend();
    const upload = () => before.post(`/scenarios?file=${encodeURIComponent(file)}`, field + FULL);
    expect((await upload()).body).toMatchObject({ name, origin: 'uploaded' });
    expect(await upload()).toMatchObject(problem(409, 'scenario_name_in_use', name));
    await before.stop();

    const { createLab, post, send } = await startBackend({ dataDir: before.dataDir });
    const lab = await createLab({ scenario: name });
    expect((await send('DELETE', `/scenarios/${encodeURIComponent(name)}`)).status).toBe(204);
    expect((await post('/labs', { scenario: name })).status).toBe(404);
    expect((await post(`${lab.path}/reset`)).status).toBe(200);
  });

  it('is not kept if it does not build', async () => {
    const { get, post } = await startBackend();
    const listed = (await get('/scenarios')).body;
    expect(
      await post('/scenarios?file=mine.yaml', FULL.replace('count: 6', 'count: 2')),
    ).toMatchObject(problem(422, 'scenario_refused', 'mine.yaml:1'));
    expect((await get('/scenarios')).body).toEqual(listed);
  });
});
