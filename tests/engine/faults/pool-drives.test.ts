import { describe, expect, it } from 'vitest';
import { MB } from '@/engine/core/units';
import { checkInvariants } from '@/tests/support/invariants';
import { createLab, type TestLab } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import { NL_SAS, SAS, addLun, addPool, startLoad, type TierChoice } from '@/tests/support/storage';

const RAID_5: TierChoice = { ...SAS, count: 5 };
const slot = (number: number) => `dpe_disk_${number}`;
const failure = (number: number) => ({ type: 'drive.fail', drive: slot(number) }) as const;
const members = (lab: TestLab) =>
  lab
    .view('drives')
    .filter(({ usage }) => usage === 'pool')
    .map((drive) => drive.slot);

/** The pool's drives come first, then one spare. */
const poolLab = (tier = RAID_5) => addPool(createLab(), [tier]);

/** The spare has failed too. */
function labWithNoSpare(): TestLab {
  const lab = poolLab();
  lab.run(failure(5));
  lab.run(failure(0));
  return lab;
}

describe('a failed pool drive', () => {
  it('is rebuilt on a spare, for as long as its size takes, with health and alerts following', () => {
    const lab = poolLab();
    const rebuild = lab.run(failure(0));
    expect([members(lab), lab.pool().health.state]).toEqual([[1, 2, 3, 4, 5], 'warning']);
    expect(lab.activeAlerts()).toEqual([`error ${slot(0)}`, 'warning pool_1']);
    expect(lab.faultMarkers()).toMatchObject([{ label: 'DPE Disk 0 failed' }]);

    // Half a megabyte at a time from each of four drives, at 5.3 ms a seek and 150 MB/s.
    const seconds = (lab.drive(slot(0)).usableBytes / (MB / 2)) * (5.3e-3 + 0.5 / 150);
    expectNear(lab.until('idle').job(rebuild).elapsedSeconds, seconds, 0.01);
    expect([lab.pool().health.state, lab.view('system').health.state]).toEqual(['ok', 'major']);
    expect(lab.view('markers').at(-1)).toMatchObject({ kind: 'job', to: lab.now });

    lab.run({ type: 'drive.replace', drive: slot(0) });
    expect([members(lab), lab.drive(slot(0)).usage, lab.activeAlerts()]).toEqual([
      [1, 2, 3, 4, 5],
      'free',
      [],
    ]);
    expect(lab.log()).toMatch(
      /Disk 0 has failed[^]*started: Rebuild[^]*completed: Rebuild[^]*Disk 0 was replaced/,
    );
  });

  it('waits with no spare, until it is replaced', () => {
    const lab = labWithNoSpare().advance('10m');
    expect(lab.pool().health).toMatchObject({
      state: 'major',
      detail: expect.stringContaining('No spare'),
    });
    lab.run({ type: 'drive.replace', drive: slot(0) });
    expect(lab.pool().health.state).toBe('warning');
    expect([members(lab.until('idle')), lab.pool().health.state]).toEqual([[0, 1, 2, 3, 4], 'ok']);
  });

  it('takes no spare that is smaller or of another type, but takes a larger one when it comes', () => {
    const lab = labWithNoSpare();
    const add = (kind: Omit<TierChoice, 'count'>) =>
      lab.run({ type: 'drives.add', ...kind, count: 1 }).jobId;
    expect([add({ ...SAS, driveSizeGB: 600 }), add(NL_SAS)]).toEqual([undefined, undefined]);
    expect(add({ ...SAS, driveSizeGB: 1800 })).toBeDefined();
    checkInvariants(lab.state);
  });

  it('takes the smallest spare that fits', () => {
    const lab = createLab();
    lab.run({ type: 'drives.add', ...SAS, driveSizeGB: 1800, count: 1 });
    addPool(lab, [RAID_5]).run(failure(1));
    expect(members(lab)).toEqual([2, 3, 4, 5, 6]);
  });

  it('is rebuilt afresh when its spare fails', () => {
    const lab = poolLab();
    lab.run({ type: 'drives.add', ...SAS, count: 1 });
    const first = lab.run(failure(0));
    const second = lab.advance('1h').run(failure(5));
    expect([lab.job(first).state, lab.job(second).percent, members(lab)]).toEqual([
      'cancelled',
      0,
      [1, 2, 3, 4, 6],
    ]);
    checkInvariants(lab.state);
  });

  it('stays failed when its pool is deleted', () => {
    const lab = poolLab();
    const rebuild = lab.run(failure(0));
    lab.run({ type: 'pool.delete', pool: 'pool' });
    expect([lab.job(rebuild).state, lab.view('system').freeDriveCount]).toEqual(['cancelled', 5]);
    expect(lab.activeAlerts()).toEqual([`error ${slot(0)}`]);
  });

  it('slows hosts, and more so while it is rebuilt', () => {
    const lab = addLun(poolLab(), 2000);
    startLoad(lab, { profile: 'uniform', iops: 300, readShare: 1, workingSetGB: 2000 });
    const responseTime = () => lab.advance('15m').summary('10m').responseTimeMs;
    const sound = responseTime();
    lab.run(failure(5));
    lab.run(failure(0));
    const degraded = responseTime();
    lab.run({ type: 'drive.replace', drive: slot(0) });
    expect(degraded).toBeGreaterThan(1.1 * sound);
    expect(responseTime()).toBeGreaterThan(1.1 * degraded);
    lab.until('idle');
    expectNear(responseTime(), sound, 0.1);
  });

  it('cannot fail twice, and a sound one cannot be replaced', () => {
    const lab = labWithNoSpare();
    expect(lab.refusal(failure(0)).code).toBe('drive_failed');
    expect(lab.refusal({ type: 'drive.replace', drive: slot(1) }).code).toBe('drive_not_failed');
  });
});

describe('a failure that would lose data', () => {
  it.each<[TierChoice, number[], number]>([
    [{ ...SAS, count: 10, raid: 'RAID 5', width: '4+1' }, [0, 5], 1],
    [{ ...SAS, count: 8, raid: 'RAID 6', width: '6+2' }, [0, 1], 2],
    [{ ...SAS, count: 8, raid: 'RAID 1/0', width: '4+4' }, [1, 2, 4, 7], 3],
  ])('is refused in %j after %j', (tier, survived, fatal) => {
    const lab = poolLab(tier);
    for (const number of survived) lab.run(failure(number));
    expect(lab.refusal(failure(fatal)).code).toBe('would_lose_data');
    expect(lab.drive(slot(fatal)).refusals.fail).toEqual(lab.refusal(failure(fatal)));
  });

  it('is accepted once the rebuild has finished', () => {
    const lab = poolLab();
    lab.run(failure(0));
    expect(lab.advance('1h').refusal(failure(1)).code).toBe('would_lose_data');
    lab.until('idle').run(failure(1));
    checkInvariants(lab.state);
  });
});
