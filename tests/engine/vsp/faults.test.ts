import { describe, expect, it } from 'vitest';
import {
  HDDS,
  controller,
  createVsp,
  ldev,
  probe,
  startLoad,
  type VspLab,
} from '@/tests/support/vsp';

const FAIL = { type: 'controller.fail', controller: 'CTL01' } as const;
const REPAIR = { type: 'controller.repair', controller: 'CTL01' } as const;
const PREVIOUS = { options: { generation: 'previous' } };

const sharedMemory = (lab: VspLab) =>
  lab
    .view('controllers')
    .flatMap(({ name, sharedMemory: copy }) => (copy ? `${name} ${copy}` : []))
    .join(', ');

describe('a controller failure', () => {
  it('invalidates only what points to it, moves its LDEVs and keeps their writes', () => {
    const lab = createVsp();
    lab.run({ type: 'ldev.modify', ldev: 'near', owner: 'CTL21' });
    probe(lab, 'read', 1);
    lab.run({ type: 'ldev.modify', ldev: 'near', owner: 'CTL01' });
    probe(lab, 'read', 2);
    probe(lab, 'write', 3);
    lab.run(FAIL);
    expect(lab.view('ldevs').map(({ owner }) => owner.name)).toEqual(['CTL02', 'CTL11']);
    expect([1, 2, 3].map((place) => probe(lab, 'read', place))).toMatchObject([
      { servedBy: 'hit' },
      { servedBy: 'miss' },
      { servedBy: 'hit', version: 1, primary: 'CTL02', mirror: 'CTL11' },
    ]);
    lab.run(REPAIR);
    expect([ldev(lab).owner.name, lab.until('idle').activeAlerts()]).toEqual(['CTL01', []]);
  });

  it('causes no write-through, as it does in the previous generation until its directories are rebuilt', () => {
    const [current, previous] = [{}, PREVIOUS].map((settings) => {
      const lab = createVsp(settings, HDDS);
      startLoad(lab, 'oltp', { iops: 500, workingSetGB: 2 });
      lab.advance('10m').run(FAIL);
      return [lab.advance('5m').summary('5m'), lab.advance('10m').summary('4m')];
    });
    expect([...current, ...previous].map(({ writeThroughShare }) => writeThroughShare)).toEqual([
      0, 0, 1, 0,
    ]);
    expect([current[0].writeResponseTimeMs < 0.15, previous[0].writeResponseTimeMs > 9]).toEqual([
      true,
      true,
    ]);
  });

  it('leaves a small system of the previous generation in write-through until the repair', () => {
    const lab = createVsp({ ...PREVIOUS, model: 'VSP 5500-2N' });
    lab.run(FAIL);
    expect(probe(lab.advance('1d'), 'write').servedBy).toBe('writeThrough');
    lab.run(REPAIR);
    expect(probe(lab, 'write').servedBy).toBe('writeBehind');
  });

  it('costs the previous generation two directory updates for a miss', () => {
    expect(
      [{}, PREVIOUS].map((settings) => probe(createVsp(settings), 'read').directoryUpdates),
    ).toEqual([1, 2]);
  });

  it('leaves a 5100 with nowhere for a mirror, and its last controller cannot fail', () => {
    const lab = createVsp({ model: 'VSP 5100' });
    probe(lab, 'write');
    lab.run(FAIL);
    expect(probe(lab, 'write')).toMatchObject({ servedBy: 'writeThrough', version: 2 });
    expect(lab.refusal({ ...FAIL, controller: 'CTL12' }).code).toBe('last_controller');
  });
});

describe('the last controller of a CBX pair', () => {
  const fail = (lab: VspLab, ...names: string[]) => {
    for (const name of names) lab.run({ ...FAIL, controller: name });
    return lab;
  };

  it('cannot fail while parity groups are behind it', () => {
    const lab = fail(createVsp(), 'CTL21', 'CTL22', 'CTL31');
    const refusal = lab.refusal({ ...FAIL, controller: 'CTL32' });
    expect(refusal.detail).toMatch(/CBX pair 1 with no controller.*parity group 2-1/);
    expect(controller(lab, 'CTL32').refusals.fail).toEqual(refusal);

    lab.run({ type: 'ldev.delete', ldev: 'far' });
    lab.run({ type: 'parityGroup.delete', parityGroup: '2-1' });
    expect(controller(fail(lab, 'CTL32'), 'CTL32').state).toBe('failed');
    expect(lab.refusal({ ...HDDS, cbxPair: 1 }).code).toBe('pair_down');
    lab.run({ ...REPAIR, controller: 'CTL21' });
    expect(lab.run({ ...HDDS, cbxPair: 1 }).id).toBe('group-2-1');
  });

  it("cannot be lost with its side's power, or fail after the other side's has gone", () => {
    const lab = fail(createVsp(), 'CTL22', 'CTL32');
    const refusal = lab.refusal({ type: 'power.fail', side: 'A' });
    expect(refusal.code).toBe('last_controller_of_pair');
    expect(lab.view('system').refusals).toMatchObject({
      failSideA: refusal,
      failSideB: null,
      failAllPower: null,
    });

    const dark = createVsp();
    dark.run({ type: 'power.fail', side: 'A' });
    expect(fail(dark, 'CTL22').refusal({ ...FAIL, controller: 'CTL32' }).code).toBe(refusal.code);
  });

  it('may lose its power when all the others do', () => {
    const lab = fail(createVsp(), 'CTL02', 'CTL12', 'CTL22', 'CTL32');
    lab.run({ type: 'power.fail', side: 'A' });
    expect(lab.view('system').outage).toBe('saving');
  });
});

