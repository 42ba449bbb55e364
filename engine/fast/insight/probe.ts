import { z } from 'zod';
import { findPage } from '../../cache/page-table';
import { defineCommand, withAccess, type Outcome } from '../../core/command';
import { referenceSchema } from '../../core/input';
import { requireObject } from '../../core/objects';
import { conflict, enforce, invalid, refuse } from '../../core/refusal';
import { KB, MB, formatBytes } from '../../core/units';
import { Pattern, type IoRequest } from '../../workload/request';
import { CHUNKS_PER_SLICE, CHUNK_BYTES } from '../../workload/sampling';
import type { FastArray } from '../array';
import { checkPowered } from '../faults/power';
import { ServedBy, cleanChunk, serveIo, serveUncached } from '../io-path';
import { poolFreeSlices } from '../pool';
import { poolOf, type Resource } from '../resource';
import { NONE, sliceAt } from '../slices';
import { needsNewSlice } from '../snapshots';
import { reviewSpace } from '../space';
import { dirtyMask } from '../system-cache';
import { ioTargets } from '../workload-host';
import { watchBackEnd, type BackEndTrace, type ProbeStep } from './probe-trace';

const PATTERNS = {
  random: Pattern.Random,
  sequential: Pattern.Sequential,
  zeroFill: Pattern.ZeroFill,
};

const probeSchema = z.strictObject({
  target: referenceSchema,
  op: z.enum(['read', 'write']),
  offsetBytes: z.int().min(0),
  sizeBytes: z
    .int()
    .min(1)
    .max(16 * MB)
    .default(8 * KB),
  skipSystemCache: z.boolean().default(false),
  /** Has System Cache clean a write at once, so that it can be followed down. */
  clean: z.boolean().default(false),
  pattern: z.enum(['random', 'sequential', 'zeroFill']).default('random'),
});
type Probe = z.output<typeof probeSchema>;

export interface ProbeResult extends Outcome, Omit<BackEndTrace, 'steps'> {
  servedBy: 'systemCache' | 'fastCache' | 'pool';
  /** Where it was really sent, which in a sampled lab is the nearest tracked chunk. */
  offsetBytes: number;
  steps: ProbeStep[];
  /** What this system calls the first layer and the last. */
  names: Record<'systemCache' | 'pool', string>;
}

function nearestTracked(array: FastArray, resource: Resource, offsetBytes: number): number {
  const chunk = Math.floor(offsetBytes / CHUNK_BYTES);
  const lastTracked = Math.floor(
    (Math.ceil(resource.sizeBytes / CHUNK_BYTES) - 1) / array.sampling,
  );
  const tracked = Math.min(lastTracked, Math.round(chunk / array.sampling));
  return tracked * array.sampling * CHUNK_BYTES + (offsetBytes % CHUNK_BYTES);
}

/** The request's part in each tracked chunk that it covers. */
function piecesOf(
  array: FastArray,
  { op, sizeBytes, pattern }: Probe,
  offsetBytes: number,
): IoRequest[] {
  const endBytes = offsetBytes + sizeBytes;
  const pieces: IoRequest[] = [];
  for (
    let chunk = Math.floor(offsetBytes / CHUNK_BYTES);
    chunk * CHUNK_BYTES < endBytes;
    chunk += array.sampling
  ) {
    const from = Math.max(offsetBytes, chunk * CHUNK_BYTES);
    pieces.push({
      isWrite: op === 'write',
      pattern: PATTERNS[pattern],
      position: Math.floor(chunk / CHUNKS_PER_SLICE) | 0,
      chunk: ((chunk % CHUNKS_PER_SLICE) / array.sampling) | 0,
      offsetBytes: (from % CHUNK_BYTES) | 0,
      lengthBytes: (Math.min(endBytes, (chunk + 1) * CHUNK_BYTES) - from) | 0,
      spanChunks: Math.ceil(sizeBytes / CHUNK_BYTES),
    });
  }
  return pieces;
}

function systemCacheStep(name: string, probe: Probe, servedBy: ServedBy): ProbeStep {
  const step = (result: string, detail: string): ProbeStep => ({
    layer: 'systemCache',
    result,
    detail,
  });
  if (probe.skipSystemCache)
    return step('Skipped', `The probe passes ${name} by, as if the pages had been evicted.`);
  if (probe.op === 'read') {
    if (servedBy === ServedBy.SystemCache)
      return step('Hit', 'Its pages are in DRAM. Nothing below is asked.');
    return step('Miss', 'Its pages are not all in DRAM.');
  }
  if (servedBy !== ServedBy.SystemCache) {
    return step(
      'Held',
      'Write cache is disabled, so the write is held until it has been saved below.',
    );
  }
  return step(
    'Dirty',
    'The write is taken into DRAM and acknowledged. FAST Cache plays no part until it is cleaned.',
  );
}

