import { z } from 'zod';
import { assignGiven, removeItem, sumOf } from '../core/collections';
import { defineCommand, withAccess, type Command, type Plan } from '../core/command';
import { referenceSchema } from '../core/input';
import type { LabState } from '../core/lab-state';
import { nextSerial, requireObject, type Named } from '../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../core/refusal';
import { GB, formatBytes, withArticle } from '../core/units';
import { guessAgain } from './activity';
import { DEEPEST_QUEUE } from './demand';
import {
  FILE_PROFILE_NAMES,
  IO_SIZES_KB,
  PROFILE_NAMES,
  defaultSettings,
  type LiveSettings,
  type ProfileName,
  type WorkloadSettings,
} from './profiles';
import { SLICE_BYTES } from './sampling';
import { changeSettings, createWorkload, type Workload, type WorkloadTarget } from './workload';

const MAX_WORKLOADS = 100;
const MAX_IOPS = 1_000_000;

/** How a system lets workloads reach its targets. */
export interface WorkloadSupport<State, Target extends WorkloadTarget> {
  /** What the system calls a target, such as `LUN`. */
  targetNoun: string;
  /** Set for a system that serves files, which has profiles and settings of its own. */
  clientNodes?(state: State): ClientNode[];
  /** Set where a working set is taken to be written already, so that `prefill` changes nothing. */
  isPrefilled?: true;
  targets(state: State): Target[];
  /** Sets of targets that take a workload as one. */
  groups(state: State): TargetGroup<Target>[];
  /** The system's own checks and preparation for workloads that start or change. */
  planLoads(state: State, loads: Load<Target>[], prefill: Prefill): Plan;
}

/** Whether a working set is written before its workload starts. Unsaid, that of a writer is, as far as it fits. */
export type Prefill = boolean | undefined;

export interface ClientNode {
  number: number;
  name: string;
}

export interface Load<Target> {
  target: Target;
  settings: LiveSettings;
}

export interface TargetGroup<Target> extends Named {
  members: Target[];
}

const share = z.number().min(0).max(1);

const overrides = z
  .strictObject({
    iops: z.number().min(1).max(MAX_IOPS),
    readShare: share,
    ioSizeKB: z.literal(IO_SIZES_KB),
    workingSetGB: z.number().min(SLICE_BYTES / GB),
    skew: z.number().min(0).max(2),
    sequentialShare: share,
    zeroFillShare: share,
    dailySwing: share,
    peakHour: z.number().min(0).max(24),
    driftPerDay: share,
    burstiness: share,
    queueDepth: z.int().min(1).max(DEEPEST_QUEUE).nullable(),
    prefill: z.boolean(),
  })
  .partial();

const fileOverrides = z
  .strictObject({
    metadataShare: share,
    fileSizeKB: z
      .int()
      .min(8)
      .max(2 ** 32),
    node: z.int().min(0),
  })
  .partial();

function schemasFor<Fields extends z.ZodRawShape, Names extends readonly ProfileName[]>(
  fields: Fields,
  names: Names,
) {
  const profile = z.enum(names);
  return {
    start: overrides.extend({ ...fields, target: referenceSchema, profile }),
    modify: overrides.extend({ ...fields, workload: referenceSchema, profile: profile.optional() }),
  };
}

const FILE_SCHEMAS = schemasFor(fileOverrides.shape, [...FILE_PROFILE_NAMES, ...PROFILE_NAMES]);
/** They accept part of what those do. */
const BLOCK_SCHEMAS = schemasFor({}, PROFILE_NAMES) as unknown as typeof FILE_SCHEMAS;
const stopSchema = z.strictObject({ workload: referenceSchema });

const PACE = [
  'iops',
  'dailySwing',
  'peakHour',
  'burstiness',
  'queueDepth',
  'driftPerDay',
  'readShare',
];

/** Whether they differ only in how many requests are sent, and not in what each one costs. */
function hasSameRequests(before: LiveSettings, after: LiveSettings): boolean {
  return Object.entries(after).every(
    ([name, value]) => PACE.includes(name) || value === before[name as keyof LiveSettings],
  );
}

function checkFits(
  settings: LiveSettings,
  target: Pick<WorkloadTarget, 'name' | 'sizeBytes'>,
): Refusal | null {
  if (Math.round(settings.workingSetGB * GB) <= target.sizeBytes) return null;
  const detail = `The working set cannot be larger than "${target.name}", which is ${formatBytes(target.sizeBytes)}.`;
  return invalid('working_set_too_large', detail, 'workingSetGB');
}

