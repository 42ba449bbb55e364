import { describe, expect, it } from 'vitest';
import { ServedBy } from '@/engine/fast/io-path';
import {
  cachePages,
  pageState,
  poolIos,
  probe,
  promoteAll,
  range,
  write,
  writeThrough,
} from '@/tests/support/io';
import {
  CREATE_CACHE,
  FLASH_2,
  NL_SAS,
  SAS,
  createVnx,
  runAll,
  stockedVnx,
  type VnxLab,
} from '@/tests/support/vnx';

const switches = (lab: VnxLab) =>
  Object.fromEntries(lab.view('luns').map(({ name, useFastCache }) => [name, useFastCache]));

describe('enablers', () => {
  function addStorage(lab: VnxLab, age: string): VnxLab {
    const { id } = lab.run({ type: 'raidGroup.create', ...SAS, count: 3 });
    return runAll(
      lab,
      { type: 'lun.bind', raidGroup: id!, name: `${age} classic`, sizeGB: 10 },
      { type: 'pool.create', name: age, tiers: [{ ...SAS, count: 5 }] },
      { type: 'lun.create', pool: age, name: `${age} pooled`, sizeGB: 10, thin: false },
    );
  }

  it('leave FAST Cache off for storage that is older than its own, and on for newer', () => {
    const lab = addStorage(createVnx({ options: { enablers: [] } }), 'old');
    expect(lab.run({ type: 'enabler.install', enabler: 'FASTCache' }).warnings).toHaveLength(1);
    runAll(addStorage(lab, 'new'), CREATE_CACHE, {
      type: 'lun.create',
      pool: 'old',
      name: 'late',
      sizeGB: 1,
    });
    expect(switches(lab)).toEqual({
      'old classic': false,
      'old pooled': false,
      'new classic': true,
      'new pooled': true,
      late: false,
    });
    for (const [lun, isOn] of Object.entries(switches(lab))) {
      promoteAll(lab, [0], { lun });
      expect(pageState(lab, 0, lun), lun).toBe(isOn ? 'clean' : 'absent');
    }
  });

  it.each([
    [CREATE_CACHE, 'FASTCache'],
    [{ type: 'lun.modify', lun: 'old classic', useFastCache: true }, 'FASTCache'],
    [{ type: 'pool.modify', pool: 'old', useFastCache: true }, 'FASTCache'],
    [{ type: 'lun.create', pool: 'old', sizeGB: 1, thin: true }, 'ThinProvisioning'],
    [{ type: 'lun.modify', lun: 'old pooled', tieringPolicy: 'lowest' }, 'FAST'],
    [{ type: 'pool.expand', pool: 'old', tiers: [{ ...NL_SAS, count: 8 }] }, 'FAST'],
    [{ type: 'encryption.enable' }, 'DataAtRestEncryption'],
  ] as const)('are needed for %j', (command, enabler) => {
    const lab = addStorage(createVnx({ options: { enablers: [] } }), 'old');
    expect(lab.refusal(command).code).toBe('not_licensed');
    runAll(lab, { type: 'enabler.install', enabler }, command);
    expect(lab.refusal({ type: 'enabler.install', enabler }).code).toBe('already_licensed');
  });
});

describe('the FAST Cache switch', () => {
  function dirtyLab(): VnxLab {
    const lab = stockedVnx();
    for (const lun of ['lun', 'a', 'b']) {
      promoteAll(lab, range(50), { lun });
      writeThrough(lab, range(20), { lun });
    }
    return lab;
  }

  it('of a Classic LUN flushes that LUN, and not its neighbour', () => {
    const lab = dirtyLab();
    const writes = poolIos(lab, 'Writes');
    runAll(lab, { type: 'lun.modify', lun: 'lun', useFastCache: false });
    expect([cachePages(lab).used, cachePages(lab).dirty, poolIos(lab, 'Writes') - writes]).toEqual([
      100, 40, 20,
    ]);
    expect(probe(lab, { skipSystemCache: true }).steps.at(-1)!.detail).toBe(
      'FAST Cache is switched off for this LUN.',
    );
  });

  it('of a pool is that of all its LUNs, which have none of their own', () => {
    const lab = runAll(dirtyLab(), { type: 'pool.modify', pool: 'pool', useFastCache: false });
    expect([switches(lab), cachePages(lab).used]).toEqual([{ lun: true, a: true, b: false }, 100]);
    expect(lab.refusal({ type: 'lun.modify', lun: 'b', useFastCache: true }).code).toBe(
      'wrong_lun_kind',
    );
  });

  it('can be turned on again, or its LUN deleted, before the flush is done', () => {
    const lab = dirtyLab();
    const jobs = ['lun', 'a'].map((lun) =>
      lab.run({ type: 'lun.modify', lun, useFastCache: false }),
    );
    runAll(
      lab,
      { type: 'lun.modify', lun: 'lun', useFastCache: true },
      { type: 'lun.delete', lun: 'a' },
    );
    expect([jobs.map((job) => lab.job(job).state), cachePages(lab).used]).toEqual([
      ['cancelled', 'cancelled'],
      100,
    ]);
  });
});

