import { SMALL, CREATE_CACHE } from '../../server/support/scenarios';
import { createLab, type TestLab } from '../../support/lab';

let built: TestLab | undefined;

/** A busy LUN, spare drives, and a warm FAST Cache of two pairs unless `cache` is false. */
export function busyLab({ cache = true } = {}): TestLab {
  const start = (built ??= createLab({
    options: { oeVersion: '4.1' },
    drives: [
      { driveType: 'SAS', driveSizeGB: 1200, count: 12 },
      { driveType: 'SAS Flash 2', driveSizeGB: 400, count: 6 },
    ],
    setup: SMALL.setup,
  }));
  const lab = start.copy();
  if (!cache) return lab;
  lab.run({ ...CREATE_CACHE, count: 4 });
  return lab.until('idle').advance('20m');
}

/** Takes any command, and gives the id of its job. */
export function run(lab: TestLab, command: object): string {
  return lab.simulation.execute(command).jobId!;
}

export function jobOf(lab: TestLab, jobId: string) {
  return lab.job({ jobId, warnings: [] });
}
