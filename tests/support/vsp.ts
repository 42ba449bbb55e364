import { requireObject } from '@/engine/core/objects';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import type { Vsp } from '@/engine/systems/vsp/state';
import { TestLab, type LabSettings } from './lab';

export type VspLab = TestLab<'vsp', Vsp>;

export const SSDS = {
  type: 'parityGroup.create',
  layout: '6D+2P',
  driveType: 'SLB5G-M7R6SS',
} as const;
export const HDDS = { ...SSDS, driveType: 'DKS5K-J2R4SS' } as const;

/** Four nodes, unless the settings say otherwise. CTL01 owns "near", in its own CBX pair, and "far", in the last. */
export function createVsp(settings: LabSettings = {}, group: object = SSDS): VspLab {
  const { model = 'VSP 5500-4N' } = settings;
  const setup = [
    group,
    { ...group, cbxPair: model === 'VSP 5500-4N' ? 1 : 0 },
    { type: 'ldev.create', parityGroup: '1-1', label: 'near', sizeGB: 4096, owner: 'CTL01' },
    {
      type: 'ldev.create',
      parityGroup: model === 'VSP 5500-4N' ? '2-1' : '1-2',
      label: 'far',
      sizeGB: 4096,
      owner: 'CTL01',
    },
  ];
  return new TestLab(
    buildScenario(scenarioSchema.parse({ system: 'vsp', model, setup, ...settings })),
  );
}

export const ldev = (lab: VspLab, name = 'near') => requireObject(lab.view('ldevs'), name, 'LDEV');
export const controller = (lab: VspLab, name: string) =>
  requireObject(lab.view('controllers'), name, 'controller');

/** Each `place` is a different tracked chunk, of eight blocks. */
export function probe(
  lab: VspLab,
  op: 'read' | 'write',
  place = 0,
  { block = 0, ...more }: Record<string, unknown> & { block?: number } = {},
) {
  return lab.run({
    type: 'io.probe',
    target: 'near',
    op,
    offsetBytes: place * lab.state.sampling * 65_536 + block * 8192,
    ...more,
  });
}

export function startLoad(lab: VspLab, profile: 'oltp' | 'uniform' | 'backup', more: object = {}) {
  return lab.run({ type: 'workload.start', target: 'near', profile, ...more }).id!;
}