describe('write cache', () => {
  it('can be off for one Classic LUN, whose writes then wait for FAST Cache or its disks', () => {
    const lab = stockedVnx();
    promoteAll(lab, [0]);
    write(lab, 5);
    lab.run({ type: 'lun.modify', lun: 'lun', useWriteCache: false });
    expect(lab.view('system').systemCache.dirtyBytes).toBe(0);
    expect([write(lab, 0), write(lab, 1), write(lab, 1, { lun: 'a' })]).toEqual([
      ServedBy.FastCache,
      ServedBy.Pool,
      ServedBy.SystemCache,
    ]);

    for (const target of ['lun', 'a'])
      lab.run({ type: 'workload.start', target, profile: 'uniform', iops: 100 });
    lab.advance('10m');
    expect(lab.summary('5m', 'lun').writeResponseTimeMs).toBeGreaterThan(
      10 * lab.summary('5m', 'a').writeResponseTimeMs,
    );
  });

  it('can be off for the system', () => {
    const lab = runAll(stockedVnx(), { type: 'system.modify', writeCacheEnabled: false });
    expect([write(lab, 0), write(lab, 0, { lun: 'b' })]).toEqual([ServedBy.Pool, ServedBy.Pool]);
    expect(write(runAll(lab, { type: 'system.modify', writeCacheEnabled: true }), 0)).toBe(
      ServedBy.SystemCache,
    );
  });
});

describe('encryption', () => {
  it('can be enabled only while there is no FAST Cache, which may then return', () => {
    const lab = stockedVnx();
    const enable = { type: 'encryption.enable' } as const;
    expect(lab.refusal(enable).code).toBe('fast_cache_exists');
    lab.run({ type: 'fastCache.delete' });
    expect(lab.refusal(enable).code).toBe('fast_cache_exists');
    runAll(lab.until('idle'), enable, CREATE_CACHE);
    expect([lab.view('system').isEncrypted, lab.view('fast-cache').state]).toEqual([true, 'ok']);
  });
});

describe('advice', () => {
  const severities = (lab: VnxLab) => lab.view('advice').map(({ severity }) => severity);

  it.each([
    [30_000, []],
    [34_000, ['info']],
    [38_000, ['warning']],
  ])('on an SP that serves %i IOPS is %j', (iops, expected) => {
    const lab = runAll(stockedVnx({ start: '2026-01-05T09:00:00Z', sampling: 4096 }), {
      type: 'fastCache.delete',
    });
    lab.run({ type: 'lun.create', pool: 'pool', name: 'zeros', sizeGB: 100, sp: 'SP A' });
    lab.run({ type: 'workload.start', target: 'zeros', profile: 'uniform', readShare: 1, iops });
    const { processorUtilization } = lab.advance('1h').summary('1h', 'SP A');
    expect([processorUtilization > 0.7, processorUtilization > 0.8]).toEqual([
      expected.length > 0,
      expected[0] === 'warning',
    ]);
    expect(severities(lab)).toEqual(expected);
    expect(lab.dryRun(CREATE_CACHE).warnings).toHaveLength(expected.length);
  });

  it.each([
    ['writeIntentLog', 'warning'],
    ['clonePrivate', 'warning'],
    ['reserved', 'info'],
  ] as const)('is to turn FAST Cache off for a LUN kept as %s', (privateUse, severity) => {
    const lab = stockedVnx();
    expect(lab.run({ type: 'lun.modify', lun: 'a', privateUse }).warnings).toEqual([
      expect.stringContaining('Turn FAST Cache off for "a"'),
    ]);
    expect(severities(lab)).toEqual([severity]);
    expect(lab.refusal({ type: 'lun.delete', lun: 'a' }).code).toBe('lun_private');
    expect(severities(runAll(lab, { type: 'lun.modify', lun: 'a', useFastCache: false }))).toEqual(
      [],
    );
  });

  it('is SAS Flash for a cache of 600 GB or less', () => {
    const lab = createVnx({ drives: [{ ...FLASH_2, count: 10 }] });
    const create = (count: number) => ({ type: 'fastCache.create', ...FLASH_2, count }) as const;
    expect(lab.dryRun(create(6)).warnings).toEqual([
      expect.stringContaining('SAS Flash drives are suggested'),
    ]);
    expect(lab.dryRun(create(8)).warnings).toEqual([]);
    expect(severities(runAll(lab, create(6)))).toEqual(['info']);
  });
});
