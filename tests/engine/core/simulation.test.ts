import { describe, expect, it } from 'vitest';
import { decodeState, encodeState } from '@/engine/core/state-codec';
import { createLab, refusalOf } from '@/tests/support/lab';
import { SAS, addLun, tieredLab } from '@/tests/support/storage';

const LUN = { type: 'lun.create', name: 'new', pool: 'pool', sizeGB: 1 };
const LOAD = { type: 'workload.start', target: 'lun', profile: 'oltp' };

describe('bad input', () => {
  const lab = addLun(tieredLab(), 10);

  it.each([
    [null, 'The command must be an object.'],
    [{}, 'type is required.'],
    [{ ...LUN, name: undefined }, 'name is required.'],
    [{ ...LUN, name: '  ' }, 'name must not be empty.'],
    [{ ...LUN, name: 'a\nb' }, 'name must not contain control characters.'],
    [{ ...LUN, name: 'x'.repeat(86) }, 'name must have at most 85 characters.'],
    [{ ...LUN, name: 'x'.repeat(85), count: 2 }, 'name must have at most 85 characters.'],
    [{ ...LUN, sizeGB: '10' }, 'sizeGB must be a number.'],
    [{ ...LUN, sizeGB: NaN }, 'sizeGB must be a number.'],
    [{ ...LUN, sizeGB: 0 }, 'sizeGB must be at least 0.25.'],
    [{ ...LUN, sizeGB: 1e9 }, 'sizeGB must be at most 262144 (256 TB).'],
    [{ ...LUN, sizeGB: undefined, size: 1 }, 'lun.create has no field named "size".'],
    [{ ...LUN, thin: 'yes' }, 'thin must be true or false.'],
    [{ ...LUN, count: 1.5 }, 'count must be a whole number.'],
    [
      { ...LUN, tieringPolicy: 'hot' },
      'tieringPolicy must be one of: startHighThenAuto, auto, highest, lowest.',
    ],
    [{ type: 'pool.create', name: 'new', tiers: [] }, 'tiers must list at least 1.'],
    [{ type: 'pool.create', name: 'new', tiers: [SAS] }, 'tiers.0.count is required.'],
    [{ type: 'fastVp.modify', endTime: '24:00' }, 'endTime must be a time of day such as 17:00.'],
    [{ ...LOAD, readShare: 70 }, 'readShare must be at most 1.'],
    [
      { ...LOAD, workingSetGB: 11 },
      'The working set cannot be larger than "lun", which is 10.0 GB.',
    ],
  ])('%j', (command, detail) => {
    expect(lab.refusal(command)).toMatchObject({ kind: 'invalid', detail });
  });

  it('tells a missing object, a clash and a wrong field apart', () => {
    expect(
      [{ pool: 'nope' }, { name: 'lun' }, { sizeGB: -1 }].map((fields) =>
        lab.refusal({ ...LUN, ...fields }),
      ),
    ).toMatchObject([
      { kind: 'unknown', code: 'pool_not_found' },
      { kind: 'conflict', code: 'lun_name_in_use', field: 'name' },
      { kind: 'invalid', code: 'invalid_input', field: 'sizeGB' },
    ]);
  });

  it.each(['nope', 'constructor'])('lists the choices when nothing is named %s', (name) => {
    expect(lab.refusal({ type: name }).detail).toContain('lun.create');
    expect(refusalOf(() => lab.simulation.view(name)).detail).toContain('fast-cache');
    expect(refusalOf(() => lab.until(name)).detail).toContain('idle, relocationWindow');
    expect(refusalOf(() => lab.metrics('1h', name)).code).toBe('object_not_found');
  });
});

describe('the clock', () => {
  it.each([
    ['3s', '2026-01-05T09:00:03.000Z'],
    ['90s', '2026-01-05T09:01:30.000Z'],
    ['15m', '2026-01-05T09:15:00.000Z'],
    ['1.5h', '2026-01-05T10:30:00.000Z'],
    ['2d', '2026-01-07T09:00:00.000Z'],
  ])('advances by %s exactly', (duration, time) => {
    expect(createLab().advance(duration).now).toBe(time);
  });

  it('does not go back, or on for more than a year', () => {
    const lab = createLab();
    for (const duration of ['-1h', '10', '1w', '367d']) {
      expect(refusalOf(() => lab.advance(duration)).field).toBe('advance');
    }
    for (const time of ['2026-01-05T08:59:59Z', '2028-01-01T00:00:00Z']) {
      expect(refusalOf(() => lab.until(time)).field).toBe('until');
    }
    expect(lab.until('idle').now).toBe('2026-01-05T09:00:00.000Z');
  });
});

describe('jobs and alerts', () => {
  it('can be deleted only once they are over', () => {
    const lab = createLab();
    lab.run({ type: 'drives.add', ...SAS, count: 6 });
    const job = lab.run({ type: 'pool.create', name: 'a', tiers: [{ ...SAS, count: 5 }] }).jobId!;
    lab.run({ type: 'writeCache.set', enabled: false });
    lab.run({ type: 'alert.acknowledge', alert: 'alert_1' });
    expect(lab.view('alerts')).toMatchObject([{ acknowledged: true, active: true }]);
    expect(lab.refusal({ type: 'job.delete', job }).code).toBe('job_running');
    expect(lab.refusal({ type: 'alert.delete', alert: 'alert_1' }).code).toBe('alert_active');

    lab.until('idle').run({ type: 'writeCache.set', enabled: true });
    lab.run({ type: 'job.delete', job });
    lab.run({ type: 'alert.delete', alert: 'alert_1' });
    expect([lab.view('jobs'), lab.view('alerts')]).toEqual([[], []]);
  });

  it('are kept up to 200, and an active alert outlasts newer ones', () => {
    const lab = tieredLab();
    addLun(lab, 2000);
    for (let round = 0; round < 250; round++) {
      lab.run({ type: 'lun.modify', lun: 'lun', description: `Round ${round}` });
      lab.run({ type: 'writeCache.set', enabled: false });
      lab.run({ type: 'writeCache.set', enabled: true });
    }
    expect([lab.view('jobs').length, lab.view('alerts').length]).toEqual([200, 200]);
    expect(lab.view('alerts').at(-1)).toMatchObject({ id: 'alert_1', active: true });
  });
});

describe('saved state', () => {
  it('brings back typed arrays of each kind as copies, even from unaligned bytes', () => {
    const state = {
      list: [null, Float64Array.of(0.1, -2)],
      part: Int32Array.of(1, 2, 3).subarray(1),
    };
    const { document, arrays } = encodeState(state);
    const unaligned = arrays.map((bytes) => Buffer.concat([Buffer.of(0), bytes]).subarray(1));
    const loaded = decodeState({ document, arrays: unaligned });
    for (const bytes of unaligned) bytes.fill(0);
    expect(loaded).toEqual(state);
  });

  it.each([NaN, Infinity, undefined])('cannot hold %s, which JSON would alter', (value) => {
    expect(() => encodeState({ value })).toThrow('Engine assertion failed');
  });
});
