import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ApiError, TierLab } from '@/lib/client';
import type { ServerProcess } from '@/lib/testing/server-process';
import { CREATE_CACHE, SMALL, createLun } from './support/scenarios';
import { startServer } from './support/server';

let server: ServerProcess;
let tierlab: TierLab;
beforeAll(async () => {
  server = await startServer();
  tierlab = new TierLab(`${server.url}/`);
});
afterAll(() => server.stop());

const create = () => tierlab.createLab<'unity'>({ scenario: SMALL, speed: 0 });

describe('the client', () => {
  it('runs commands, moves the clock and reads', async () => {
    const lab = await create();
    expect(await lab.dryRun(CREATE_CACHE)).toMatchObject({ preview: { driveCount: 2 } });
    const { jobId } = await lab.command(CREATE_CACHE);
    expect((await lab.advance('10s')).clock.now).toBe('2026-01-05T10:00:10.000Z');
    await lab.until('idle');
    expect((await lab.view('jobs'))[0]).toMatchObject({ id: jobId, state: 'completed' });
    expect((await lab.view('fast-cache')).state).toBe('ok');
    expect((await lab.metrics({ last: '5m', object: 'db' })).series).toHaveLength(30);
    expect(await lab.timeline()).toMatchObject([{ command: CREATE_CACHE }]);
    expect((await lab.setSpeed(2)).clock.speed).toBe(2);
    expect((await tierlab.lab(lab.id)).url).toBe(`${server.url}/labs/${lab.id}/unity`);
  });

  it('copies a lab in every way, and goes back', async () => {
    const lab = await create();
    const start = await lab.digest();
    await lab.command(createLun('a'));
    const digest = await lab.digest();
    const name = '50% a/b?c#d 💾';
    await lab.checkpoint(name);
    const copies = [
      await lab.fork(),
      await tierlab.importLab(await lab.export()),
      await tierlab.importLab(new Blob([Buffer.from(await lab.export())])),
      await tierlab.createLab({ scenario: await lab.asScenario(), speed: 0 }),
    ];
    await lab.reset();
    expect(await lab.digest()).toBe(start);
    await lab.restore(name);
    for (const copy of [lab, ...copies]) expect(await copy.digest()).toBe(digest);
    await tierlab.api.deleteCheckpoint(lab.id, name);
    expect(await tierlab.api.checkpoints(lab.id)).toEqual([]);
  });

  it('adds and deletes a scenario', async () => {
    const names = async () => (await tierlab.scenarios()).map(({ name }) => name);
    await tierlab.api.addScenario(JSON.stringify(SMALL), 'a+b (1).json');
    expect(await names()).toContain('a+b (1)');
    await tierlab.api.deleteScenario('a+b (1)');
    expect(await names()).not.toContain('a+b (1)');
  });

  it('throws a refusal with its problem', async () => {
    const lab = await create();
    await lab.delete();
    const error = await lab.describe().catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({
      message: `There is no lab "${lab.id}".`,
      problem: { status: 404, code: 'lab_not_found' },
    });
  });

  it.each([
    ['Password123!', 'role_forbids'],
    ['密码', 'login_failed'],
  ])('acts as a user, who with the password %s meets %s', async (password, code) => {
    const operator = new TierLab(server.url, { user: { name: 'operator', password } });
    const lab = await operator.lab((await create()).id);
    await expect(lab.command(createLun('a'))).rejects.toMatchObject({ problem: { code } });
  });
});
