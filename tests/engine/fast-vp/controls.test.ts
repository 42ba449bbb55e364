import { describe, expect, it } from 'vitest';
import { GB, MB } from '@/engine/core/units';
import { range, warm } from '@/tests/support/io';
import { createLab, type TestLab } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import {
  NL_SAS,
  SAS,
  SMALL_SAS,
  THREE_TIERS,
  addLun,
  addPool,
  analyse,
  install,
  labWithMoves,
  relocate,
  spread,
  startLoad,
  tieredLab,
} from '@/tests/support/storage';

const START = { type: 'pool.startRelocation', pool: 'pool' } as const;
const STOP = { type: 'pool.stopRelocation', pool: 'pool' } as const;
const status = (lab: TestLab, pool?: string) => lab.pool(pool).relocation.status;

describe('relocation rates', () => {
  it('start at Medium', () => {
    expect(createLab().view('fast-vp').rate).toBe('medium');
  });

  it.each([
    ['high', 240],
    ['medium', 120],
    ['low', 40],
  ] as const)('%s moves %i MB/s, and takes as long as was estimated', (rate, megabytes) => {
    const lab = labWithMoves();
    const seconds = Math.ceil((400 * GB) / (megabytes * MB));
    lab.run({ type: 'fastVp.modify', rate });
    expect(lab.view('fast-vp')).toMatchObject({ estimatedSeconds: seconds });
    expect(lab.pool().relocation.estimatedSeconds).toBe(seconds);

    lab.until('relocationWindow').advance('20m');
    expectNear(lab.summary('20m', 'pool_1.capacity').relocationMBps, megabytes, 0.01);
    expectNear(1200 + lab.stepUntil(() => status(lab) === 'Completed'), seconds, 0.01);
  });

  it('slow hosts down, the more so the higher they are', () => {
    const base = addLun(
      addPool(createLab({ sampling: 64 }), [
        { ...SAS, count: 10 },
        { ...NL_SAS, count: 8 },
      ]),
      800,
    );
    base.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
    addLun(analyse(base), 500, { name: 'busy', tieringPolicy: 'lowest' });
    startLoad(base, { target: 'busy', profile: 'uniform', iops: 20, readShare: 1 });
    const [idle, low, medium, high] = ([null, 'low', 'medium', 'high'] as const).map((rate) => {
      const lab = base.copy();
      if (rate) lab.run({ ...START, rate });
      return lab.advance('20m').summary('10m').responseTimeMs;
    });
    expect(low).toBeGreaterThan(1.1 * idle);
    expect(medium).toBeGreaterThan(1.2 * low);
    expect(high).toBeGreaterThan(1.2 * medium);
  });

  it('are not reached on drives too few to carry them, and the estimate knows it', () => {
    const lab = addLun(addPool(createLab(), THREE_TIERS), 400);
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
    analyse(lab).run({ ...START, rate: 'high' });
    const { estimatedSeconds } = lab.pool().relocation;
    expect(estimatedSeconds).toBeGreaterThan((4 * 400 * GB) / (240 * MB));
    expectNear(
      lab.stepUntil(() => status(lab) === 'Completed'),
      estimatedSeconds,
      0.02,
    );
  });
});

describe('the settings page', () => {
  it('sums the amounts to move over scheduled pools', () => {
    const lab = addPool(labWithMoves(), THREE_TIERS, { name: 'other' });
    addLun(lab, 30, { name: 'rising', pool: 'other', tieringPolicy: 'lowest' });
    lab.run({ type: 'lun.modify', lun: 'rising', tieringPolicy: 'auto' });
    addLun(addPool(lab, [SMALL_SAS], { name: 'grown' }), 100, { name: 'wide', pool: 'grown' });
    lab.run({ type: 'fastVp.pause' });
    lab.run({ type: 'pool.expand', pool: 'grown', tiers: install(lab, [SMALL_SAS]) });
    const amounts = { moveUpBytes: 30 * GB, moveDownBytes: 400 * GB, rebalanceBytes: 50 * GB };
    expect(analyse(lab).view('fast-vp')).toMatchObject(amounts);
    lab.run({ type: 'pool.modify', pool: 'pool', relocationScheduled: false });
    expect(lab.view('fast-vp')).toMatchObject({ ...amounts, moveDownBytes: 0 });
  });
});

describe('pausing', () => {
  it.each([
    ['scheduled', (lab: TestLab) => lab.until('relocationWindow')],
    ['manual', (lab: TestLab) => lab.run(START)],
    [
      'rebalance',
      (lab: TestLab) => {
        lab.run({ type: 'pool.expand', pool: 'pool', tiers: install(lab, [SMALL_SAS]) });
        lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
      },
    ],
  ])('holds a %s relocation until it is resumed', (kind, begin) => {
    const lab = labWithMoves();
    begin(lab);
    lab.advance('1m').run({ type: 'fastVp.pause' });
    const { movedBytes } = lab.pool().relocation;
    expect(lab.advance('30m').pool().relocation).toMatchObject({ status: 'Paused', movedBytes });
    expect(lab.view('fast-vp').status).toBe('Paused');

    lab.run({ type: 'fastVp.resume' });
    expect(lab.advance('1m').pool().relocation).toMatchObject({ status: 'Active', kind });
    expectNear(lab.pool().relocation.movedBytes - movedBytes, 60 * 120 * MB, 0.04);
    expect(lab.view('fast-vp').status).toBe('Active');
  });

  it('holds a window that opens meanwhile, and refuses a start by hand', () => {
    const lab = labWithMoves();
    expect(lab.refusal({ type: 'fastVp.resume' }).code).toBe('fast_vp_not_paused');
    lab.run({ type: 'fastVp.pause' });
    expect(lab.refusal(START).code).toBe('fast_vp_paused');
    expect(spread(lab.until('2026-01-05T20:00:00Z'))[2]).toBe(0);
    lab.run({ type: 'fastVp.resume' });
    expect(spread(lab.advance('1h'))[2]).toBe(1600);
  });
});

