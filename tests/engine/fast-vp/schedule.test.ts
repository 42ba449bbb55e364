import { describe, expect, it } from 'vitest';
import { WEEKDAYS } from '@/engine/fast/vp/terms';
import { createLab, refusalOf, type Fields, type TestLab } from '@/tests/support/lab';
import { labWithMoves, spread, tierOf } from '@/tests/support/storage';

function windowOf(lab: TestLab): string {
  const { startsAt, endsAt } = lab.view('fast-vp').window!;
  return `${startsAt.slice(5, 16)} ${endsAt.slice(5, 16)}`;
}

function modify(lab: TestLab, fields: Fields<'fastVp.modify'>): TestLab {
  lab.run({ type: 'fastVp.modify', ...fields });
  return lab;
}

const status = (lab: TestLab) => lab.pool().relocation.status;

describe('the relocation schedule', () => {
  it('is every day from 17:00 to 01:00 at first', () => {
    const lab = createLab();
    expect(WEEKDAYS).toHaveLength(7);
    expect(lab.view('fast-vp').schedule).toEqual({
      enabled: true,
      days: WEEKDAYS,
      startTime: '17:00',
      endTime: '01:00',
    });
    expect(windowOf(lab)).toBe('01-05T17:00 01-06T01:00');
    expect(lab.until('2026-01-06T00:59:59Z').view('fast-vp').window?.open).toBe(true);
    expect(windowOf(lab.advance('1s'))).toBe('01-06T17:00 01-07T01:00');
  });

  it.each([
    ['UTC', '2026-01-05T17:00'],
    ['America/New_York', '2026-01-05T22:00'],
    ['Asia/Kolkata', '2026-01-05T11:30'],
  ])('starts at 17:00 local time in %s', (timeZone, start) => {
    const lab = labWithMoves({ timeZone });
    const before = spread(lab);
    expect(lab.copy().until('relocationWindow').now).toContain(start);
    lab.until(new Date(Date.parse(`${start}Z`) - 10_000).toISOString());
    expect([status(lab), spread(lab)]).toEqual(['Not Started', before]);
    expect(status(lab.advance('10s'))).toBe('Active');
    expect(spread(lab.advance('10s'))).not.toEqual(before);
  });

  it('follows edited days and times', () => {
    const lab = modify(labWithMoves(), {
      days: ['thursday'],
      startTime: '06:15',
      endTime: '08:00',
    });
    expect(windowOf(lab)).toBe('01-08T06:15 01-08T08:00');
    expect(status(lab.until('2026-01-08T06:14:50Z'))).toBe('Not Started');
    expect(status(lab.advance('10s'))).toBe('Active');
    expect(windowOf(lab.advance('2h'))).toBe('01-15T06:15 01-15T08:00');
  });

  it('starts at once when an edit opens a window', () => {
    expect(status(modify(labWithMoves(), { startTime: '09:00' }))).toBe('Active');
  });

  it('moves nothing while it is off', () => {
    const lab = modify(labWithMoves(), { scheduleEnabled: false });
    expect(spread(lab.advance('24h'))[2]).toBe(0);
    expect(lab.view('fast-vp').window).toBeNull();
    expect(refusalOf(() => lab.until('relocationWindow')).code).toBe('no_schedule');
    expect(spread(modify(lab, { scheduleEnabled: true }).advance('24h'))[2]).toBe(1600);
  });

  it('needs a day, and an end that is not its start', () => {
    const lab = createLab();
    expect(lab.refusal({ type: 'fastVp.modify', days: [] }).code).toBe('no_days');
    expect(lab.refusal({ type: 'fastVp.modify', endTime: '17:00' }).code).toBe('empty_window');
  });

  it('stops unfinished moves at the end, and starts the next window from a new list', () => {
    const lab = modify(labWithMoves(), { endTime: '17:10' }).until('2026-01-05T17:10:00Z');
    const stopped = spread(lab);
    expect(stopped[2]).toBe(281); // Ten minutes at 120 MB/s.
    expect(lab.pool().relocation).toMatchObject({ kind: null, lastEndedAt: lab.now });
    expect(lab.view('alerts')[0].message).toContain('329.8 GB still to move');
    expect(spread(lab.advance('12h'))).toEqual(stopped);

    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
    lab.until('relocationWindow');
    expect(tierOf(lab, 'extremePerformance').moveDownBytes).toBe(0);
    expect(spread(lab.advance('10m'))[0]).toBeGreaterThan(stopped[0]);
  });

  it('runs a pool once in a window', () => {
    const lab = labWithMoves().until('2026-01-05T19:00:00Z');
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'highest' });
    expect(spread(lab.advance('21h'))).toEqual([0, 0, 1600]);
    expect(spread(lab.advance('3h'))[2]).toBe(0);
  });

  it.each([
    { type: 'fastVp.modify', scheduleEnabled: false },
    { type: 'fastVp.modify', days: ['friday'] as 'friday'[] },
    { type: 'pool.modify', pool: 'pool', relocationScheduled: false },
  ] as const)('counts a run that %j cuts short as stopped by the user', (command) => {
    const lab = labWithMoves().until('2026-01-05T17:05:00Z');
    const before = spread(lab);
    lab.run(command);
    expect(status(lab)).toBe('Stopped by user');
    expect(lab.view('alerts')).toEqual([]);
    expect(spread(lab.advance('1h'))).toEqual(before);
  });
});

