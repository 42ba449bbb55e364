import { z } from 'zod';
import { blockMask, lowestBlock } from '../../cache/block-lru';
import { versionOf } from '../../cache/versions';
import { sumOf } from '../../core/collections';
import { defineCommand, withAccess, type Outcome } from '../../core/command';
import { enforce } from '../../core/refusal';
import { plural } from '../../core/units';
import { channelMs } from '../../timing/station';
import { aimProbe, probeSchema, traceStep, type TraceStep } from '../../workload/probe';
import { Pattern, chunkOf } from '../../workload/request';
import { flush } from './cache/destage';
import { NO_CONTROLLER } from './cache/memory';
import { Io } from './counters';
import { serveIo, served, type Service } from './io-path';
import { frontEndOf } from './machine';
import { checkPowered, requireLdev } from './objects';
import { BLOCK_BYTES } from './parameters';
import { routeTo, type Route } from './route';
import type { Vsp } from './state';
import { SECTOR_BYTES } from './terms';

export type ProbeStep = TraceStep<
  'directory' | 'cache' | 'mirror' | 'dxbf' | 'drives' | 'integrity'
>;

export interface ProbeResult extends Outcome {
  servedBy: Service;
  /** Controllers, by name. */
  owner: string;
  primary: string | null;
  mirror: string | null;
  parityGroup: string;
  /** Its drives are behind another CBX pair than its owner. */
  isCross: boolean;
  latencyMs: number;
  /** Between controllers. */
  transfers: number;
  driveOperations: number;
  directoryUpdates: number;
  /** How often its first block has been written, counting round from 15 to 0. */
  version: number;
  offsetBytes: number;
  steps: ProbeStep[];
}

type Facts = Pick<
  ProbeResult,
  'servedBy' | 'owner' | 'primary' | 'mirror' | 'parityGroup' | 'isCross'
>;

const step = traceStep<ProbeStep['layer']>;

function readSteps(
  { servedBy, owner, primary, parityGroup, isCross }: Facts,
  isSequential: boolean,
): ProbeStep[] {
  if (servedBy === 'hit')
    return [
      step(
        'directory',
        'Hit',
        `${owner} finds the address in its own directory, and asks no other controller.`,
      ),
      step(
        'cache',
        primary!,
        primary === owner
          ? 'The data is in its own cache.'
          : `The data is in the cache of ${primary}, and is read from there by DMA.`,
      ),
    ];
  const lookup =
    servedBy === 'prefetch'
      ? step(
          'directory',
          'Prefetched',
          `${owner} saw the stream coming, so the host does not wait for the drives.`,
        )
      : step('directory', 'Miss', `${owner} does not have the blocks in its directory.`);
  const drives = step(
    'drives',
    isCross ? 'Back-end cross' : 'Back-end straight',
    `Parity group ${parityGroup} is behind ${isCross ? 'another CBX pair than' : 'the CBX pair of'} ${owner}.`,
  );
  if (servedBy === 'dxbf')
    return [
      lookup,
      drives,
      step(
        'dxbf',
        'Not cached',
        'The data goes through the transfer buffer, which spares the work of caching it.',
      ),
    ];
  const why =
    primary === owner
      ? 'The owner caches it, once.'
      : isSequential && isCross
        ? 'It is cached in the CBX pair of its drives, which spares a transfer.'
        : 'It is cached in the least used controller, for balance.';
  return [
    lookup,
    drives,
    step('cache', primary!, `${why}${isSequential ? ' A stream is freed soon after use.' : ''}`),
  ];
}

function writeSteps(
  { servedBy, primary, mirror, parityGroup }: Facts,
  { vsp }: Route,
  isSequential: boolean,
): ProbeStep[] {
  if (servedBy !== 'writeBehind') {
    const why =
      servedBy === 'inflow'
        ? "The owner's write pending rate has reached 70%"
        : vsp.isDirectoryLost
          ? 'A cache directory has been lost'
          : 'No other controller can take a mirror';
    return [
      step(
        'drives',
        servedBy === 'inflow' ? 'Inflow control' : 'Write-through',
        `${why}, so the host waits for parity group ${parityGroup}.`,
      ),
    ];
  }
  const [own, other] = [primary, mirror].map(
    (name) => vsp.controllers.find((each) => each.name === name)!.side,
  );
  const where =
    own === other
      ? 'The other side is down, so the mirror is in a second controller of this one.'
      : `The mirror is on side ${other}, ${isSequential ? 'in the CBX pair of the drives' : 'in the least used controller'}.`;
  return [
    step('cache', primary!, `The primary copy is in the owner, on side ${own}.`),
    step('mirror', mirror!, `${where} The write is then acknowledged.`),
  ];
}