function send(array: FastArray, resource: Resource, probe: Probe, request: IoRequest): ServedBy {
  return (probe.skipSystemCache ? serveUncached : serveIo)(array, resource, request);
}

function isToClean({ op, clean }: Probe, served: ServedBy): boolean {
  return clean && op === 'write' && served === ServedBy.SystemCache;
}

function cleanNow(array: FastArray, resource: Resource, request: IoRequest): void {
  const cache = array.systemCache;
  const chunk = findPage(cache.table, sliceAt(resource.sliceMap, request.position), request.chunk);
  if (dirtyMask(cache, chunk) !== 0) cleanChunk(array, chunk);
}

function follow(
  array: FastArray,
  resource: Resource,
  probe: Probe,
  request: IoRequest,
): Omit<ProbeResult, 'offsetBytes'> {
  let trace = watchBackEnd(array, resource, request);
  const served = send(array, resource, probe, request);
  const { name } = array.parameters.systemCache;
  const steps = [systemCacheStep(name, probe, served)];
  const isCleaned = isToClean(probe, served);
  if (isCleaned) {
    trace = watchBackEnd(array, resource, request);
    cleanNow(array, resource, request);
    steps.push({
      layer: 'systemCache',
      result: 'Cleaned',
      detail: `${name} cleans the dirty pages, and keeps them as clean ones.`,
    });
  }
  const below = trace(
    served === ServedBy.SystemCache && !isCleaned
      ? 'absorbed'
      : served === ServedBy.Unwritten
        ? 'unwritten'
        : 'reached',
  );
  const servedBy =
    served === ServedBy.SystemCache
      ? 'systemCache'
      : served === ServedBy.FastCache
        ? 'fastCache'
        : 'pool';
  const names = {
    systemCache: name,
    pool: poolOf(array, resource).kind === 'pool' ? 'Pool' : 'RAID group',
  };
  return { ...below, servedBy, names, steps: [...steps, ...below.steps] };
}

function checkRoom(array: FastArray, resource: Resource, pieces: IoRequest[]): void {
  const pool = poolOf(array, resource);
  const needy = pieces.filter(({ position, chunk }) => {
    const slice = sliceAt(resource.sliceMap, position);
    return slice === NONE || needsNewSlice(array, resource, slice, chunk, pieces.length);
  });
  if (new Set(needy.map(({ position }) => position)).size <= poolFreeSlices(pool)) return;
  refuse(conflict('pool_full', `This write needs new space, and pool "${pool.name}" is full.`));
}

export const probeCommands = withAccess('lab', {
  'io.probe': defineCommand(probeSchema, (array: FastArray, probe) => {
    const resource = requireObject(ioTargets(array), probe.target, 'LUN');
    enforce(checkPowered(array));
    if (probe.offsetBytes + probe.sizeBytes > resource.sizeBytes) {
      refuse(
        invalid(
          'past_the_end',
          `That is past the end of "${resource.name}", which is ${formatBytes(resource.sizeBytes)}.`,
          'offsetBytes',
        ),
      );
    }
    if (probe.pattern === 'zeroFill' && probe.op === 'read')
      refuse(invalid('invalid_input', 'Only a write can be a zero fill.', 'pattern'));
    const offsetBytes = nearestTracked(array, resource, probe.offsetBytes);
    const pieces = piecesOf(array, probe, offsetBytes).filter(
      ({ position }) => position * CHUNKS_PER_SLICE * CHUNK_BYTES < resource.sizeBytes,
    );
    if (probe.op === 'write') checkRoom(array, resource, pieces);
    const moved = `This lab tracks one 64 KB chunk in ${array.sampling}, so the probe moved to the nearest of them, at byte ${offsetBytes}.`;
    return {
      warnings: offsetBytes === probe.offsetBytes ? [] : [moved],
      apply(): ProbeResult {
        // The answer follows the first chunk; any others are sent with it.
        const result = follow(array, resource, probe, pieces[0]);
        for (const piece of pieces.slice(1)) {
          if (isToClean(probe, send(array, resource, probe, piece)))
            cleanNow(array, resource, piece);
        }
        reviewSpace(array, poolOf(array, resource));
        return { ...result, offsetBytes };
      },
    };
  }),
});
