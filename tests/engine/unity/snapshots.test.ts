import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import { ServedBy } from '@/engine/fast/io-path';
import { SLICE_BYTES } from '@/engine/workload/sampling';
import { auditDirtyPages } from '@/tests/support/dirty-audit';
import { checkInvariants } from '@/tests/support/invariants';
import {
  pageState,
  probe,
  promoteAll,
  range,
  temperature,
  warm,
  write,
  writeThrough,
} from '@/tests/support/io';
import { createLab, type Fields, type TestLab } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import { runs } from '@/tests/support/random-runs';
import {
  SAS,
  addEveryKind,
  addLun,
  addPool,
  analyse,
  cachedLab,
  relocate,
  spread,
  startLoad,
  tieredLab,
} from '@/tests/support/storage';

/** One chunk of each slice is tracked, so each old copy that is kept takes a whole slice. */
const coarseLab = (fields: Partial<Fields<'lun.create'>> = {}) =>
  addLun(tieredLab({ sampling: 4096 }), 10, fields);
const snap = (lab: TestLab, name: string, source = 'lun') =>
  lab.run({ type: 'snapshot.create', source, name });
const drop = (lab: TestLab, snapshot: string) => lab.run({ type: 'snapshot.delete', snapshot });
const kept = (lab: TestLab, name = 'lun') => lab.storage(name).snapshotBytes / SLICE_BYTES;
const exclusive = (lab: TestLab) =>
  lab.view('snapshots').map(({ exclusiveBytes }) => exclusiveBytes / SLICE_BYTES);

describe('a snapshot (section 3.1.1)', () => {
  it('takes no space until a write, and only for the first write to each chunk', () => {
    const lab = coarseLab();
    snap(lab, 'first');
    warm(lab, range(40), 1);
    expect(kept(lab)).toBe(0);
    writeThrough(lab, [0, 1, 1, 0, 2]);
    expect([kept(lab), lab.lun().allocatedBytes, lab.pool().usedBytes]).toEqual([
      3,
      10 * GB,
      10.75 * GB,
    ]);
  });

  it('keeps nothing for thin space that was first written after it', () => {
    const lab = coarseLab({ thin: true });
    snap(lab, 'first');
    writeThrough(lab, [0, 0]);
    expect(kept(lab)).toBe(0);
  });

  it('redirects the write and later reads, and leaves the old copy alone', () => {
    const lab = coarseLab();
    snap(lab, 'first');
    lab.run({ type: 'lun.modify', lun: 'lun', tieringPolicy: 'lowest' });
    writeThrough(lab, [0]);
    const read = probe(lab, { skipSystemCache: true });
    expect([read.tier, temperature(lab, 0)]).toEqual(['capacity', 0]);
    expect(read.steps[1].detail).toContain('snapshot space');
    expect(probe(lab, { offsetBytes: SLICE_BYTES }).tier).toBe('extremePerformance');
  });

  it.each([
    ['highest', [45, 0, 0]],
    ['lowest', [0, 0, 45]],
  ] as const)('puts new space where the policy %s says', (tieringPolicy, slices) => {
    const lab = coarseLab({ tieringPolicy });
    snap(lab, 'first');
    writeThrough(lab, range(5));
    expect(spread(lab)).toEqual(slices);
  });

  it('has its space tiered by its own temperature', () => {
    const lab = addLun(tieredLab({ sampling: 4096 }), 900);
    snap(lab, 'first');
    writeThrough(lab, [3000]);
    const tierOfData = () => probe(lab, { offsetBytes: 3000 * SLICE_BYTES }).tier;
    expect(tierOfData()).toBe('capacity');
    warm(lab, [3000], 20);
    relocate(analyse(lab));
    expect(tierOfData()).toBe('extremePerformance');
    checkInvariants(lab.state);
  });

  it('has a dirty FAST Cache page cleaned to the new space', () => {
    const lab = cachedLab();
    promoteAll(lab, [0]);
    snap(lab, 'first');
    writeThrough(lab, [0]);
    const before = temperature(lab, 0);
    expect(pageState(lab, 0)).toBe('dirty');
    auditDirtyPages(lab.state, () => lab.advance('15m'));
    expect([pageState(lab, 0), temperature(lab, 0)]).toEqual(['clean', before]);
  });

  it('makes even a thick LUN fail writes in a full pool, until it is deleted', () => {
    const lab = coarseLab();
    snap(lab, 'first');
    write(lab, 0);
    lab.run({ type: 'pool.fill', pool: 'pool' });
    expect([write(lab, 0), write(lab, 1)]).toEqual([ServedBy.SystemCache, ServedBy.Refused]);
    expect(lab.lun().health.state).toBe('critical');
    drop(lab, 'first');
    expect([write(lab, 1), lab.activeAlerts()]).toEqual([ServedBy.SystemCache, ['warning pool_1']]);
  });

  it.each(['files', 'vmfs', 'nfs', 'vvol'])('can be taken of "%s"', (target) => {
    const lab = addEveryKind(coarseLab());
    lab.run({ type: 'storage.fill', target });
    snap(lab, 'first', target);
    writeThrough(lab, [0, 1], { lun: target });
    expect([kept(lab, target), lab.storage(target).snapshotCount]).toEqual([2, 1]);
  });

  it('goes with its LUN only when asked to', () => {
    const lab = coarseLab();
    snap(lab, 'first');
    writeThrough(lab, range(5));
    expect(lab.refusal({ type: 'lun.delete', lun: 'lun' }).code).toBe('has_snapshots');
    lab.run({ type: 'lun.delete', lun: 'lun', deleteSnapshots: true });
    expect([lab.view('snapshots'), lab.pool().usedBytes]).toEqual([[], 0]);
  });

  it('grows as fast in a sampled lab as in an exact one', () => {
    const [exact, sampled] = [1, 64].map((sampling) => {
      const lab = addLun(addPool(createLab({ sampling }), [{ ...SAS, count: 20 }]), 20);
      snap(lab, 'first');
      startLoad(lab, { iops: 800, readShare: 0.2, workingSetGB: 20 });
      return lab.advance('5m').view('snapshots')[0].exclusiveBytes;
    });
    expect(exact).toBeGreaterThan(2 * GB);
    expectNear(sampled, exact, 0.08);
  });
});

