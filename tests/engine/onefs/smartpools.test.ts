import { describe, expect, it } from 'vitest';
import { GB } from '@/engine/core/units';
import {
  DATA,
  FLASH,
  HYBRID,
  WITHOUT_L3,
  createOnefs,
  dataset,
  nodePool,
  probe,
  startLoad,
} from '@/tests/support/onefs';

const ENABLE = { type: 'nodePool.modify', nodePool: 'pool', l3: true } as const;
const withStorageSsds = (settings: object = {}, nodes: object = HYBRID) =>
  createOnefs([WITHOUT_L3, nodes], { fileSizeKB: 64, ...settings });

describe('nodes', () => {
  it('form pools of at least three like nodes, up to 252 in all', () => {
    const lab = createOnefs();
    expect(lab.refusal({ type: 'nodes.add', model: 'F200', count: 2 }).code).toBe('too_few_nodes');
    lab.run({ type: 'nodes.add', model: 'F200', count: 3 });
    lab.run({ type: 'nodes.add', model: 'F200', count: 1 });
    expect(nodePool(lab, 'f200_7.68tb-ssd_96gb').lnns).toEqual([5, 6, 7, 8]);
    expect(lab.refusal({ type: 'nodes.add', model: 'F200', count: 245 }).code).toBe(
      'too_many_nodes',
    );
    lab.run({ type: 'nodes.add', model: 'F200', count: 244 });
    expect(lab.view('system').nodeCount).toBe(252);
  });
});

describe('the L3 switch', () => {
  it('is on for new pools unless the default says otherwise, and takes every SSD', () => {
    expect(nodePool(createOnefs())).toMatchObject({ l3Status: 'l3', ssdBytes: 0 });
    expect(nodePool(withStorageSsds())).toMatchObject({ l3Status: 'storage', ssdBytes: 8 * 400e9 });
  });

  it.each([
    [FLASH, 'all_flash'],
    [{ ...HYBRID, model: 'X410', ssdCount: 16 }, 'too_many_ssds'],
    [{ ...HYBRID, ssdCount: 0 }, 'no_ssds'],
  ])('is refused for %o', (nodes, code) => {
    expect(createOnefs([nodes]).refusal(ENABLE).code).toBe(code);
  });

  it('needs SSDs of one size, and at most 15', () => {
    const odd = { type: 'drives.add', nodePool: 'pool', driveSizeGB: 800, count: 1 } as const;
    expect(createOnefs([{ ...HYBRID, ssdCount: 1 }]).refusal(odd).code).toBe('mixed_ssd_sizes');
    expect(createOnefs([WITHOUT_L3, { ...HYBRID, ssdCount: 1 }, odd]).refusal(ENABLE).code).toBe(
      'mixed_ssd_sizes',
    );
    expect(nodePool(createOnefs([{ ...HYBRID, model: 'X410', ssdCount: 15 }])).l3Status).toBe('l3');
  });

  it('is always on for archive nodes, and for metadata only', () => {
    const lab = createOnefs([WITHOUT_L3, { ...HYBRID, model: 'A200' }], { fileSizeKB: 64 });
    expect(lab.refusal({ ...ENABLE, l3: false }).code).toBe('archive_l3');
    startLoad(lab, 'build');
    const { data, metadata } = nodePool(lab.advance('3h')).l3Bytes;
    expect([data, metadata > 0]).toEqual([0, true]);
  });

  it('evacuates the SSDs at the speed of its impact policy, and goes off at once', () => {
    const seconds = (impact: 'LOW' | 'HIGH') => {
      const lab = withStorageSsds();
      lab.run({ ...ENABLE, impact });
      const stored = nodePool(lab).ssdUsedBytes;
      expect([nodePool(lab).l3Status, lab.drive('1:1').state]).toEqual(['migrating', 'PREPARING']);
      expect(nodePool(lab.advance('2m')).ssdUsedBytes).toBeLessThan(stored);
      const taken = 120 + lab.stepUntil(() => nodePool(lab).l3Status === 'l3');
      lab.run({ ...ENABLE, l3: false });
      expect(nodePool(lab).l3Status).toBe('storage');
      return taken;
    };
    expect(seconds('LOW')).toBeGreaterThan(4 * seconds('HIGH'));
  });

  it('stays off if its job is cancelled', () => {
    const lab = withStorageSsds();
    lab.run(ENABLE);
    lab.run({ type: 'job.cancel', job: 1 });
    expect(nodePool(lab).l3Status).toBe('storage');
  });
});

