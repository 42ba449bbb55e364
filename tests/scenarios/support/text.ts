import { buildScenario } from '@/engine/scenario';
import { scenarioFromText } from '@/lib/formats/scenarios/source';
import { decodeText } from '@/lib/formats/text';
import { digestState } from '@/tests/support/lab-files';

/** Uses every part of the format. Tests count on its line numbers. */
export const FULL = `system: unity
model: Unity 500
start: 2026-03-02T08:00:00+01:00
timeZone: Europe/Berlin
seed: 7
options:
  systemName: lab-1
drives:
  - { driveType: SAS, driveSizeGB: 1200, count: 6 }
setup:
  - type: pool.create
    name: Büro
    tiers:
      - { driveType: SAS, driveSizeGB: 1200, count: 5, raid: RAID 5, width: 4+1 }
  - until: idle
  - { type: lun.create, name: db, pool: Büro, sizeGB: 100, tieringPolicy: auto }
workloads:
  - { target: db, profile: oltp, iops: 300 }
warmUp: 10m
events:
  - after: 1h
    command: { type: lun.modify, lun: db, tieringPolicy: lowest }
  - { at: 2026-03-02T09:00:00Z, command: { type: power.fail } }
`;

export function build(file: string | Uint8Array) {
  const bytes = typeof file === 'string' ? Buffer.from(file) : file;
  const { scenario, blame } = scenarioFromText(decodeText(bytes, 'lab.yaml'), 'lab.yaml');
  try {
    return buildScenario(scenario);
  } catch (error) {
    return blame(error);
  }
}

export function digestOf(file: string | Uint8Array): string {
  return digestState(build(file).state);
}