describe('several snapshots', () => {
  it('share old data, which is freed with the last that holds it', () => {
    const lab = coarseLab();
    snap(lab, 'first');
    writeThrough(lab, [0, 1]);
    snap(lab, 'second');
    writeThrough(lab, [1, 2, 3, 4]);
    expect([kept(lab), exclusive(lab)]).toEqual([6, [2, 1]]);
    drop(lab, 'first');
    expect([kept(lab), exclusive(lab)]).toEqual([4, [4]]);
    drop(lab, 'second');
    expect(lab.pool().usedBytes).toBe(10 * GB);
  });

  it('keep exactly the versions that whole copies would, in any order of events', () => {
    const event = fc.tuple(fc.constantFrom('write', 'write', 'write', 'take', 'drop'), fc.nat(5));
    const empty = coarseLab();
    const property = fc.property(fc.array(event, { minLength: 25, maxLength: 40 }), (events) => {
      const lab = empty.copy();
      const live = range(6).map((chunk) => `original ${chunk}`);
      const copies: { name: string; versions: string[] }[] = [];
      const oldIn = (some: typeof copies) =>
        new Set(some.flatMap(({ versions }) => versions).filter((each) => !live.includes(each)))
          .size;
      events.forEach(([kind, pick], index) => {
        if (kind === 'write') {
          write(lab, pick);
          live[pick] = `write ${index}`;
        } else if (kind === 'take') {
          snap(lab, `s${index}`);
          copies.push({ name: `s${index}`, versions: [...live] });
        } else if (copies.length > 0) {
          drop(lab, copies.splice(pick % copies.length, 1)[0].name);
        }
        const freed = copies.map((_, gone) => oldIn(copies) - oldIn(copies.toSpliced(gone, 1)));
        expect([kept(lab), exclusive(lab)]).toEqual([oldIn(copies), freed]);
      });
      checkInvariants(lab.state);
    });
    fc.assert(property, runs(25));
  });

  it('get names of their own on a paused clock', () => {
    const lab = coarseLab();
    for (let count = 0; count < 256; count++) lab.run({ type: 'snapshot.create', source: 'lun' });
    expect(new Set(lab.view('snapshots').map(({ name }) => name)).size).toBe(256);
    expect(lab.refusal({ type: 'snapshot.create', source: 'lun' }).code).toBe('too_many_snapshots');
  });
});

describe("a consistency group's snapshot", () => {
  function grouped(): TestLab {
    const lab = addLun(coarseLab(), 10, { name: 'log' });
    lab.run({ type: 'consistencyGroup.create', name: 'group', luns: ['lun', 'log'] });
    snap(lab, 'both', 'group');
    writeThrough(lab, [0]);
    writeThrough(lab, [0, 1], { lun: 'log' });
    return lab;
  }

  it('holds every LUN, beside their own snapshots', () => {
    const lab = grouped();
    snap(lab, 'own', 'log');
    writeThrough(lab, [2], { lun: 'log' });
    expect([kept(lab), kept(lab, 'log'), exclusive(lab)]).toEqual([1, 3, [3, 0]]);
    drop(lab, 'both');
    expect([kept(lab), kept(lab, 'log')]).toEqual([0, 1]);
  });

  it('keeps the group whole until it is deleted', () => {
    const lab = grouped();
    expect(lab.refusal({ type: 'lun.delete', lun: 'log', deleteSnapshots: true }).code).toBe(
      'in_group_snapshot',
    );
    expect(
      lab.refusal({ type: 'consistencyGroup.modify', group: 'group', luns: ['lun'] }).code,
    ).toBe('has_snapshots');
    lab.run({ type: 'consistencyGroup.delete', group: 'group', deleteSnapshots: true });
    expect([lab.view('snapshots'), lab.pool().usedBytes]).toEqual([[], 0]);
  });
});