describe('SSD strategies', () => {
  it.each([
    ['metadata', 'SSD', 'hdd'],
    ['metadata-write', 'SSD', 'hdd'],
    ['data', 'SSD', 'ssd'],
    ['avoid', 'HDD', 'hdd'],
  ])('%s reads metadata from %s and data from %s', (ssdStrategy, metadata, data) => {
    const { steps, servedBy } = probe(withStorageSsds({ ssdStrategy, sizeGB: 100 }), 'read');
    expect([steps[0].result, servedBy]).toEqual([metadata, data]);
  });

  it.each([
    ['fits', 500],
    ['spills over', 4096],
  ])('are fastest with data, when that %s', (_, sizeGB) => {
    const times = ['data', 'metadata-write', 'metadata', 'avoid'].map((ssdStrategy) => {
      const lab = withStorageSsds({ ssdStrategy, sizeGB });
      startLoad(lab, 'build', { iops: 1500 });
      return lab.advance('1h').summary('30m', DATA).responseTimeMs;
    });
    expect(times[0]).toBeLessThan(0.8 * Math.min(...times.slice(1)));
  });

  it('take SSD space for every mirror of the metadata with data, which spills over first', () => {
    const [one, all, data] = ['metadata', 'metadata-write', 'data'].map(
      (ssdStrategy) => nodePool(withStorageSsds({ ssdStrategy, sizeGB: 300 })).ssdUsedBytes,
    );
    // A stripe has six units of data and two of parity.
    expect([all, data]).toEqual([3 * one, 3 * one + 400 * GB]);

    const full = withStorageSsds({ ssdStrategy: 'data', sizeGB: 4096 });
    const reads = Array.from({ length: 40 }, (_, place) => probe(full, 'read', place));
    expect(nodePool(full).ssdUsedBytes).toBe(8 * 400e9);
    expect(new Set(reads.map(({ steps }) => steps[0].result))).toEqual(new Set(['SSD']));
    expect(new Set(reads.map(({ servedBy }) => servedBy))).toEqual(new Set(['ssd', 'hdd']));
  });

  it('spare the HDDs writes of metadata with metadata-write, and not with metadata', () => {
    const [read, write] = ['metadata', 'metadata-write'].map((ssdStrategy) => {
      const lab = withStorageSsds({ ssdStrategy });
      startLoad(lab, 'build', { readShare: 0, metadataShare: 1, iops: 500 });
      return lab.advance('2h').summary('20m', 'pool').hddUtilization;
    });
    expect(write).toBeLessThan(read / 10);
  });

  it('are excluded by L3, and need the license', () => {
    const change = { type: 'dataset.modify', dataset: DATA, ssdStrategy: 'data' };
    expect(createOnefs().refusal(change).code).toBe('l3_excludes_strategy');
    expect(withStorageSsds({ ssdStrategy: 'metadata-write' }).dryRun(ENABLE).warnings).toEqual([
      expect.stringContaining('metadata writes will be slower'),
    ]);
    const lab = createOnefs([WITHOUT_L3, HYBRID], {}, { options: { licensed: false } });
    expect(lab.refusal(change).code).toBe('not_licensed');
    expect(lab.dryRun(ENABLE).warnings).toEqual([]);
  });

  it('merge two pools only once their protection and L3 are aligned', () => {
    const lab = createOnefs([HYBRID, WITHOUT_L3, { ...HYBRID, ssdCount: 1, poolName: 'other' }], {
      nodePool: 'pool',
    });
    lab.run({ type: 'nodePool.modify', nodePool: 'other', protection: '+1n' });
    const merge = {
      type: 'compatibility.create',
      nodePools: ['pool', 'other'] as [string, string],
    } as const;
    expect(lab.refusal(merge).detail).toContain('requested protection and L3 cache');
    const { id } = lab.run({ ...merge, align: true });
    expect(lab.view('node-pools')).toMatchObject([
      { lnns: [1, 2, 3, 4, 5, 6, 7, 8], l3Status: 'l3' },
    ]);
    lab.run({ type: 'compatibility.delete', compatibility: id! });
    expect(nodePool(lab, 'other').lnns).toEqual([5, 6, 7, 8]);
  });
});

