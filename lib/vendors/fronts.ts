import type { SystemId } from '@/lib/client/systems';
import type { LabHandle } from '@/lib/labs/lab-handle';
import type { Front } from './front';
import { unityFront } from './unity/front';

const FRONTS: Record<SystemId, Front> = { unity: unityFront };

export function frontOf(lab: LabHandle): Front {
  return FRONTS[lab.record.scenario.system as SystemId];
}
