import { buildScenario } from '@/engine/scenario';
import type { Scenario } from '@/engine/scenario/schema';
import { scenariosDir } from '@/lib/server/package';
import { catalogueIn } from '@/lib/server/scenario-folders';
import { TestLab, createLab, type Fields, type LabSettings } from '@/tests/support/lab';
import { SAS, addLun, addPool, startLoad, type TierChoice } from '@/tests/support/storage';

export const sas = (count: number, width = '4+1'): TierChoice => ({
  ...SAS,
  raid: 'RAID 5',
  width,
  count,
});
export const EIGHT_NL_SAS: TierChoice = { driveType: 'NL-SAS', driveSizeGB: 4000, count: 8 };

/** A Unity 500 with one pool and one thick LUN. */
export function poolWithLun(tier: TierChoice, sizeGB = 1000, settings: LabSettings = {}): TestLab {
  return addLun(addPool(createLab(settings), [tier]), sizeGB);
}

export function withLoad(lab: TestLab, load: Partial<Fields<'workload.start'>>): TestLab {
  startLoad(lab, { profile: 'uniform', ...load });
  return lab;
}

export function failPoolDrive(lab: TestLab) {
  return lab.run({
    type: 'drive.fail',
    drive: lab.view('drives').find(({ usage }) => usage === 'pool')!.id,
  });
}

export function builtIn(name: string): Scenario {
  return catalogueIn({ builtIn: scenariosDir }).get(name).scenario;
}

const built = new Map<string, TestLab>();

export function builtInLab(name: string): TestLab {
  if (!built.has(name)) built.set(name, new TestLab(buildScenario(builtIn(name))));
  return built.get(name)!.copy();
}
