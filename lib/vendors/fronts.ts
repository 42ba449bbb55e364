import type { SystemId } from '@/lib/client/systems';
import type { LabHandle } from '@/lib/labs/lab-handle';
import type { Front } from './front';
import { onefsFront } from './onefs/front';
import { ontapFront } from './ontap/front';
import { unityFront } from './unity/front';
import { vnxFront } from './vnx2/front';
import { vspFront } from './vsp/front';

const FRONTS: Record<SystemId, Front> = {
  unity: unityFront,
  vnx2: vnxFront,
  ontap: ontapFront,
  onefs: onefsFront,
  vsp: vspFront,
};

export function frontOf(lab: LabHandle): Front {
  return FRONTS[lab.record.scenario.system as SystemId];
}
