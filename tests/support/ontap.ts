import { requireObject } from '@/engine/core/objects';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import type { Cluster } from '@/engine/systems/ontap/state';
import { TestLab, type LabSettings } from './lab';

export type OntapLab = TestLab<'ontap', Cluster>;

export const [NODE_1, NODE_2] = ['cluster1-01', 'cluster1-02'];
/** Usable, of an 800 GB SSD. */
export const SSD_BYTES = 763_040 * 2 ** 20;

export const ssds = (count: number, from = 0) =>
  Array.from({ length: count }, (_, at) => `2.0.${from + at}`);

/** As `ontap-empty`, with a third aggregate on the second node: SAS in stack 1, and 24 SSDs from 2.0.0. */
export function createOntap(settings: LabSettings = {}, ...steps: object[]): OntapLab {
  const scenario = scenarioSchema.parse({
    system: 'ontap',
    model: 'FAS2750',
    drives: [
      { driveType: 'SAS', driveSizeGB: 1200, count: 28 },
      { driveType: 'SAS', driveSizeGB: 1200, count: 6, node: NODE_2 },
      { driveType: 'SSD', driveSizeGB: 800, count: 20 },
      { driveType: 'SSD', driveSizeGB: 800, count: 4, node: NODE_2 },
    ],
    setup: [
      { type: 'svm.create', name: 'svm1' },
      { type: 'aggregate.create', name: 'aggr1', node: NODE_1, count: 12 },
      { type: 'aggregate.create', name: 'aggr2', node: NODE_1, count: 12 },
      { type: 'aggregate.create', name: 'aggr3', node: NODE_2, count: 5 },
      { until: 'idle' },
      { type: 'volume.create', name: 'vol1', aggregate: 'aggr1', sizeGB: 2000 },
      { type: 'volume.create', name: 'vol2', aggregate: 'aggr1', sizeGB: 2000 },
      ...steps,
    ],
    ...settings,
  });
  return new TestLab(buildScenario(scenario));
}

export const cacheOf = (aggregate: string, more: object = { count: 3 }) =>
  ({ type: 'aggregate.addCache', aggregate, enableHybrid: true, ...more }) as const;

/** The pool "sp" of three 200 GB SSDs. As RAID4, each of its units is a cache of 93 GB. */
export const SMALL_POOL = [
  { type: 'drives.add', driveType: 'SSD', driveSizeGB: 200, count: 3, at: '3.0.0' },
  { type: 'storagePool.create', name: 'sp', disks: ['3.0.0', '3.0.1', '3.0.2'] },
  { until: 'idle' },
];
export const unitsOf = (aggregate: string, allocationUnits = 1, raidType = 'raid4') =>
  cacheOf(aggregate, { storagePool: 'sp', allocationUnits, raidType });

export const aggregate = (lab: OntapLab, name = 'aggr1') =>
  requireObject(lab.view('aggregates'), name, 'aggregate');
export const volume = (lab: OntapLab, name = 'vol1') =>
  requireObject(lab.view('volumes'), name, 'volume');
export const storagePool = (lab: OntapLab, name = 'sp') =>
  requireObject(lab.view('storage-pools'), name, 'pool');

/** Past memory, unless `more` says otherwise. Each `place` is a different tracked chunk. */
export function probe(lab: OntapLab, op: 'read' | 'write', place = 0, more: object = {}) {
  const offsetBytes = place * lab.state.sampling * 65_536;
  return lab.run({
    type: 'io.probe',
    target: 'vol1',
    op,
    offsetBytes,
    skipSystemCache: true,
    ...more,
  });
}
