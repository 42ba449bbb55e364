import { describe, expect, it } from 'vitest';
import { version } from '@/lib/server/package';
import { ORIGIN, problem, startBackend } from './support/backend';
import { SMALL, createLun } from './support/scenarios';

describe('labs', () => {
  it('are created running, then described, listed and deleted', async () => {
    const { get, post, send } = await startBackend();
    const { status, body } = await post('/labs', { scenario: 'unity-empty', name: 'Mine' });
    const lab = {
      id: body.id,
      name: 'Mine',
      system: 'unity',
      model: 'Unity 500',
      url: `${ORIGIN}/labs/${body.id}/unity`,
      clock: { now: expect.stringMatching(/^2026-01-05T09:00/), speed: 1 },
    };
    expect({ status, body }).toMatchObject({ status: 201, body: lab });
    expect((await get(`/labs/${lab.id}`)).body).toMatchObject(lab);
    expect((await get('/labs')).body).toMatchObject({ items: [lab] });

    expect((await send('DELETE', `/labs/${lab.id}`)).status).toBe(204);
    expect((await get('/labs')).body).toEqual({ items: [] });
    const missing = problem(404, 'lab_not_found', lab.id);
    expect(await get(`/labs/${lab.id}`)).toMatchObject(missing);
    expect(await send('DELETE', `/labs/${lab.id}`)).toMatchObject(missing);
  });

  it.each([{ model: 'Unity XT 380' }, { seed: 7 }, { sampling: 256 }])(
    'take the override %o, which changes their state',
    async (override) => {
      const { createLab } = await startBackend();
      const [plain, changed] = [await createLab(), await createLab(override)];
      expect(await changed.read()).toMatchObject(override);
      expect(await changed.digest()).not.toBe(await plain.digest());
    },
  );

  it('share nothing, and have a digest that ignores id and name', async () => {
    const { createLab } = await startBackend();
    const [first, second] = [await createLab(), await createLab({ name: 'Other' })];
    const digest = await second.digest();
    expect(await first.digest()).toBe(digest);
    await first.command(createLun('extra'));
    expect(await first.digest()).not.toBe(digest);
    expect(await second.digest()).toBe(digest);
    expect(await (await createLab()).digest()).toBe(digest);
  });

  it.each([
    [{}, 422, 'invalid_input', 'scenario'],
    [{ scenario: 'nope' }, 404, 'scenario_not_found', 'unity-empty'],
    [{ scenario: SMALL, model: 'Unity 9' }, 422, 'unknown_model', 'Unity 9'],
    [{ scenario: SMALL, speed: -1 }, 422, 'invalid_input', 'speed'],
    [{ scenario: SMALL, seed: 1.5 }, 422, 'invalid_input', 'seed'],
    [{ scenario: SMALL, sampling: 0 }, 422, 'invalid_input', 'sampling'],
    [{ scenario: SMALL, name: ' ' }, 422, 'invalid_input', 'name'],
    [{ scenario: SMALL, sede: 1 }, 422, 'invalid_input', '"sede"'],
    [{ scenario: { system: 'unity' } }, 422, 'invalid_input', 'scenario.model'],
    [{ scenario: { ...SMALL, setup: [createLun('a')] } }, 422, 'scenario_refused', 'Step 1'],
  ])('are not created from bad request %#', async (request, status, code, cause) => {
    const { get, post } = await startBackend();
    expect(await post('/labs', request)).toMatchObject(problem(status, code, cause));
    expect((await get('/labs')).body.items).toEqual([]);
  });
});

describe('the server', () => {
  it('reports its health and version', async () => {
    const { get } = await startBackend();
    expect(await get('/health')).toMatchObject({ status: 200, body: { status: 'ok', version } });
  });

  it('answers an unknown route, bad JSON and a large body with problems', async () => {
    const { get, post } = await startBackend();
    expect(await get('/nope')).toMatchObject(problem(404, 'route_not_found', '/nope'));
    expect(await post('/labs', '{"scenario":')).toMatchObject(problem(422, 'invalid_json', 'JSON'));
    expect(await post('/labs', 'null')).toMatchObject(problem(422, 'invalid_input', 'an object'));
    expect(await post('/labs', { name: 'x'.repeat(2 ** 20) })).toMatchObject(
      problem(413, 'body_too_large', '1 MB'),
    );
  });

  it.each(['http://other.example', 'http://127.0.0.1:3001', 'null'])(
    'refuses a page from %s, but not its own',
    async (origin) => {
      const { createLab, send } = await startBackend();
      const { path } = await createLab();
      expect(await send('DELETE', path, undefined, { Origin: origin })).toMatchObject(
        problem(403, 'foreign_origin', 'other origins'),
      );
      expect((await send('DELETE', path, undefined, { Origin: ORIGIN })).status).toBe(204);
    },
  );
});