describe('a window that crosses midnight', () => {
  const mondayNight: Fields<'fastVp.modify'> = { days: ['monday'], startTime: '23:30' };

  it('runs on into a day that is not scheduled', () => {
    const lab = modify(labWithMoves(), mondayNight).until('2026-01-06T00:10:00Z');
    expect(lab.pool().relocation).toMatchObject({
      status: 'Active',
      endsAt: '2026-01-06T01:00:00.000Z',
    });
  });

  it('belongs to the day that it starts on', () => {
    const at = (start: string) => windowOf(modify(createLab({ start }), mondayNight));
    expect(at('2026-01-05T00:30:00Z')).toBe('01-05T23:30 01-06T01:00');
    expect(at('2026-01-06T00:30:00Z')).toBe('01-05T23:30 01-06T01:00');
    expect(at('2026-01-06T01:00:00Z')).toBe('01-12T23:30 01-13T01:00');
  });
});

describe('daylight saving in New York', () => {
  const SPRING = '2026-03-07T15:00:00Z';
  const AUTUMN = '2026-10-31T15:00:00Z';
  const labOn = (start: string) => createLab({ start, timeZone: 'America/New_York' });

  it.each([
    [SPRING, '03-07T22:00 03-08T06:00', '03-08T21:00 03-09T05:00'],
    [AUTUMN, '10-31T21:00 11-01T05:00', '11-01T22:00 11-02T06:00'],
  ])('keeps the window at 17:00 on the wall clock from %s', (start, before, after) => {
    const lab = labOn(start);
    expect(windowOf(lab)).toBe(before);
    expect(windowOf(lab.advance('24h'))).toBe(after);
  });

  it.each([
    ['shortens a window that spans it', SPRING, '23:00', '05:00', '03-08T04:00 03-08T09:00'],
    ['lengthens a window that spans it', AUTUMN, '23:00', '05:00', '11-01T03:00 11-01T10:00'],
    ['starts late at a skipped time', SPRING, '02:30', '05:00', '03-08T07:30 03-08T09:00'],
    ['drops a window that it erases', SPRING, '02:00', '03:00', '03-09T06:00 03-09T07:00'],
  ])('%s', (_, start, startTime, endTime, expected) => {
    expect(windowOf(modify(labOn(start), { startTime, endTime }))).toBe(expected);
  });

  it('opens a window in the repeated hour only once', () => {
    const lab = modify(labOn(AUTUMN), { startTime: '01:15', endTime: '01:45' });
    expect(windowOf(lab)).toBe('11-01T05:15 11-01T05:45');
    modify(lab.until('2026-11-01T06:05:00Z'), { rate: 'low' });
    expect(windowOf(lab)).toBe('11-02T06:15 11-02T06:45');
  });
});