describe('GNA', () => {
  const GNA = { type: 'settings.modify', gna: true } as const;
  const SSDS = { type: 'nodes.add', model: 'F200', count: 3, driveSizeGB: 7680, poolName: 'flash' };
  const hdds = (count: number, driveSizeGB = 1000) => ({
    type: 'nodes.add',
    model: 'NL400',
    count,
    driveSizeGB,
    poolName: 'pool',
  });

  it('needs SSDs in 20% of the nodes and 2% of the capacity', () => {
    expect(createOnefs([SSDS, hdds(12), GNA]).view('system').gna).toMatchObject({
      nodeShare: 0.2,
      isActive: true,
    });
    expect(createOnefs([SSDS, hdds(13)]).refusal(GNA).detail).toContain('18.75%');
    expect(
      createOnefs([{ ...SSDS, driveSizeGB: 1920 }, hdds(12, 4000)]).refusal(GNA).detail,
    ).toContain('20% and 1.32%');
  });

  it('counts L3 pools in neither ratio', () => {
    const ratios = (...more: object[]) => createOnefs([SSDS, hdds(12), ...more]).view('system').gna;
    expect(ratios({ ...HYBRID, poolName: 'cached' })).toEqual(ratios());
  });

  it('serves the metadata of a pool without SSDs, unless a policy avoids them', () => {
    const lab = createOnefs([
      SSDS,
      hdds(12),
      GNA,
      { type: 'defaultPolicy.modify', target: 'pool' },
    ]);
    expect(probe(lab, 'read').steps[0].result).toBe('GNA mirror');
    lab.run({
      type: 'policy.create',
      name: 'p',
      filter: [[{ type: 'path', value: DATA }]],
      ssdStrategy: 'avoid',
    });
    expect(dataset(lab)).toMatchObject({ isPending: true, metadataOn: 'gna' });
    lab.run({ type: 'job.start', jobType: 'SmartPools' });
    expect(dataset(lab.until('idle'))).toMatchObject({
      isPending: false,
      metadataOn: 'hdd',
      policy: 'p',
    });
  });
});

describe('the Job Engine', () => {
  it('adds load by its impact policy, and runs the three jobs of highest priority', () => {
    const busy = (policy: 'LOW' | 'HIGH') => {
      const lab = createOnefs();
      lab.run({ type: 'job.start', jobType: 'IntegrityScan', policy });
      return lab.advance('10m').summary('5m', 'pool').hddUtilization;
    };
    expect(busy('HIGH')).toBeGreaterThan(4 * busy('LOW'));
    const lab = createOnefs();
    for (const jobType of ['MediaScan', 'Dedupe', 'IntegrityScan', 'SmartPools'] as const)
      lab.run({ type: 'job.start', jobType });
    expect(lab.view('engine-jobs').filter(({ state }) => state !== 'running')).toMatchObject([
      { type: 'MediaScan', state: 'paused_priority' },
    ]);
  });
});
