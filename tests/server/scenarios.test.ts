import { describe, expect, it } from 'vitest';
import type { UnityViews } from '@/engine/systems/unity';
import type { DriveView } from '@/engine/systems/unity/views/drives';
import type { PoolView } from '@/engine/systems/unity/views/pools';
import { ssds } from '@/tests/support/ontap';
import { disks } from '@/tests/support/vnx';
import { startBackend } from './support/backend';

describe('built-in scenarios', () => {
  it('are listed', async () => {
    const { items } = (await (await startBackend()).get('/scenarios')).body;
    for (const name of ['unity-demo', 'unity-empty']) {
      expect(items).toContainEqual(expect.objectContaining({ name, system: 'unity' }));
    }
  });

  it('vnx2-empty is a VNX5400 with its enablers and free disks, on a Monday at 09:00', async () => {
    const lab = await (await startBackend()).createLab({ scenario: 'vnx2-empty' });
    expect(await lab.read()).toMatchObject({
      model: 'VNX5400',
      clock: { now: '2026-01-05T09:00:00.000Z' },
    });
    expect((await lab.view('system')).licenses).toEqual({ fastVp: true, fastCache: true });
    const free = (await lab.view('drives')).items.filter(({ usage }) => usage === 'free');
    expect(
      free.map(({ id, driveSizeGB, driveType }) => `${id} ${driveSizeGB} ${driveType}`),
    ).toEqual([
      ...disks(1, 12).map((id) => `${id} 200 SAS Flash`),
      ...disks(2, 15).map((id) => `${id} 600 SAS`),
    ]);
  });

  it('vnx2-demo is busy, with a warm FAST Cache and a day of history', async () => {
    const lab = await (await startBackend()).createLab({ scenario: 'vnx2-demo' });
    const { summary, from, to } = await lab.read('/metrics?last=2d');
    expect(Date.parse(to) - Date.parse(from)).toBe(86_400_000);
    expect(summary.iops).toBeGreaterThan(9000);
    expect(summary.fastCacheHitRatio).toBeGreaterThan(0.7);
    expect((await lab.view('system')).health.state).toBe('ok');
  });

  it('ontap-empty has two HDD aggregates and 12 spare SSDs on its first node, on a Monday at 09:00', async () => {
    const lab = await (await startBackend()).createLab({ scenario: 'ontap-empty' });
    const onFirst = { node: { name: 'cluster1-01' } };
    expect((await lab.read()).clock.now).toBe('2026-01-05T09:00:00.000Z');
    expect((await lab.view('aggregates')).items).toMatchObject(
      ['aggr1', 'aggr2'].map((name) => ({ name, cache: null, ...onFirst })),
    );
    expect((await lab.view('volumes')).items).toMatchObject(
      ['vol1', 'vol2'].map((name) => ({
        name,
        svm: { name: 'svm1' },
        aggregate: { name: 'aggr1' },
      })),
    );
    expect(
      (await lab.view('drives')).items.filter(({ driveType }) => driveType === 'SSD'),
    ).toMatchObject(ssds(12).map((id) => ({ id, usage: 'spare', ...onFirst })));
  });

  it('unity-empty is a licensed Unity 500 with free drives, on a Monday at 09:00', async () => {
    const lab = await (await startBackend()).createLab({ scenario: 'unity-empty' });
    const { model, clock } = await lab.read();
    expect(model).toBe('Unity 500');
    expect(new Date(clock.now).toUTCString()).toMatch(/^Mon, .* 09:00:00 GMT$/);
    expect((await lab.view('system')).licenses).toMatchObject({ fastVp: true, fastCache: true });
    expect((await lab.view('pools')).items).toEqual([]);

    const counts: Record<string, number> = {};
    for (const { usage, driveSizeGB, driveType } of (await lab.view('drives')).items) {
      const kind = `${usage} ${driveSizeGB} ${driveType}`;
      counts[kind] = (counts[kind] ?? 0) + 1;
    }
    expect(counts).toEqual({
      'free 400 SAS Flash 2': 20,
      'free 1200 SAS': 30,
      'free 4000 NL-SAS': 24,
    });
  });

  it('unity-demo is configured and busy, with a warm cache, spares and a day of history', async () => {
    const lab = await (await startBackend()).createLab({ scenario: 'unity-demo' });
    const pools: PoolView[] = (await lab.view('pools')).items;
    const tiers = pools.map((pool) => pool.tiers.map(({ tier }) => tier));
    expect(tiers).toContainEqual(['extremePerformance', 'performance', 'capacity']);
    expect(tiers.some((names) => !names.includes('extremePerformance'))).toBe(true);

    const luns: UnityViews['luns'] = (await lab.view('luns')).items;
    expect(new Set(luns.map((lun) => lun.tieringPolicy)).size).toBeGreaterThan(2);
    expect(luns.filter((lun) => lun.allocatedBytes === 0)).toEqual([]);

    const drives: DriveView[] = (await lab.view('drives')).items;
    const typesOf = (some: DriveView[]) => new Set(some.map((drive) => drive.driveType));
    expect(typesOf(drives.filter(({ usage }) => usage === 'free'))).toEqual(typesOf(drives));

    const { summary, series } = await lab.read('/metrics?last=24h');
    expect(summary.iops).toSatisfy((iops: number) => iops > 15_000 && iops < 25_000);
    expect(Date.parse(series.at(-1).time) - Date.parse(series[0].time)).toBeGreaterThan(
      23 * 3_600_000,
    );
    expect((await lab.read('/metrics')).summary.fastCacheHitRatio).toBeGreaterThan(0.2);
    for (const type of ['fastCache.expand', 'fastCache.shrink']) {
      expect((await lab.command({ type, count: 2 }, '?dryRun=true')).status).toBe(200);
    }
  });
});
