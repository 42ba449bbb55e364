import { describe, expect, it } from 'vitest';
import { problem, startBackend } from './support/backend';
import { CREATE_CACHE, createLun } from './support/scenarios';

describe('commands', () => {
  it('answer with an id, a job and warnings, and take objects by id or name', async () => {
    const lab = await (await startBackend()).createLab();
    const { status, body } = await lab.command({ ...createLun('big'), thin: true, sizeGB: 9000 });
    expect({ status, body }).toMatchObject({
      status: 200,
      body: { id: 'sv_2', jobId: 'N-3', warnings: [expect.stringContaining('oversubscribed')] },
    });
    await lab.command({ type: 'lun.modify', lun: body.id, name: 'renamed' });
    await lab.command({ type: 'lun.modify', lun: 'renamed', tieringPolicy: 'lowest' });
    expect((await lab.view('luns')).items[1]).toMatchObject({
      name: 'renamed',
      tieringPolicy: 'lowest',
    });
  });

  it.each([
    [{}, 422, 'invalid_input', 'type'],
    [{ type: 'constructor' }, 422, 'unknown_command', 'lun.create'],
    [{ ...createLun('a'), sizeGb: 1 }, 422, 'invalid_input', '"sizeGb"'],
    [{ ...createLun('a'), pool: 'Nope' }, 404, 'pool_not_found', 'Nope'],
    [{ ...createLun('a'), sizeGB: 9000 }, 409, 'pool_full', 'Main'],
    [{ ...CREATE_CACHE, count: 3 }, 422, 'drives_not_paired', 'pairs'],
    [{ type: 'fastCache.delete' }, 409, 'no_fast_cache', 'no FAST Cache'],
  ])('refuse %o, dry or not, and change nothing', async (command, status, code, cause) => {
    const { createLab, store } = await startBackend();
    const lab = await createLab();
    const digest = await lab.digest();
    expect(await lab.command(command, '?dryRun=true')).toMatchObject(problem(status, code, cause));
    expect(await lab.command(command)).toMatchObject(problem(status, code, cause));
    expect(await lab.digest()).toBe(digest);
    expect((await store.recoverLab(lab.id)).journal).toEqual([]);
  });

  it('only check in a dry run, even a misspelt one', async () => {
    const lab = await (await startBackend()).createLab();
    const digest = await lab.digest();
    expect(await lab.command({ ...CREATE_CACHE, count: 4 }, '?dryRun=true')).toMatchObject({
      status: 200,
      body: { warnings: [expect.stringContaining('spare')], preview: { driveCount: 4 } },
    });
    expect(await lab.command(CREATE_CACHE, '?dryrun=true')).toMatchObject(
      problem(422, 'invalid_input', '"dryrun"'),
    );
    expect(await lab.digest()).toBe(digest);
  });

  it('take turns, so that only one of several claims a name', async () => {
    const lab = await (await startBackend()).createLab();
    const answers = await Promise.all([1, 2, 3].map(() => lab.command(createLun('same'))));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 409, 409]);
  });
});

describe('views', () => {
  const number = expect.any(Number);

  it('give a list as items and an object bare, with their public fields', async () => {
    const lab = await (await startBackend()).createLab();
    await lab.command(CREATE_CACHE);
    expect((await lab.view('fast-cache')).state).toBe('creating');
    await lab.clock({ until: 'idle' });

    const cache = await lab.view('fast-cache');
    expect(cache).toMatchObject({ state: 'ok', driveCount: 2, sizeBytes: number });
    expect(cache).toMatchObject({ usedPages: number, dirtyPages: number });
    const drives: { id: string; usage: string }[] = (await lab.view('drives')).items;
    expect(drives[0]).toMatchObject({ driveType: 'SAS', driveSizeGB: 1200, usage: 'pool' });
    expect(drives.filter(({ usage }) => usage === 'fastCache').map(({ id }) => id)).toEqual(
      cache.driveIds,
    );

    const moves = { moveUpBytes: 0, moveDownBytes: 0, rebalanceBytes: 0 };
    expect((await lab.view('pools')).items).toMatchObject([
      {
        id: 'pool_1',
        name: 'Main',
        useFastCache: true,
        relocation: { status: expect.any(String) },
        tiers: [{ tier: 'performance', totalBytes: number, freeBytes: number, ...moves }],
      },
    ]);
    expect((await lab.view('luns')).items).toMatchObject([
      {
        name: 'db',
        tieringPolicy: 'startHighThenAuto',
        bytesByTier: { extremePerformance: 0, performance: 100 * 2 ** 30, capacity: 0 },
      },
    ]);
    expect((await lab.view('jobs')).items[0]).toMatchObject({
      title: 'Create FAST Cache',
      percent: 100,
      tasks: expect.any(Array),
    });
  });

  it('name those that exist when one does not', async () => {
    const { createLab, get } = await startBackend();
    const { path } = await createLab();
    expect(await get(`${path}/views/nope`)).toMatchObject(problem(404, 'view_not_found', 'pools'));
  });
});

describe('metrics', () => {
  it('summarise the last hour, or the span and object asked for, and change nothing', async () => {
    const lab = await (await startBackend()).createLab();
    await lab.command(createLun('quiet'));
    const digest = await lab.digest();
    const { summary, series } = await lab.read('/metrics');
    expect(summary.iops).toBeCloseTo(300, -1);
    expect(summary.responseTimeMs).toBeGreaterThan(0);
    expect(summary.systemCacheHitRatio).toSatisfy((ratio: number) => ratio > 0 && ratio < 1);
    expect(summary.fastCacheHitRatio).toBe(0);
    expect((await lab.read('/metrics?last=15m')).series).toHaveLength(series.length / 4);
    expect((await lab.read('/metrics?object=quiet')).summary.iops).toBe(0);
    expect(await lab.digest()).toBe(digest);
  });

  it('find an object however its accents are encoded', async () => {
    const lab = await (await startBackend()).createLab();
    await lab.run(createLun('u\u0308'));
    for (const name of ['u\u0308', '\u00fc']) {
      expect(await lab.read(`/metrics?object=${name}`)).toHaveProperty('summary.iops', 0);
    }
  });

  it('refuse a bad span and an unknown object', async () => {
    const { createLab, get } = await startBackend();
    const { path } = await createLab();
    expect(await get(`${path}/metrics?last=1w`)).toMatchObject(
      problem(422, 'invalid_input', 'last'),
    );
    expect(await get(`${path}/metrics?object=x`)).toMatchObject(
      problem(404, 'object_not_found', '"x"'),
    );
  });
});
