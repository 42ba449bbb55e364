import { ok } from 'node:assert';
import { STEP_MS, STEP_SECONDS } from '@/engine/core/clock';
import { sumOf } from '@/engine/core/collections';
import type { LabState } from '@/engine/core/lab-state';
import type { DriveTiming } from '@/engine/drives/drive';
import { TIERS } from '@/engine/drives/tiers';
import type { FastArray } from '@/engine/fast/array';
import { tierObjectId } from '@/engine/fast/metrics';
import { tierDriveIds, tiersOf } from '@/engine/fast/pool';
import type { Path } from '@/engine/simulation/machine';
import type { Cluster } from '@/engine/systems/ontap/state';
import { timingOf } from '@/engine/systems/vsp/route';
import type { Vsp } from '@/engine/systems/vsp/state';
import { LAYOUTS } from '@/engine/systems/vsp/terms';
import { levelOf } from '@/engine/timing/costs';
import { withHotSpots, type Station } from '@/engine/timing/station';
import { queueDepthOf } from '@/engine/workload/demand';
import type { TestLab } from '@/tests/support/lab';

/** The solver stops when it is this near. */
const SLACK = 1.01;

/** Runs one step, and checks what must hold for any. Streams share their seeks, so ceilings in IOPS hold only for small random I/O. */
export function stepLawfully(lab: TestLab, isAllRandom: boolean): void {
  const { machine } = lab.simulation.system;
  const { state } = lab.simulation;
  const pathsBefore = machine.paths(state);
  const before = new Map(
    pathsBefore.map(({ target, activity }) => [target.id, { ...activity.writeBack }]),
  );
  const channels = pathsBefore.flatMap((path) =>
    path.target.workloads.map((workload) => ({
      workload,
      front: machine.frontEnd(path, workload),
    })),
  );
  lab.advance('10s');

  const paths = machine.paths(state);
  for (const path of paths) {
    obeysLittle(lab, path);
    keepsWhatItAcknowledged(path, before.get(path.target.id));
  }
  for (const cache of new Set(paths.map(({ writeCache }) => writeCache))) {
    const sharing = paths.filter(({ writeCache }) => writeCache === cache);
    const waiting = sumOf(sharing, ({ activity }) => activity.writeBack.waitingBytes);
    const waited = sumOf(sharing, ({ target }) => before.get(target.id)?.waitingBytes ?? 0);
    // A new FAST Cache can take some of its memory as the step ends.
    const bytesBefore =
      pathsBefore.find(({ target }) => target.id === sharing[0].target.id)?.writeCache?.bytes ?? 0;
    ok(
      cache === null || waiting <= SLACK * Math.max(cache.bytes, bytesBefore, waited),
      'a write cache holds no more than fits',
    );
  }
  for (const { hostLoad, utilization } of withHotSpots(paths.flatMap(({ banks }) => banks.flat())))
    ok(
      hostLoad >= 0 && hostLoad <= utilization && utilization <= 1,
      'no station is over 100% busy',
    );
  const hasDrained = paths.some(
    ({ activity: { writeBack }, banks }) =>
      writeBack.lastDrainedBytes >= 1 &&
      banks.some((_, bank) => levelOf(writeBack.costs, bank) > 0),
  );
  const drives = withHotSpots([...pathsBefore, ...paths].flatMap(({ banks }) => banks.flat()));
  ok(!hasDrained || drives.some(({ hostLoad }) => hostLoad > 0), 'destaging takes drive time');
  if (isAllRandom) drivesKeepToTheirCeilings(lab);

  const carriedMs = new Map<Station, number>();
  for (const { workload, front } of channels) {
    const { readShare, ioSizeKB } = workload.settings;
    for (const { channel, reads, writes } of front.stops) {
      const requests = workload.servedIos * (readShare * reads + (1 - readShare) * writes);
      const ms =
        requests * (channel.requestMs + ioSizeKB * 1024 * front.dataShare * channel.msPerByte);
      carriedMs.set(channel, (carriedMs.get(channel) ?? 0) + ms);
    }
  }

  for (const [{ servers }, ms] of carriedMs)
    ok(ms <= SLACK * servers * STEP_MS, 'no processor, port or link carries more than it can');
}