describe('one pool', () => {
  it('can leave the schedule, while others follow it, and still be started by hand', () => {
    const lab = addPool(labWithMoves(), THREE_TIERS, { name: 'other' });
    lab.run({ type: 'pool.modify', pool: 'pool', relocationScheduled: false });
    lab.advance('24h');
    expect([status(lab), status(lab, 'other')]).toEqual(['Not Started', 'Completed']);
    expect(spread(lab)[2]).toBe(0);
    expect(spread(relocate(lab))[2]).toBe(1600);
  });

  it('started by hand runs at its own rate, for two hours unless told otherwise', () => {
    const lab = labWithMoves();
    lab.advance('5m').run({ ...START, rate: 'low' });
    const endsAt = '2026-01-05T12:05:00.000Z';
    expect(lab.pool().relocation).toMatchObject({ rate: 'low', endsAt });
    expect(lab.view('fast-vp').rate).toBe('medium');
    expect(lab.refusal(START).code).toBe('relocation_running');
    expect(lab.advance('3h').pool().relocation).toMatchObject({
      lastEndedAt: endsAt,
      movedBytes: 7200 * 40 * MB,
    });
  });

  it.each([
    ['10:20', '2026-01-05T10:20:00.000Z'],
    ['08:00', '2026-01-06T08:00:00.000Z'],
    ['2026-01-05T12:00:00+01:00', '2026-01-05T11:00:00.000Z'],
  ])('started until %s ends at %s', (endTime, endsAt) => {
    const lab = labWithMoves();
    lab.run({ ...START, endTime });
    expect(lab.pool().relocation.endsAt).toBe(endsAt);
  });

  it('cannot be started until a time that has passed, or stopped while idle', () => {
    const lab = labWithMoves();
    expect(lab.refusal({ ...START, endTime: lab.now }).code).toBe('end_time_passed');
    expect(lab.refusal(STOP).code).toBe('relocation_not_running');
  });

  it.each(['scheduled', 'manual'])('whose %s run is stopped waits for the next window', (kind) => {
    const lab = labWithMoves().until('2026-01-05T16:55:00Z');
    if (kind === 'manual') lab.run(START);
    expect(lab.advance('10m').pool().relocation.kind).toBe(kind);
    lab.run(STOP);
    const stopped = spread(lab);
    expect(spread(lab.until('relocationWindow'))).toEqual(stopped);
    expect(spread(lab.advance('1h'))[2]).toBe(1600);
  });
});

describe("a pool's status (section 1.6.3)", () => {
  it('goes through Not Started, Active, Paused, Stopped by user and Completed', () => {
    const lab = labWithMoves();
    const seen = [status(lab)];
    const commands = [START, { type: 'fastVp.pause' }, { type: 'fastVp.resume' }, STOP] as const;
    for (const command of commands) {
      lab.run(command);
      seen.push(status(lab.advance('1m')));
    }
    seen.push(status(relocate(lab)));
    expect(seen.join(', ')).toBe('Not Started, Active, Paused, Active, Stopped by user, Completed');
  });

  it('is Failed, with an alert, when there is no free slice to copy into', () => {
    const lab = tieredLab();
    warm(addLun(lab, lab.pool().freeBytes / GB), range(10, 5000), 2);
    expect(status(relocate(analyse(lab)))).toBe('Failed');
    expect(lab.view('alerts')[0]).toMatchObject({ severity: 'error', subjectId: 'pool_1' });
  });

  it('is Not Applicable with one tier, where nothing can be started', () => {
    const lab = addLun(addPool(createLab(), [SMALL_SAS]), 100).advance('24h');
    expect(status(lab)).toBe('Not Applicable');
    expect(lab.refusal(START).code).toBe('single_tier');
  });

  it('comes with the times, and the tier table of Figure 5', () => {
    const lab = labWithMoves();
    const [flash, sas, nlSas] = lab.pool().tiers.map(({ totalBytes }) => totalBytes);
    const row = { driveCount: 2, raid: 'RAID 1/0', moveUpBytes: 0, rebalanceBytes: 0 };
    const onSas = 400 * GB - flash;
    expect(lab.pool().tiers).toMatchObject([
      { ...row, tier: 'extremePerformance', moveDownBytes: flash, freeBytes: 0 },
      { ...row, tier: 'performance', moveDownBytes: onSas, freeBytes: sas - onSas },
      { ...row, tier: 'capacity', moveDownBytes: 0, freeBytes: nlSas },
    ]);
    expect(lab.pool().relocation).toMatchObject({ lastStartedAt: null, lastEndedAt: null });
    expect(lab.advance('12h').pool().relocation).toMatchObject({
      lastStartedAt: '2026-01-05T17:00:00.000Z',
      lastEndedAt: '2026-01-05T17:57:00.000Z',
      estimatedSeconds: 0,
    });
    expect(lab.lun().bytesByTier).toEqual({
      extremePerformance: 0,
      performance: 0,
      capacity: 400 * GB,
    });
  });
});