function integrityStep(sizeBytes: number): ProbeStep {
  const codes = plural(Math.ceil(sizeBytes / SECTOR_BYTES), 'code');
  const { recoveredFrom } = served;
  return recoveredFrom
    ? step(
        'integrity',
        'Mismatch',
        `A transfer was damaged, so the data was taken from the ${recoveredFrom} instead.`,
      )
    : step('integrity', 'Checked', `${codes}, one for each 512 bytes, matched at each transfer.`);
}

/** Of the request that has just been served, with the queues as they are. */
function latencyOf(route: Route, isWrite: boolean, bytes: number): number {
  const { stops, readMs, writeMs } = frontEndOf(route);
  const frontMs = sumOf(
    stops,
    ({ channel, reads, writes }) =>
      (isWrite ? writes : reads) * (channel.waitMs + channelMs(channel, bytes)),
  );
  const ms = (isWrite ? writeMs : readMs) + frontMs + served.controllerMs + served.driveMs;
  return Number(ms.toFixed(6));
}

const schema = probeSchema.omit({ skipSystemCache: true }).extend({
  destage: z
    .boolean()
    .default(false)
    .describe('Then destages the segment, with whatever has gathered in it.'),
});

export const probeCommands = withAccess('lab', {
  'io.probe': defineCommand(schema, (vsp: Vsp, probe) => {
    const ldev = requireLdev(vsp, probe.target);
    enforce(checkPowered(vsp));
    const { offsetBytes, pieces, warnings } = aimProbe(probe, ldev, vsp.sampling);
    return {
      warnings,
      apply(): ProbeResult {
        const route = routeTo(vsp, ldev);
        const { step: counts } = route.activity;
        const before = counts.slice();
        const gained = (counter: Io): number =>
          Number((counts[counter] - before[counter]).toFixed(3));
        const nameOf = (place: number): string | null =>
          place === NO_CONTROLLER ? null : vsp.controllers[place].name;
        // The answer follows the first chunk; any others are sent with it.
        const [first, ...others] = pieces;
        serveIo(route, first);
        const latencyMs = latencyOf(route, first.isWrite, probe.sizeBytes);
        const facts: Facts = {
          servedBy: served.service,
          owner: nameOf(ldev.owner)!,
          primary: nameOf(served.primary),
          mirror: nameOf(served.mirror),
          parityGroup: route.group.name,
          isCross: vsp.controllers[ldev.owner].cbxPair !== route.group.cbxPair,
        };
        const isSequential = first.pattern !== Pattern.Random;
        const version = versionOf(
          served.versions,
          lowestBlock(blockMask(first.offsetBytes, first.lengthBytes, BLOCK_BYTES)),
        );
        const steps = [
          ...(first.isWrite
            ? writeSteps(facts, route, isSequential)
            : readSteps(facts, isSequential)),
          integrityStep(probe.sizeBytes),
        ];
        for (const piece of others) serveIo(route, piece);

        const untilNow = route.driveOperations;
        for (const piece of probe.destage ? pieces : []) flush(route, chunkOf(vsp, piece));
        const destaged = route.driveOperations - untilNow;
        counts[Io.DriveOperations] += route.driveOperations;
        if (destaged > 0)
          steps.push(
            step(
              'drives',
              'Destaged',
              `That takes ${plural(Number(destaged.toFixed(3)), 'drive operation')}. ${isSequential ? 'A stream is written in whole stripes.' : 'Adjacent blocks are gathered into one write.'}`,
            ),
          );
        return {
          ...facts,
          latencyMs,
          version,
          offsetBytes,
          steps,
          transfers: gained(Io.Transfers),
          driveOperations: gained(Io.DriveOperations),
          directoryUpdates: gained(Io.DirectoryUpdates),
        };
      },
    };
  }),
});
