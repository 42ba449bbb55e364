import { describe, expect, it } from 'vitest';
import { ServedBy } from '@/engine/fast/io-path';
import { auditDirtyPages } from '@/tests/support/dirty-audit';
import {
  cachePages,
  pageState,
  poolIos,
  promoteAll,
  range,
  read,
  write,
  writeThrough,
} from '@/tests/support/io';
import type { TestLab } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import { FLASH, cachedLab, labWithMoves, startLoad } from '@/tests/support/storage';

const systemCache = (lab: TestLab) => lab.view('system').systemCache;

describe('a power loss (Table 6)', () => {
  it('leaves FAST Cache warm and System Cache cold', () => {
    const lab = cachedLab();
    promoteAll(lab, range(20));
    writeThrough(lab, range(5));
    write(lab, 100);
    read(lab, 101);
    lab.run({ type: 'power.fail' });
    expect(cachePages(lab.until('idle'))).toMatchObject({ used: 20, dirty: 5 });
    expect(systemCache(lab).usedBytes).toBe(0);
    expect([read(lab, 10), read(lab, 100), read(lab, 101)]).toEqual([
      ServedBy.FastCache,
      ServedBy.Pool,
      ServedBy.Pool,
    ]);
  });

  it("saves System Cache's dirty pages, and writes them down once it is back", () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    for (const position of range(10)) write(lab, position);
    const { dirtyBytes } = systemCache(lab);
    auditDirtyPages(lab.state, () => lab.run({ type: 'power.fail' }));
    expect([systemCache(lab.advance('2m')).dirtyBytes, poolIos(lab, 'Writes')]).toEqual([
      dirtyBytes,
      0,
    ]);
    auditDirtyPages(lab.state, () => lab.until('idle'));
    expect([pageState(lab, 0), poolIos(lab, 'Writes')]).toEqual(['dirty', 9]);
  });

  it('serves no I/O until it is over, and then hosts go on', () => {
    const lab = cachedLab();
    startLoad(lab, { iops: 100 });
    lab.advance('2m').run({ type: 'power.fail' });
    expect(lab.advance('3m').summary('2m').iops).toBe(0);
    const probe = { type: 'io.probe', target: 'lun', op: 'read', offsetBytes: 0 };
    for (const command of [
      probe,
      { type: 'power.fail' },
      { type: 'writeCache.set', enabled: false },
    ])
      expect(lab.refusal(command).code).toBe('power_lost');
    expectNear(lab.until('idle').advance('3m').summary('2m').iops, 100, 0.01);
  });

  it('holds up other jobs and relocation, which then go on', () => {
    const lab = labWithMoves();
    lab.run({ type: 'drives.add', ...FLASH, count: 2 });
    const create = lab.run({ type: 'fastCache.create', ...FLASH, count: 2 });
    lab.run({ type: 'pool.startRelocation', pool: 'pool' });
    lab.run({ type: 'power.fail' });
    expect([lab.advance('4m').job(create).percent, lab.pool().relocation.movedBytes]).toEqual([
      0, 0,
    ]);
    expect(lab.until('idle').job(create).state).toBe('completed');
    expect(lab.pool().relocation.movedBytes).toBeGreaterThan(0);
  });

  it('shows in health, alerts, the log and the markers while it lasts', () => {
    const lab = cachedLab();
    const from = lab.now;
    lab.run({ type: 'power.fail' });
    expect(lab.view('system')).toMatchObject({ isPowered: false, health: { state: 'critical' } });
    expect([lab.activeAlerts(), lab.faultMarkers()]).toMatchObject([
      ['critical system'],
      [{ from, to: null }],
    ]);
    expect(lab.until('idle').view('system')).toMatchObject({
      isPowered: true,
      health: { state: 'ok' },
    });
    expect(lab.faultMarkers()).toMatchObject([{ label: 'Power loss', from, to: lab.now }]);
    expect(lab.log()).toMatch(/has lost power[^]*Power is back/);
  });
});

describe('a disabled write cache', () => {
  it('first saves its dirty pages, and stays disabled through a power loss', () => {
    const lab = cachedLab();
    for (const position of range(10)) write(lab, position);
    lab.run({ type: 'writeCache.set', enabled: false });
    expect([systemCache(lab).dirtyBytes, poolIos(lab, 'Writes')]).toEqual([0, 10]);
    lab.run({ type: 'power.fail' });
    expect([write(lab.until('idle'), 0), lab.activeAlerts()]).toEqual([
      ServedBy.Pool,
      ['error system'],
    ]);
  });

  it('slows writes, and shows once in health, alerts, the log and the markers', () => {
    const lab = cachedLab();
    startLoad(lab, { profile: 'uniform', iops: 100, readShare: 0 });
    const cached = lab.advance('10m').summary('10m').writeResponseTimeMs;
    const from = lab.now;
    for (const enabled of [false, false]) lab.run({ type: 'writeCache.set', enabled });
    expect(lab.advance('10m').summary('9m').writeResponseTimeMs).toBeGreaterThan(10 * cached);
    expect([lab.view('system').health.state, lab.activeAlerts()]).toEqual([
      'major',
      ['error system'],
    ]);
    lab.run({ type: 'writeCache.set', enabled: true });
    expect([lab.activeAlerts(), lab.faultMarkers()]).toMatchObject([[], [{ from, to: lab.now }]]);
    expect(lab.log()).toContain('No longer active: Write cache is disabled.');
  });
});
