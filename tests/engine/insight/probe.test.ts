import { describe, expect, it } from 'vitest';
import { GB, KB, MB } from '@/engine/core/units';
import type { ProbeResult } from '@/engine/fast/insight/probe';
import { SLICE_BYTES } from '@/engine/workload/sampling';
import {
  cachePages,
  pageState,
  poolIos,
  probe,
  promoteAll,
  range,
  warm,
  writeThrough,
} from '@/tests/support/io';
import { createLab, type Fields, type TestLab } from '@/tests/support/lab';
import {
  SAS,
  SMALL_FLASH,
  SMALL_SAS,
  addCache,
  addLun,
  addPool,
  cachedLab,
  tieredLab,
} from '@/tests/support/storage';

type Probe = Partial<Fields<'io.probe'>>;

const path = ({ steps }: ProbeResult) =>
  steps.map(({ layer, result }) => `${layer} ${result}`).join(', ');
const thrice = (lab: TestLab, fields: Probe = {}) =>
  range(3).map(() => probe(lab, { skipSystemCache: true, ...fields }));
const sampledLab = (sampling: number) =>
  addCache(addLun(addPool(createLab({ sampling }), [{ ...SAS, count: 5 }]), 1));
const NOT_PROMOTED = 'policyEngine Not promoted';

describe.each([1, 1024])('a probe with sampling %i', (sampling) => {
  const pages = (lab: TestLab, count: number, fields: Probe = {}) =>
    range(count).map((page) => probe(lab, { offsetBytes: page * 8 * KB, ...fields }));

  it('follows a read (Figure 11)', () => {
    const lab = sampledLab(sampling);
    const results = [...pages(lab, 4), probe(lab)];
    expect(results.map(path)).toEqual([
      `systemCache Miss, memoryMap Miss, pool Read, ${NOT_PROMOTED}`,
      `systemCache Miss, memoryMap Miss, pool Read, ${NOT_PROMOTED}`,
      'systemCache Miss, memoryMap Miss, pool Read, policyEngine Promoted',
      `systemCache Miss, memoryMap Hit, fastCache Read, ${NOT_PROMOTED}`,
      `systemCache Hit, ${NOT_PROMOTED}`,
    ]);
    expect(results.map((r) => [r.servedBy, r.accessCount, r.promoted, r.reason])).toEqual([
      ['pool', 1, false, 'tooFewAccesses'],
      ['pool', 2, false, 'tooFewAccesses'],
      ['pool', 3, true, 'freePage'],
      ['fastCache', 4, false, 'alreadyCached'],
      ['systemCache', 4, false, 'absorbed'],
    ]);
  });

  it('follows a write with write cache disabled (Figure 12)', () => {
    const lab = sampledLab(sampling);
    lab.run({ type: 'writeCache.set', enabled: false });
    const results = pages(lab, 4, { op: 'write' });
    expect(results.slice(2).map(path)).toEqual([
      'systemCache Held, memoryMap Miss, pool Written, policyEngine Promoted',
      `systemCache Held, memoryMap Hit, fastCache Written, ${NOT_PROMOTED}`,
    ]);
    expect(results.map(({ servedBy }) => servedBy)).toEqual(['pool', 'pool', 'pool', 'fastCache']);
    expect([pageState(lab, 0), poolIos(lab, 'Writes')]).toEqual(['dirty', 3]);
  });

  it('follows a write into System Cache, and on as it is cleaned (Figure 13)', () => {
    const lab = sampledLab(sampling);
    expect(path(probe(lab, { op: 'write' }))).toBe(`systemCache Dirty, ${NOT_PROMOTED}`);
    const results = pages(lab, 4, { op: 'write', clean: true });
    expect(results.slice(2).map(path)).toEqual([
      'systemCache Dirty, systemCache Cleaned, memoryMap Miss, pool Written, policyEngine Promoted',
      `systemCache Dirty, systemCache Cleaned, memoryMap Hit, fastCache Written, ${NOT_PROMOTED}`,
    ]);
    expect(results.every(({ servedBy }) => servedBy === 'systemCache')).toBe(true);
  });

  it('forgets accesses that are older than the promotion window', () => {
    const lab = sampledLab(sampling);
    pages(lab, 2);
    expect(probe(lab.advance('90m'), { skipSystemCache: true })).toMatchObject({
      accessCount: 1,
      promoted: false,
    });
  });
});

