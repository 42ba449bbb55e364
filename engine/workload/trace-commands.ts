import { z } from 'zod';
import { lastStepEndMs } from '../core/clock';
import { removeItem, sumOf } from '../core/collections';
import { defineCommand, withAccess, type Command } from '../core/command';
import { referenceSchema } from '../core/input';
import type { LabState } from '../core/lab-state';
import type { Milestone } from '../core/milestone';
import { named, nextSerial, requireObject, type Named } from '../core/objects';
import { conflict, enforce, invalid, refuse, unknown, type Refusal } from '../core/refusal';
import { GB, KB, SECOND_MS, formatBytes, plural } from '../core/units';
import { guessAgain } from './activity';
import { checkStartWorkload, type WorkloadSupport } from './commands';
import { ELSEWHERE, msLeftInPass, passMsOf, type Playback } from './playback';
import { defaultSettings, type LiveSettings } from './profiles';
import { SLICE_BYTES } from './sampling';
import type { Tape, TapeShelf } from './tape';
import { createWorkload, type WorkloadTarget } from './workload';

const startSchema = z.strictObject({
  trace: referenceSchema.describe("The trace's id."),
  volumes: z
    .array(z.strictObject({ volume: z.string(), target: referenceSchema.nullable() }))
    .optional()
    .describe('Where volumes go, by name. Null leaves one out.'),
  target: referenceSchema
    .nullable()
    .optional()
    .describe('Where the other volumes go. Null leaves them out; by default they are spread.'),
  loop: z.boolean().default(false),
  speed: z.number().min(0.01).max(1000).default(1).describe("Times the trace's own pace."),
  prefill: z.boolean().default(true),
});
type Mapping = Pick<z.output<typeof startSchema>, 'volumes' | 'target'>;

export interface PlacementPreview {
  target: Named;
  volumes: number;
  requests: number;
  /** The slices that those volumes touch. */
  bytes: number;
  targetBytes: number;
}

export interface TraceCommands {
  'trace.start': Command<LabState, typeof startSchema, PlacementPreview[]>;
}

/** The volumes that one target takes, laid end to end. */
interface Placement {
  target: WorkloadTarget;
  volumes: number[];
  slices: number;
}

export function traceNotFound(id: string): Refusal {
  return unknown('trace_not_found', `There is no trace with the id "${id}".`);
}

function wholeSlices({ sizeBytes }: WorkloadTarget): number {
  return Math.floor(sizeBytes / SLICE_BYTES);
}

function placeVolumes(
  tape: Tape,
  targets: WorkloadTarget[],
  noun: string,
  mapping: Mapping,
): Placement[] {
  const placements = targets.map((target): Placement => ({ target, volumes: [], slices: 0 }));
  const numbers = new Map(tape.volumes.map(({ name }, number) => [name.toLowerCase(), number]));
  const chosen = new Map<number, string | null | undefined>();
  for (const { volume, target } of mapping.volumes ?? []) {
    const detail = `"${tape.name}" has no volume "${volume}".`;
    chosen.set(
      numbers.get(volume.toLowerCase()) ?? refuse(invalid('unknown_volume', detail, 'volumes')),
      target,
    );
  }
  const room = ({ target, slices }: Placement): number => wholeSlices(target) - slices;
  const referenceOf = (volume: number) =>
    chosen.has(volume) ? chosen.get(volume) : mapping.target;
  const isSpread = (volume: number): boolean => referenceOf(volume) === undefined;
  const inOrder = [...tape.volumes.keys()].sort(
    (a, b) => +isSpread(a) - +isSpread(b) || tape.volumes[b].slices - tape.volumes[a].slices,
  );
  for (const volume of inOrder) {
    const reference = referenceOf(volume);
    if (reference === null) continue;
    const placement =
      reference === undefined
        ? placements.reduce((best, each) => (room(each) > room(best) ? each : best))
        : placements[targets.indexOf(requireObject(targets, reference, noun))];
    placement.volumes.push(volume);
    placement.slices += tape.volumes[volume].slices;
  }
  const used = placements.filter(({ volumes }) => volumes.length > 0);
  if (used.length === 0) refuse(invalid('invalid_input', 'Every volume is left out.', 'volumes'));
  for (const { target } of used.filter(({ target }) => wholeSlices(target) === 0))
    refuse(invalid('target_too_small', `"${target.name}" is under 256 MB.`, 'target'));
  return used;
}

function total(tape: Tape, { volumes }: Placement, figure: 'requests' | 'reads' | 'bytes'): number {
  return sumOf(volumes, (volume) => tape.volumes[volume][figure]);
}

