import { z } from 'zod';
import { referenceSchema } from '../core/input';
import { invalid, refuse } from '../core/refusal';
import { KB, MB, formatBytes } from '../core/units';
import { Pattern, type IoRequest } from './request';
import { CHUNKS_PER_SLICE, CHUNK_BYTES, SLICE_BYTES } from './sampling';
import type { WorkloadTarget } from './workload';

/** One request sent by hand. Each system adds its own fields, and follows it its own way. */

const PATTERNS = {
  random: Pattern.Random,
  sequential: Pattern.Sequential,
  zeroFill: Pattern.ZeroFill,
};

export const probeSchema = z.strictObject({
  target: referenceSchema,
  op: z.enum(['read', 'write']),
  offsetBytes: z.int().min(0),
  sizeBytes: z
    .int()
    .min(1)
    .max(16 * MB)
    .default(8 * KB),
  skipSystemCache: z.boolean().default(false),
  pattern: z.enum(['random', 'sequential', 'zeroFill']).default('random'),
});
export type Probe = z.output<typeof probeSchema>;

type Request = Omit<Probe, 'skipSystemCache'>;

export interface TraceStep<Layer extends string = string> {
  layer: Layer;
  /** A word or two, such as `Hit`. */
  result: string;
  detail: string;
}

export function traceStep<Layer extends string>(
  layer: Layer,
  result: string,
  detail: string,
): TraceStep<Layer> {
  return { layer, result, detail };
}

export interface AimedProbe {
  /** Where it is really sent, which in a sampled lab is the nearest tracked chunk. */
  offsetBytes: number;
  /** Its part in each tracked chunk that it covers. */
  pieces: IoRequest[];
  warnings: string[];
}

export function aimProbe(probe: Request, target: WorkloadTarget, sampling: number): AimedProbe {
  if (probe.offsetBytes + probe.sizeBytes > target.sizeBytes) {
    const detail = `That is past the end of "${target.name}", which is ${formatBytes(target.sizeBytes)}.`;
    refuse(invalid('past_the_end', detail, 'offsetBytes'));
  }
  if (probe.pattern === 'zeroFill' && probe.op === 'read')
    refuse(invalid('invalid_input', 'Only a write can be a zero fill.', 'pattern'));
  const offsetBytes = nearestTracked(probe.offsetBytes, target.sizeBytes, sampling);
  const moved = `This lab tracks one 64 KB chunk in ${sampling}, so the probe moved to the nearest of them, at byte ${offsetBytes}.`;
  return {
    offsetBytes,
    pieces: piecesOf({ ...probe, offsetBytes }, sampling).filter(
      ({ position }) => position * SLICE_BYTES < target.sizeBytes,
    ),
    warnings: offsetBytes === probe.offsetBytes ? [] : [moved],
  };
}

function nearestTracked(offsetBytes: number, targetBytes: number, sampling: number): number {
  const chunk = Math.floor(offsetBytes / CHUNK_BYTES);
  const lastTracked = Math.floor((Math.ceil(targetBytes / CHUNK_BYTES) - 1) / sampling);
  const tracked = Math.min(lastTracked, Math.round(chunk / sampling));
  return tracked * sampling * CHUNK_BYTES + (offsetBytes % CHUNK_BYTES);
}

function piecesOf({ op, offsetBytes, sizeBytes, pattern }: Request, sampling: number): IoRequest[] {
  const endBytes = offsetBytes + sizeBytes;
  const pieces: IoRequest[] = [];
  for (
    let chunk = Math.floor(offsetBytes / CHUNK_BYTES);
    chunk * CHUNK_BYTES < endBytes;
    chunk += sampling
  ) {
    const from = Math.max(offsetBytes, chunk * CHUNK_BYTES);
    pieces.push({
      isWrite: op === 'write',
      pattern: PATTERNS[pattern],
      position: Math.floor(chunk / CHUNKS_PER_SLICE) | 0,
      chunk: ((chunk % CHUNKS_PER_SLICE) / sampling) | 0,
      peer: (chunk / sampling) | 0,
      offsetBytes: (from % CHUNK_BYTES) | 0,
      lengthBytes: (Math.min(endBytes, (chunk + 1) * CHUNK_BYTES) - from) | 0,
      spanChunks: Math.ceil(sizeBytes / CHUNK_BYTES),
    });
  }
  return pieces;
}
