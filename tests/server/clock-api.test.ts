import { describe, expect, it, vi } from 'vitest';
import { problem, startBackend } from './support/backend';
import { CREATE_CACHE, createLun } from './support/scenarios';

const START = '2026-01-05T10:00:00.000Z';

describe('the clock', () => {
  it.each([
    [{ advance: '90s' }, '2026-01-05T10:01:30.000Z'],
    [{ advance: '15m' }, '2026-01-05T10:15:00.000Z'],
    [{ advance: '24h' }, '2026-01-06T10:00:00.000Z'],
    [{ advance: '7d' }, '2026-01-12T10:00:00.000Z'],
    [{ until: 'relocationWindow' }, '2026-01-05T17:00:00.000Z'],
    [{ until: 'idle' }, START],
  ])('answers %o once it is there', async (change, now) => {
    const lab = await (await startBackend()).createLab();
    expect(await lab.clock(change)).toMatchObject({
      status: 200,
      body: { clock: { now, speed: 0 } },
    });
  });

  it('skips until no job is running', async () => {
    const lab = await (await startBackend()).createLab();
    const { jobId } = (await lab.command(CREATE_CACHE)).body;
    expect((await lab.view('jobs')).items[0]).toMatchObject({ id: jobId, state: 'running' });
    const { now } = (await lab.clock({ until: 'idle' })).body.clock;
    expect((await lab.view('jobs')).items[0]).toMatchObject({ state: 'completed', endedAt: now });
  });

  it('reaches the same state by running as by skipping', async () => {
    const { createLab } = await startBackend();
    const [ran, skipped] = [await createLab(), await createLab()];
    await ran.clock({ speed: 3600 });
    await vi.waitUntil(async () => (await ran.read()).clock.now > '2026-01-05T10:10', 20_000);
    const { now } = (await ran.clock({ speed: 0 })).body.clock;
    await skipped.clock({ until: now });
    expect(await ran.digest()).toBe(await skipped.digest());
  });

  it('serves reads and other labs during a skip, and applies a command after it', async () => {
    const { createLab, send } = await startBackend();
    const [lab, other] = [await createLab(), await createLab()];
    const skipping = lab.clock({ advance: '366d' });
    await vi.waitUntil(async () => (await lab.read()).clock.skip, 20_000);
    const commanding = lab.command(createLun('late'));
    expect((await other.clock({ advance: '1h' })).status).toBe(200);
    expect((await lab.view('luns')).items).toHaveLength(1);

    await send('DELETE', `${lab.path}/clock/skip`);
    const { now } = (await skipping).body.clock;
    expect(Date.parse(now)).toBeLessThan(Date.parse('2027-01-01'));
    await commanding;
    expect((await lab.view('luns')).items[1]).toMatchObject({ name: 'late', createdAt: now });
  });

  it.each([
    [{}, 'exactly one'],
    [{ speed: 1, advance: '1h' }, 'exactly one'],
    [{ speed: -1 }, 'speed'],
    [{ advance: 'soon' }, 'duration'],
    [{ advance: '400d' }, '366d'],
    [{ until: '2020-01-01T00:00:00Z' }, 'until'],
  ])('refuses %o, and stays where it is', async (change, cause) => {
    const lab = await (await startBackend()).createLab();
    expect(await lab.clock(change)).toMatchObject(problem(422, 'invalid_input', cause));
    expect((await lab.read()).clock).toMatchObject({ now: START, speed: 0 });
  });
});
