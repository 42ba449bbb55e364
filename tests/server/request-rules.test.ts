import { describe, expect, it, vi } from 'vitest';
import { problem, startBackend } from './support/backend';
import { createLun } from './support/scenarios';

/** Each injected delay lasts until the test ends it. */
const delays = vi.hoisted(() => [] as { ms: number; end: () => void }[]);
vi.mock('@/lib/worker/wall-clock', async (original) => ({
  ...(await original<object>()),
  sleep: (_clock: unknown, ms: number) => new Promise<void>((end) => delays.push({ ms, end })),
}));

async function startWith(...rules: object[]) {
  const backend = await startBackend();
  const lab = await backend.createLab();
  await lab.run(...rules.map((rule) => ({ type: 'fault.request', ...rule })));
  async function statuses(count: number, path = '/views/pools', { get } = backend) {
    const seen: number[] = [];
    while (seen.length < count) seen.push((await get(lab.path + path)).status);
    return seen;
  }
  return { ...backend, lab, statuses };
}

describe('a request rule', () => {
  it('skips, then refuses so many times, only what it matches in its own lab', async () => {
    const { createLab, statuses } = await startWith({
      path: '/views/P*',
      status: 503,
      skip: 1,
      count: 2,
    });
    expect((await (await createLab()).view('pools')).items).toHaveLength(1);
    expect(await statuses(2, '/views/luns')).toEqual([200, 200]);
    expect(await statuses(4)).toEqual([200, 503, 503, 200]);
  });

  it('refuses a command without running it, and lets reads and dry runs by', async () => {
    const { lab, statuses } = await startWith({
      command: 'lun.*',
      status: 429,
      detail: 'Slow down.',
    });
    expect(await statuses(1)).toEqual([200]);
    expect((await lab.command(createLun('a'), '?dryRun=true')).status).toBe(200);
    expect(await lab.command(createLun('a'))).toMatchObject(
      problem(429, 'injected_fault', 'Slow down.'),
    );
    await lab.run(createLun('a'));
  });

  it('matches by method', async () => {
    const { lab, statuses } = await startWith({ method: 'GET', path: '*', status: 500 });
    await lab.run(createLun('a'));
    expect(await statuses(2, '/metrics?last=1h')).toEqual([500, 200]);
  });

  it('does not hide a later rule while it lets requests pass', async () => {
    const { statuses } = await startWith(
      { path: '*', status: 503, skip: 2 },
      { path: '*', status: 500 },
    );
    expect(await statuses(4)).toEqual([500, 200, 503, 200]);
  });

  it('strikes no more than its count when requests come together', async () => {
    const { statuses } = await startWith({ path: '*', status: 503, count: 2 });
    const seen = await Promise.all([1, 2, 3, 4].map(() => statuses(1)));
    expect(seen.flat().sort()).toEqual([200, 200, 503, 503]);
  });

  it('delays one request, and holds up no other', async () => {
    const { lab } = await startWith({ command: 'lun.create', delayMs: 1500 });
    const delayed = lab.command(createLun('slow'));
    const delay = await vi.waitUntil(() => delays.pop(), 30_000);
    expect(delay.ms).toBe(1500);
    await lab.run(createLun('quick'));
    delay.end();
    expect((await delayed).body.id).toBe('sv_3');
  });

  it('can always be seen and removed', async () => {
    const { lab, statuses } = await startWith({ path: '*', status: 500, count: 99 });
    expect(await statuses(1)).toEqual([500]);
    expect((await lab.view('fault-rules')).items).toMatchObject([{ id: 'rule_1', remaining: 98 }]);
    await lab.run({ type: 'fault.remove', rule: 'rule_1' });
    expect(await statuses(1)).toEqual([200]);
  });

  it('keeps its counts through a lost worker and a restart', async () => {
    const { lab, labs, statuses, stop, dataDir } = await startWith({
      path: '*',
      status: 503,
      skip: 2,
      count: 2,
    });
    expect(await statuses(1)).toEqual([200]);
    labs.get(lab.id).life.drop();
    expect(await statuses(2)).toEqual([200, 503]);
    await stop();
    expect(await statuses(2, '/views/pools', await startBackend({ dataDir }))).toEqual([503, 200]);
  });

  it.each([
    [{ status: 503 }, 'a path or a command'],
    [{ path: '*' }, 'a status or a delayMs'],
    [{ path: '/clock', status: 503 }, 'path'],
    [{ path: '*', status: 200 }, 'status'],
    [{ path: '*', delayMs: 60_001 }, 'delayMs'],
  ])('is refused as %o', async (rule, cause) => {
    const { lab } = await startWith();
    expect(await lab.command({ type: 'fault.request', ...rule })).toMatchObject(
      problem(422, 'invalid_input', cause),
    );
  });
});