function obeysLittle(lab: TestLab, { target }: Path): void {
  let outstanding = 0;
  for (const workload of target.workloads) {
    const { servedIos, offeredIos, outcome } = workload;
    const own = (servedIos * outcome.responseMs) / STEP_MS;
    const depth = queueDepthOf(workload);
    outstanding += own;
    ok(servedIos <= offeredIos * (1 + 1e-9), 'a host gets no more than it asks for');
    ok(own <= SLACK * depth, 'a host keeps to its queue depth');
    if (servedIos === 0) continue;
    ok(outcome.responseMs > 0, 'whatever is served takes time');
    ok(
      SLACK * servedIos >= offeredIos || SLACK * own >= depth,
      'a host is held back only with its queue full',
    );
  }
  const { iops, responseTimeMs, queueLength } = lab.summary('10s', target.id);
  const isNear = (a: number, b: number) => Math.abs(a - b) <= 1e-3 * Math.max(a, b, 1e-3);
  ok(isNear(queueLength, (iops * responseTimeMs) / 1000), "the charts obey Little's law");
  ok(isNear(queueLength, outstanding), 'the queue length is what its hosts have outstanding');
  ok(
    isNear(
      iops * STEP_SECONDS,
      sumOf(target.workloads, ({ servedIos }) => servedIos),
    ),
    'the charts show what was served',
  );
}

function keepsWhatItAcknowledged(
  { activity, target }: Path,
  before?: Path['activity']['writeBack'],
): void {
  const { takenBytes, drainedBytes, waitingBytes } = activity.writeBack;
  ok(
    Math.abs(takenBytes - drainedBytes - waitingBytes) <= 1e-9 * takenBytes,
    'what was acknowledged is destaged or dirty',
  );
  ok(waitingBytes >= 0);
  const writes = sumOf(
    target.workloads,
    ({ servedIos, settings }) => servedIos * (1 - settings.readShare),
  );
  ok(writes > 0 || takenBytes === (before?.takenBytes ?? 0), 'only a write takes room');
}

interface Ceiling {
  object: string;
  metric: string;
  most: number;
}

const operationsPerSecond = (driveCount: number, { readAccessMs, parallelism }: DriveTiming) =>
  (1000 * driveCount * parallelism) / readAccessMs;

/** From the drives' own access times, and none of the solver's figures. */
function ceilingsOf(state: LabState): Ceiling[] {
  if (state.system === 'vsp')
    return (state as Vsp).groups.map((group) => ({
      object: group.id,
      metric: 'driveOperationsPerSecond',
      most: operationsPerSecond(LAYOUTS[group.layout].drives, timingOf(group)),
    }));
  if (state.system === 'ontap')
    return (state as Cluster).aggregates.map(({ id, hdd }) => ({
      object: id,
      metric: 'hddReadIops',
      most: operationsPerSecond(
        sumOf(hdd.groups, ({ diskIds }) => diskIds.length),
        hdd.timing,
      ),
    }));
  if (state.system === 'onefs') return [];
  return (state as FastArray).pools.flatMap((pool) =>
    tiersOf(pool).map((tier) => ({
      object: tierObjectId(pool.id, TIERS[tier.number]),
      metric: 'iops',
      most: operationsPerSecond(tierDriveIds(tier).length, tier.drives.timing),
    })),
  );
}

function drivesKeepToTheirCeilings(lab: TestLab): void {
  for (const { object, metric, most } of ceilingsOf(lab.simulation.state))
    ok(
      lab.summary('10s', object)[metric] <= SLACK * most,
      `${object} serves no more than its drives can`,
    );
}
