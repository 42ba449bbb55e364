import { requireObject } from '@/engine/core/objects';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import type { Cluster } from '@/engine/systems/onefs/state';
import { TestLab, type LabSettings } from './lab';

export type OnefsLab = TestLab<'onefs', Cluster>;

export const DATA = '/ifs/data';
export const HYBRID = {
  type: 'nodes.add',
  model: 'H400',
  count: 4,
  ssdCount: 2,
  ssdSizeGB: 400,
  poolName: 'pool',
} as const;
export const FLASH = {
  type: 'nodes.add',
  model: 'F710',
  count: 4,
  driveSizeGB: 61_440,
  poolName: 'pool',
} as const;
export const WITHOUT_L3 = { type: 'settings.modify', l3ByDefault: false } as const;

/** The cluster that the steps build, with 2 TB in `/ifs/data`. */
export function createOnefs(
  steps: object[] = [HYBRID],
  dataset: object = {},
  settings: LabSettings = {},
): OnefsLab {
  const setup = [...steps, { type: 'dataset.create', path: DATA, sizeGB: 2048, ...dataset }];
  return new TestLab(
    buildScenario(scenarioSchema.parse({ system: 'onefs', model: 'H400', setup, ...settings })),
  );
}

export const nodePool = (lab: OnefsLab, name = 'pool') =>
  requireObject(lab.view('node-pools'), name, 'node pool');
export const dataset = (lab: OnefsLab, path = DATA) =>
  requireObject(lab.view('datasets'), path, 'path');

/** Each `place` is a different tracked chunk. */
export function probe(lab: OnefsLab, op: 'read' | 'write', place = 0, more: object = {}) {
  return lab.run({
    type: 'io.probe',
    target: DATA,
    op,
    offsetBytes: place * lab.state.sampling * 65_536,
    ...more,
  });
}

export function startLoad(lab: OnefsLab, profile: string, more: object = {}) {
  return lab.run({ type: 'workload.start', target: DATA, profile: profile as 'build', ...more });
}

/** The blocks in each cache SSD, by drive. */
export function cachedBytes(lab: OnefsLab): Record<string, number> {
  return Object.fromEntries(
    lab
      .view('drives')
      .filter(({ state }) => state === 'L3')
      .map(({ id, cachedBytes: bytes }) => [id, bytes]),
  );
}
