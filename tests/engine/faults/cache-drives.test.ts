import { describe, expect, it } from 'vitest';
import { ServedBy } from '@/engine/fast/io-path';
import { auditDirtyPages } from '@/tests/support/dirty-audit';
import { checkInvariants } from '@/tests/support/invariants';
import {
  cacheEvents,
  cachePages,
  pageState,
  promoteAll,
  range,
  readUncached,
  writeThrough,
} from '@/tests/support/io';
import type { TestLab } from '@/tests/support/lab';
import { FLASH, SAS, cachedLab } from '@/tests/support/storage';

const pairs = (lab: TestLab) => lab.view('fast-cache').pairs;
const perPair = (lab: TestLab, field: 'usedPages' | 'dirtyPages') =>
  pairs(lab).map((pair) => pair[field] / lab.state.sampling);

function failIn(lab: TestLab, pair: number): string {
  return lab.run({ type: 'drive.fail', drive: pairs(lab)[pair].driveIds[0] }).id!;
}

/** Ten pages on each pair, and no spare drive. */
function warmLab(cacheDrives = 4): TestLab {
  const lab = cachedLab(cacheDrives, [{ ...SAS, count: 20 }]);
  promoteAll(lab, range(5 * cacheDrives));
  return lab;
}

describe('a degraded FAST Cache pair (section 2.7)', () => {
  it('shows in health, alerts, the log, the markers and the drives', () => {
    const lab = warmLab();
    const id = failIn(lab, 0);
    expect(lab.view('fast-cache')).toMatchObject({
      state: 'degraded',
      health: { state: 'major' },
      pairs: [{ state: 'degraded' }, { state: 'active' }],
    });
    expect(lab.drive(id)).toMatchObject({ usage: 'failed', health: { state: 'major' } });
    expect(lab.activeAlerts()).toEqual([`error ${id}`, 'warning fast-cache', 'error fast-cache']);
    expect([lab.view('system').health.state, lab.pool().health.state]).toEqual(['major', 'ok']);
    expect(lab.log()).toMatch(/has failed\.\n.*pair is degraded.*\nNo spare drive/);
    expect(lab.faultMarkers()).toMatchObject([
      { label: `${lab.drive(id).name} failed`, from: lab.now },
    ]);
  });

  it('is cleaned sooner than a sound one', () => {
    const lab = warmLab();
    writeThrough(lab, range(20));
    failIn(lab, 0);
    auditDirtyPages(lab.state, () => lab.advance('2m'));
    expect([perPair(lab, 'dirtyPages'), perPair(lab, 'usedPages')]).toEqual([
      [0, 10],
      [10, 10],
    ]);
  });

  it('is cleaned at a faster rate', () => {
    const lab = cachedLab();
    promoteAll(lab, range(600));
    writeThrough(lab, range(600));
    const [sound, degraded] = [false, true].map((fails) => {
      const copy = lab.copy().advance('11m');
      const before = cacheEvents(copy, 'Cleanings');
      if (fails) failIn(copy, 0);
      return cacheEvents(copy.advance('1h'), 'Cleanings') - before;
    });
    expect(sound).toBeGreaterThan(0);
    expect(degraded).toBeGreaterThan(1.15 * sound);
  });

  it('still serves reads', () => {
    const lab = warmLab();
    failIn(lab, 0);
    for (const position of range(20)) expect(readUncached(lab, position)).toBe(ServedBy.FastCache);
  });

  it('sends writes to the other pairs', () => {
    const lab = warmLab();
    failIn(lab, 0);
    writeThrough(lab, range(20));
    expect([perPair(lab, 'dirtyPages'), cacheEvents(lab, 'WriteHits')]).toEqual([[0, 20], 20]);
  });

  it('sends writes to the other pairs when they are full of dirty pages, and loses none', () => {
    const lab = cachedLab(4);
    const all = range(cachePages(lab).total);
    promoteAll(lab, all);
    writeThrough(lab, all);
    const [before, full] = perPair(lab, 'dirtyPages');
    failIn(lab, 0);
    auditDirtyPages(lab.state, () => writeThrough(lab, all.slice(-20)));
    expect(perPair(lab, 'dirtyPages')).toEqual([before - 10, full]);
    checkInvariants(lab.state);
  });

  it('sends writes to the pool when it is the only pair', () => {
    const lab = warmLab(2);
    writeThrough(lab, [0]);
    failIn(lab, 0);
    auditDirtyPages(lab.state, () => writeThrough(lab, [0, 1]));
    expect(range(3).map((position) => pageState(lab, position))).toEqual([
      'absent',
      'absent',
      'clean',
    ]);
  });

  it('takes no promotions until its replacement has been rebuilt', () => {
    const lab = warmLab();
    const drive = failIn(lab, 0);
    promoteAll(lab, range(4, 100));
    const rebuild = lab.run({ type: 'drive.replace', drive });
    promoteAll(lab.advance('5m'), range(4, 200));
    expect([perPair(lab, 'usedPages'), lab.activeAlerts()]).toEqual([
      [10, 18],
      ['warning fast-cache'],
    ]);
    expect(lab.drive(drive)).toMatchObject({ usage: 'fastCache', rebuild: { id: rebuild.jobId } });

    promoteAll(lab.until('idle'), range(4, 300));
    expect(perPair(lab, 'usedPages')).toEqual([14, 18]);
    expect([lab.view('fast-cache').state, lab.activeAlerts()]).toEqual(['ok', []]);
    expect(lab.log()).toContain('No longer active: A FAST Cache pair is degraded.');
  });

  it('keeps a spare for good, and the replaced drive is free', () => {
    const lab = warmLab();
    const spare = lab.run({ type: 'drives.add', ...FLASH, count: 1 }).ids![0];
    const drive = failIn(lab, 0);
    expect([lab.until('idle').view('fast-cache').state, lab.activeAlerts()]).toEqual([
      'ok',
      [`error ${drive}`],
    ]);
    expect(lab.run({ type: 'drive.replace', drive }).jobId).toBeUndefined();
    expect([pairs(lab)[0].driveIds[0], lab.drive(drive).usage]).toEqual([spare, 'free']);
  });

  it('cannot lose its other drive, though another pair can lose one', () => {
    const lab = warmLab();
    failIn(lab, 0);
    expect(lab.refusal({ type: 'drive.fail', drive: pairs(lab)[0].driveIds[1] }).code).toBe(
      'would_lose_data',
    );
    failIn(lab, 1);
    promoteAll(lab, [100]);
    expect([pageState(lab, 100), cacheEvents(lab, 'RefusedNoPair')]).toEqual(['absent', 3]);
  });

  it('can be shrunk away, which ends its rebuild and its alert', () => {
    const lab = warmLab();
    writeThrough(lab, range(20));
    const rebuild = lab.run({ type: 'drive.replace', drive: failIn(lab, 1) });
    lab.run({ type: 'fastCache.shrink', count: 2 });
    auditDirtyPages(lab.state, () => lab.until('idle'));
    expect([lab.job(rebuild).state, lab.view('fast-cache').state, lab.activeAlerts()]).toEqual([
      'cancelled',
      'ok',
      [],
    ]);
    checkInvariants(lab.state);
  });
});
