import { sumOf } from '@/engine/core/collections';
import { GB, MB } from '@/engine/core/units';
import { stripBytesOf } from '@/engine/drives/raid-station';
import { tiersOf } from '@/engine/fast/pool';
import { DRAIN_DEPTH } from '@/engine/simulation/machine';
import { type TestLab, createLab } from '@/tests/support/lab';
import { addLun, addPool } from '@/tests/support/storage';
import { simulate, type Outcome, type PhaseResult, type Rig } from './event-simulator';

/** One case, as both the engine and the event-driven simulator can run it. */
export interface Case {
  name: string;
  drive: keyof typeof DRIVES;
  raid: Rig['raid'];
  width: string;
  groups: number;
  writeCache?: boolean;
  rebuild?: boolean;
  hosts: Rig['hosts'];
  /** The phases that are compared. The others only bring the array to its state. */
  measured?: number[];
}

const DRIVES = {
  flash: { driveType: 'SAS Flash 3', driveSizeGB: 3200 },
  '15K': { driveType: 'SAS', driveSizeGB: 600, rpm: 15000 },
  '10K': { driveType: 'SAS', driveSizeGB: 1800 },
  'NL-SAS': { driveType: 'NL-SAS', driveSizeGB: 6000 },
} as const;

/** Small enough to fill in minutes, and to catch no read. */
const CACHE_BYTES = 640 * MB;

function buildLab({
  drive,
  raid,
  width,
  groups,
  writeCache = true,
  rebuild,
  hosts,
}: Case): TestLab {
  const count = groups * sumOf(width.split('+'), Number);
  const lab = addPool(createLab({ model: 'Unity XT 880', sampling: 256 }), [
    { ...DRIVES[drive], raid, width, count },
  ]);
  lab.state.parameters.systemCache.bytes = CACHE_BYTES;
  const sizeGB = Math.floor((0.9 * lab.pool().freeBytes) / GB / hosts.length);
  hosts.forEach((_, index) => addLun(lab, sizeGB, { name: `lun${index}` }));
  lab.until('idle').advance('10s');
  if (!writeCache) lab.run({ type: 'writeCache.set', enabled: false });
  if (rebuild)
    lab.run({ type: 'drive.fail', drive: tiersOf(lab.state.pools[0])[0].groups[0].driveIds[0] });
  return lab;
}

function runEngine(lab: TestLab, { hosts }: Case): PhaseResult[][] {
  const ids = hosts.map(({ depth, readShare, sizeKB }, index) => {
    const load = {
      target: `lun${index}`,
      profile: 'uniform',
      queueDepth: depth,
      readShare,
    } as const;
    return lab.run({ type: 'workload.start', ...load, ioSizeKB: sizeKB as 8 }).id!;
  });
  return hosts[0].phases.map(({ seconds }, phase) => {
    hosts.forEach(({ phases }, index) =>
      lab.run({ type: 'workload.modify', workload: ids[index], iops: phases[phase].iops }),
    );
    lab.advance(`${seconds}s`);
    return hosts.map((_, index) => {
      const summary = lab.summary(`${seconds}s`, `lun${index}`);
      const {
        iops,
        responseTimeMs,
        readResponseTimeMs: readMs,
        writeResponseTimeMs: writeMs,
      } = summary;
      return { iops, responseTimeMs, readMs, writeMs };
    });
  });
}

/** The simulator is told the same facts of the hardware, and nothing of how the engine uses them. */
function rigOf(
  { state }: TestLab,
  { raid, width, groups, writeCache = true, rebuild, hosts }: Case,
): Rig {
  const { drives } = tiersOf(state.pools[0])[0];
  const { readAccessMs, writeAccessMs, transferMBps, parallelism } = drives.timing;
  const { processors, mirror, systemCache } = state.parameters;
  const sizeMB = hosts[0].sizeKB / 1024;
  const frontMs =
    processors.cores.requestMs +
    1000 * (sizeMB / processors.cores.MBps + sizeMB / processors.ports.MBps);
  const sources = raid === 'RAID 1/0' ? 1 : drives.raid.dataDrives;
  return {
    groups,
    raid,
    width: sumOf(width.split('+'), Number),
    drive: { readMs: readAccessMs, writeMs: writeAccessMs, MBps: transferMBps, lanes: parallelism },
    frontMs: {
      read: frontMs,
      write: frontMs + (writeCache ? mirror.ms + (1000 * sizeMB) / mirror.MBps : 0),
    },
    writeCache: writeCache
      ? { bytes: CACHE_BYTES * systemCache.maxDirtyShare, operationsPerLane: DRAIN_DEPTH }
      : null,
    rebuild: rebuild
      ? {
          stripKB: stripBytesOf({ ...state.parameters.rebuild, sources }) / 1024,
          floor: state.parameters.rebuild.floor,
        }
      : null,
    hosts,
  };
}

export interface Comparison {
  name: string;
  engine: PhaseResult;
  events: PhaseResult;
}

/** A row for each host in each measured phase. */
export function compareCase(each: Case, seed = 1): Comparison[] {
  const lab = buildLab(each);
  const events: Outcome = simulate(rigOf(lab, each), seed);
  const engine = runEngine(lab, each);
  const { measured = [each.hosts[0].phases.length - 1] } = each;
  return measured.flatMap((phase) =>
    each.hosts.map((_, host) => ({
      name: [
        each.name,
        measured.length > 1 && `phase ${phase + 1}`,
        each.hosts.length > 1 && `host ${host + 1}`,
      ]
        .filter(Boolean)
        .join(', '),
      engine: engine[phase][host],
      events: events.phases[phase][host],
    })),
  );
}