describe('shared memory', () => {
  it('is rebuilt in a reserved area within minutes, with no repair', () => {
    const lab = createVsp();
    expect(sharedMemory(lab)).toBe('CTL01 primary, CTL02 mirror, CTL11 reserved, CTL12 reserved');
    lab.run(FAIL);
    expect(lab.activeAlerts()).toContain('warning system');
    expect(sharedMemory(lab.advance('3m'))).toBe(
      'CTL02 primary, CTL11 mirror, CTL12 reserved, CTL21 reserved',
    );
    expect(lab.activeAlerts()).toEqual(['error ctl01']);
  });

  it('has one copy until the repair in the previous generation', () => {
    const lab = createVsp(PREVIOUS);
    lab.run(FAIL);
    expect(sharedMemory(lab.advance('1h'))).toBe('CTL02 primary');
    lab.run(REPAIR);
    expect(sharedMemory(lab.until('idle'))).toBe('CTL01 mirror, CTL02 primary');
  });
});

describe('power', () => {
  it('on one side keeps service, and mirrors go back to both sides with it', () => {
    const lab = createVsp();
    startLoad(lab, 'oltp', { target: 'far' });
    probe(lab, 'write');
    lab.run({ type: 'power.fail', side: 'A' });
    expect(lab.advance('5m').summary('5m')).toMatchObject({ iops: 2000, writeThroughShare: 0 });
    expect(sharedMemory(lab)).toBe('CTL02 primary, CTL12 mirror, CTL22 reserved');
    expect(probe(lab, 'write').version).toBe(2);
    lab.run({ type: 'power.restore' });
    const { primary, mirror } = probe(lab, 'read');
    expect([primary, mirror].map((name) => controller(lab, name!).side)).toEqual(['B', 'A']);
    expect(sharedMemory(lab.until('idle'))).toContain('CTL01 mirror, CTL02 primary');
  });

  it('on both saves the cache to SSD and restores it', () => {
    const lab = createVsp();
    startLoad(lab, 'oltp', { target: 'far' });
    probe(lab, 'write');
    expect(lab.job(lab.run({ type: 'power.fail' })).title).toBe('Back up the cache');
    expect(lab.refusal({ type: 'power.restore' }).code).toBe('backup_running');
    expect([
      lab.advance('1h').summary('1h').iops,
      lab.view('system').outage,
      lab.view('system').cache.pendingBytes > 0,
    ]).toEqual([0, 'saved', true]);
    lab.run({ type: 'power.restore' });
    expect(probe(lab.until('idle'), 'read')).toMatchObject({ servedBy: 'hit', version: 1 });
    expect(lab.activeAlerts()).toEqual([]);
  });
});

describe('a corrupted transfer', () => {
  it.each([
    ['a read of dirty data', 'write', 'read', 'the mirror', { version: 1, transfers: 1 }],
    ['a read of clean data', 'read', 'read', 'the drives', { driveOperations: 1 }],
    [
      'a read from the drives',
      null,
      'read',
      'the rest of the parity group',
      { driveOperations: 7 },
    ],
    ['a write', null, 'write', 'the primary copy', { transfers: 2 }],
  ] as const)(
    'is detected in %s, reported, and served from the other copy',
    (_, first, op, source, expected) => {
      const lab = createVsp();
      if (first) probe(lab, first);
      lab.run({ type: 'transfer.corrupt', ldev: 'near' });
      const result = probe(lab, op);
      expect([result, result.steps.at(-1)]).toMatchObject([expected, { result: 'Mismatch' }]);
      expect(lab.view('alerts')).toMatchObject([
        { message: expect.stringContaining(`taken from ${source}`) },
      ]);
      expect(probe(lab, op).steps.at(-1)!.detail).toMatch(/^16 codes, one for each 512 bytes/);
    },
  );
});