/** Divides a workload among a group's members, in proportion to their sizes. */
function divideLoad<Target extends WorkloadTarget>(
  { members, ...group }: TargetGroup<Target>,
  profile: ProfileName,
  changes: Partial<WorkloadSettings>,
): Load<Target>[] {
  if (members.length === 0)
    refuse(conflict('empty_group', `"${group.name}" holds nothing to send I/O to.`, 'target'));
  const sizeBytes = sumOf(members, (member) => member.sizeBytes);
  const whole = assignGiven(defaultSettings(profile, sizeBytes), changes);
  enforce(checkFits(whole, { ...group, sizeBytes }));
  return members.map((target) => {
    const part = target.sizeBytes / sizeBytes;
    const workingSetGB = Math.min(
      target.sizeBytes / GB,
      Math.max(SLICE_BYTES / GB, whole.workingSetGB * part),
    );
    const iops = Math.max(1, whole.iops * part);
    const queueDepth = whole.queueDepth && Math.max(1, Math.round(whole.queueDepth * part));
    return { target, settings: { ...whole, iops, queueDepth, workingSetGB } };
  });
}

/** Every target on its own, then the groups. */
export function targetChoices<State, Target extends WorkloadTarget>(
  support: WorkloadSupport<State, Target>,
  state: State,
): TargetGroup<Target>[] {
  const singles = support
    .targets(state)
    .map((target) => ({ id: target.id, name: target.name, members: [target] }));
  return [...singles, ...support.groups(state)];
}

export function checkStartWorkload(
  targets: WorkloadTarget[],
  noun: string,
  count = 1,
): Refusal | null {
  if (targets.length === 0) {
    return conflict(
      'no_targets',
      `A workload needs ${withArticle(noun)} to run on. Create one first.`,
    );
  }
  if (targets.flatMap((target) => target.workloads).length + count <= MAX_WORKLOADS) return null;
  return conflict('too_many_workloads', `A lab runs at most ${MAX_WORKLOADS} workloads.`);
}

export interface WorkloadCommands<State> {
  'workload.start': Command<State, typeof FILE_SCHEMAS.start, undefined>;
  'workload.modify': Command<State, typeof FILE_SCHEMAS.modify, undefined>;
  'workload.stop': Command<State, typeof stopSchema, undefined>;
}

export function workloadCommands<State extends LabState, Target extends WorkloadTarget>(
  support: WorkloadSupport<State, Target>,
): WorkloadCommands<State> {
  const schemas = support.clientNodes ? FILE_SCHEMAS : BLOCK_SCHEMAS;
  const locate = (state: State, reference: string): { target: Target; workload: Workload } => {
    const running = support
      .targets(state)
      .flatMap((target) =>
        target.workloads.map((workload) => ({ id: workload.id, target, workload })),
      );
    return requireObject(running, reference, 'workload');
  };

  return withAccess('lab', {
    'workload.start': defineCommand(schemas.start, (state: State, input) => {
      const { target: reference, profile, prefill, ...changes } = input;
      const group = requireObject(targetChoices(support, state), reference, support.targetNoun);
      enforce(checkStartWorkload(support.targets(state), support.targetNoun, group.members.length));
      const loads = divideLoad(group, profile, changes);
      const preparation = support.planLoads(state, loads, prefill);
      return {
        warnings: preparation.warnings,
        growthBytes: preparation.growthBytes,
        apply() {
          const ids = loads.map(({ target, settings }) => {
            const workload = createWorkload(
              nextSerial(state, 'workload'),
              profile,
              settings,
              state,
            );
            workload.staysThin = prefill === false;
            if (target.workloads.length === 0) guessAgain(target);
            target.workloads.push(workload);
            return workload.id;
          });
          preparation.apply();
          return { id: ids[0], ids };
        },
      };
    }),

    'workload.modify': defineCommand(schemas.modify, (state: State, input) => {
      const { workload: reference, profile, prefill, ...changes } = input;
      const { target, workload } = locate(state, reference);
      if (workload.playback)
        refuse(conflict('plays_trace', 'This workload plays a trace. Stop it, and start another.'));
      const { iops, queueDepth, burstiness } = workload.settings;
      const base = profile
        ? { ...defaultSettings(profile, target.sizeBytes), iops, queueDepth, burstiness }
        : { ...workload.settings };
      const settings = assignGiven(base, changes);
      enforce(checkFits(settings, target));
      const staysThin = prefill === undefined ? workload.staysThin : !prefill;
      const load = support.planLoads(state, [{ target, settings }], staysThin ? false : prefill);
      return {
        warnings: load.warnings,
        growthBytes: load.growthBytes,
        apply() {
          workload.profile = profile ?? workload.profile;
          workload.staysThin = staysThin;
          if (!hasSameRequests(workload.settings, settings)) guessAgain(target);
          changeSettings(workload, settings, state.sampling);
          load.apply();
          return { id: workload.id };
        },
      };
    }),

    'workload.stop': defineCommand(stopSchema, (state: State, input) => {
      const { target, workload } = locate(state, input.workload);
      return { apply: () => removeItem(target.workloads, workload) };
    }),
  });
}