describe('the reason that a probe gives', () => {
  const after = (lab: TestLab, change: (lab: TestLab) => unknown): TestLab => {
    change(lab);
    return lab;
  };
  /** Every page is taken by other chunks, which were last used long ago unless they are `hot`. */
  function fullCache(pages: 'clean' | 'dirty' | 'hot'): TestLab {
    const lab = cachedLab();
    const others = range(cachePages(lab).total, 1);
    promoteAll(lab, others);
    if (pages === 'clean') lab.advance('90m');
    if (pages === 'dirty') {
      writeThrough(lab, others);
      warm(lab, [0], 2);
    }
    return lab;
  }

  it.each<[ProbeResult['reason'], () => TestLab, Probe?]>([
    ['noCache', () => addLun(tieredLab(), 1)],
    ['unwritten', () => addLun(cachedLab(), 1, { name: 'thin', thin: true }), { target: 'thin' }],
    [
      'cacheOff',
      () =>
        after(cachedLab(), (lab) =>
          lab.run({ type: 'pool.modify', pool: 'pool', useFastCache: false }),
        ),
    ],
    ['onFlash', () => addCache(addLun(addPool(createLab(), [SMALL_FLASH, SMALL_SAS]), 1))],
    ['sequential', cachedLab, { pattern: 'sequential' }],
    ['zeroFill', cachedLab, { op: 'write', pattern: 'zeroFill' }],
    ['longIo', cachedLab, { sizeBytes: 257 * KB }],
    ['freePage', cachedLab, { sizeBytes: 256 * KB }],
    [
      'noPair',
      () =>
        after(cachedLab(), (lab) =>
          lab.run({ type: 'drive.fail', drive: lab.view('fast-cache').driveIds[0] }),
        ),
    ],
    ['notHotter', () => fullCache('hot')],
    ['replacedClean', () => fullCache('clean')],
    ['replacedDirty', () => fullCache('dirty')],
  ])('can be %s', (reason, build, fields = {}) => {
    const lab = build();
    const promoted = /^(free|replaced)/.test(reason);
    expect(thrice(lab, fields)[2]).toMatchObject({ reason, promoted, servedBy: 'pool' });
    expect(pageState(lab, 0, fields.target)).toBe(promoted ? 'clean' : 'absent');
  });

  it('names the pair that takes a write for a degraded one', () => {
    const lab = cachedLab(4);
    thrice(lab);
    lab.run({ type: 'drive.fail', drive: lab.view('fast-cache').driveIds[0] });
    const { steps } = probe(lab, { op: 'write', skipSystemCache: true });
    expect([steps[1].detail, steps[2].detail].join(' ')).toMatch(/on pair 1\..*went to pair 2\./);
  });
});

describe('where a probe goes', () => {
  it('is where it was sent in an exact lab', () => {
    const offsetBytes = 100 * MB + 8 * KB;
    expect(probe(sampledLab(1), { offsetBytes })).toMatchObject({ offsetBytes, warnings: [] });
  });

  it.each([
    [31 * MB + 8 * KB, 8 * KB],
    [33 * MB, 64 * MB],
    [GB - 64 * KB, GB - 64 * MB],
  ])('is the tracked chunk nearest to %i in a sampled one, which it says', (offsetBytes, moved) => {
    const result = probe(sampledLab(1024), { offsetBytes });
    expect(result).toMatchObject({
      offsetBytes: moved,
      warnings: [expect.stringContaining(`byte ${moved}.`)],
    });
  });

  it('is every chunk that it covers, across slices', () => {
    const lab = sampledLab(1);
    thrice(lab, { offsetBytes: SLICE_BYTES - 64 * KB, sizeBytes: 192 * KB });
    expect([cachePages(lab).used, pageState(lab, 1)]).toEqual([3, 'clean']);
  });

  it('is down to the pool for all of a long write that is cleaned', () => {
    const lab = sampledLab(1);
    probe(lab, { op: 'write', sizeBytes: 256 * KB, clean: true });
    expect([lab.view('system').systemCache.dirtyBytes, poolIos(lab, 'Writes')]).toEqual([0, 4]);
  });
});

describe('a refused probe', () => {
  it.each<[string, Probe]>([
    ['past_the_end', { offsetBytes: GB - 4 * KB }],
    ['invalid_input', { offsetBytes: -1 }],
    ['invalid_input', { op: 'read', pattern: 'zeroFill' }],
    ['lun_not_found', { target: 'pool' }],
    ['pool_full', { offsetBytes: 0 }],
    ['pool_full', { target: 'thin', offsetBytes: SLICE_BYTES - 4 * KB, pattern: 'sequential' }],
  ])('answers %s to %j, and changes nothing', (code, fields) => {
    const lab = addLun(sampledLab(1), 1, { name: 'thin', thin: true });
    probe(lab, { target: 'thin', op: 'write' });
    lab.run({ type: 'snapshot.create', source: 'lun' });
    lab.run({ type: 'pool.fill', pool: 'pool' });
    const before = lab.digest();
    expect(
      lab.refusal({ type: 'io.probe', target: 'lun', op: 'write', offsetBytes: 0, ...fields }).code,
    ).toBe(code);
    expect(lab.digest()).toBe(before);
  });
});