/** The means over the whole trace. */
function settingsOf(tape: Tape, placement: Placement, speed: number): LiveSettings {
  const { target, slices } = placement;
  const requests = total(tape, placement, 'requests');
  return {
    ...defaultSettings('uniform', target.sizeBytes),
    iops: (requests * speed * SECOND_MS) / passMsOf(tape),
    readShare: total(tape, placement, 'reads') / requests,
    ioSizeKB: total(tape, placement, 'bytes') / requests / KB,
    workingSetGB: (Math.min(slices, wholeSlices(target)) * SLICE_BYTES) / GB,
  };
}

function playbackOf(
  tape: Tape,
  { target, volumes }: Placement,
  loops: boolean,
  speed: number,
): Playback {
  const firstSlices = new Int32Array(tape.volumes.length).fill(ELSEWHERE);
  let slices = 0;
  for (const volume of volumes) {
    firstSlices[volume] = slices;
    slices += tape.volumes[volume].slices;
  }
  return {
    traceId: tape.id,
    traceName: tape.name,
    firstSlices,
    targetSlices: wholeSlices(target),
    loops,
    speed,
    passMs: passMsOf(tape),
    next: 0,
    atMs: 0,
    state: 'playing',
    readSizeKB: 0,
    writeSizeKB: 0,
  };
}

function warningsOf(tape: Tape, placements: Placement[], sampling: number): string[] {
  const sampled = `This lab tracks one 64 KB chunk in ${sampling}, so hit ratios will rest on about ${plural(Math.round(tape.requests / sampling), 'request')} of each pass. An exact lab follows them all.`;
  return [
    ...(sampling > 1 ? [sampled] : []),
    ...placements
      .filter(({ target, slices }) => slices > wholeSlices(target))
      .map(
        ({ target, slices }) =>
          `The volumes on "${target.name}" touch ${formatBytes(slices * SLICE_BYTES)} of slices, and it has ${formatBytes(target.sizeBytes)}. They will overlap, which flatters the caches.`,
      ),
  ];
}

type AnySupport = WorkloadSupport<LabState, WorkloadTarget>;

export function traceCommands(support: AnySupport, shelf: TapeShelf): TraceCommands {
  return withAccess('lab', {
    'trace.start': defineCommand(startSchema, (state: LabState, input) => {
      const tape = shelf(input.trace) ?? refuse(traceNotFound(input.trace));
      const targets = support.targets(state);
      enforce(checkStartWorkload(targets, support.targetNoun, 0));
      const placements = placeVolumes(tape, targets, support.targetNoun, input);
      const ended = targets.flatMap(({ workloads }) =>
        workloads.filter(({ playback }) => playback?.state === 'ended'),
      );
      enforce(checkStartWorkload(targets, support.targetNoun, placements.length - ended.length));
      const loads = placements.map((placement) => ({
        target: placement.target,
        settings: settingsOf(tape, placement, input.speed),
      }));
      const preparation = support.planLoads(state, loads, input.prefill);
      return {
        growthBytes: preparation.growthBytes,
        warnings: [
          ...warningsOf(tape, placements, state.sampling),
          ...(preparation.warnings ?? []),
        ],
        preview: placements.map((placement) => ({
          target: named(placement.target),
          volumes: placement.volumes.length,
          requests: total(tape, placement, 'requests'),
          bytes: placement.slices * SLICE_BYTES,
          targetBytes: placement.target.sizeBytes,
        })),
        apply() {
          for (const { workloads } of targets) for (const old of ended) removeItem(workloads, old);
          const ids = loads.map(({ target, settings }, index) => {
            const workload = createWorkload(
              nextSerial(state, 'workload'),
              'uniform',
              settings,
              state,
            );
            workload.shape.runChunks = 1;
            workload.staysThin = !input.prefill;
            if (target.workloads.length === 0) guessAgain(target);
            workload.playback = playbackOf(tape, placements[index], input.loop, input.speed);
            target.workloads.push(workload);
            return workload.id;
          });
          preparation.apply();
          return { id: ids[0], ids };
        },
      };
    }),
  });
}

export function playbacksOf(support: AnySupport, state: LabState): Playback[] {
  return support
    .targets(state)
    .flatMap(({ workloads }) => workloads.flatMap(({ playback }) => playback ?? []))
    .filter((playback) => playback.state === 'playing');
}

export function traceEndMilestone(support: AnySupport): Milestone<LabState> {
  return {
    label: 'End of trace',
    isOccasional: true,
    next(state) {
      const leftMs = playbacksOf(support, state).map(msLeftInPass);
      if (leftMs.length === 0) return conflict('no_trace', 'No trace is playing.');
      return lastStepEndMs(state.clock) + Math.max(...leftMs);
    },
  };
}
