import { STEP_SECONDS } from '../core/clock';
import { sumOf } from '../core/collections';
import type { Named } from '../core/objects';
import type { Refusal } from '../core/refusal';
import {
  checkStartWorkload,
  targetChoices,
  type ClientNode,
  type WorkloadSupport,
} from './commands';
import { queueDepthOf } from './demand';
import type { Playback } from './playback';
import { IO_SIZES_KB, type ProfileName, type WorkloadSettings } from './profiles';
import type { WorkloadTarget } from './workload';

export interface WorkloadView extends WorkloadSettings {
  id: string;
  /** The depth in force, which follows `iops` unless the workload has one of its own. */
  queueDepth: number;
  hasOwnQueueDepth: boolean;
  /** It leaves its working set unfilled, so that space follows what it writes. */
  staysThin: boolean;
  target: Named;
  profile: ProfileName;
  /** In the latest step. Less is served than offered while something is saturated. */
  offeredIops: number;
  servedIops: number;
  /** Only for one that plays a trace, whose mix is then that of its latest requests, to the nearest size. */
  trace?: Named & {
    /** `missing` waits until the server has the trace again. */
    state: Playback['state'];
    loops: boolean;
    /** How many passes have been played, with the fraction. */
    passes: number;
  };
}

function traceOf({
  traceId,
  traceName,
  state,
  loops,
  atMs,
  passMs,
}: Playback): WorkloadView['trace'] {
  return {
    id: traceId,
    name: traceName,
    state,
    loops,
    passes: state === 'ended' ? 1 : atMs / passMs,
  };
}

export interface WorkloadTargetsView {
  noun: string;
  /** Null unless the system serves files. */
  clientNodes: ClientNode[] | null;
  canPrefill: boolean;
  targets: (Named & { sizeBytes: number; isGroup: boolean })[];
  refusals: { start: Refusal | null };
}

export interface WorkloadViews<State> {
  workloads(state: State): WorkloadView[];
  'workload-targets'(state: State): WorkloadTargetsView;
}

export function workloadViews<State, Target extends WorkloadTarget>(
  support: WorkloadSupport<State, Target>,
): WorkloadViews<State> {
  return {
    workloads: (state) =>
      support.targets(state).flatMap(({ id, name, workloads }) =>
        workloads.map((workload) => ({
          id: workload.id,
          target: { id, name },
          profile: workload.profile,
          ...workload.settings,
          queueDepth: queueDepthOf(workload),
          hasOwnQueueDepth: workload.settings.queueDepth !== null,
          staysThin: workload.staysThin,
          ioSizeKB:
            IO_SIZES_KB.find((size) => 1.5 * size > workload.settings.ioSizeKB) ??
            IO_SIZES_KB.at(-1)!,
          offeredIops: Math.round(workload.offeredIos / STEP_SECONDS),
          servedIops: Math.round(workload.servedIos / STEP_SECONDS),
          ...(workload.playback && { trace: traceOf(workload.playback) }),
        })),
      ),
    'workload-targets': (state) => ({
      noun: support.targetNoun,
      clientNodes: support.clientNodes?.(state) ?? null,
      canPrefill: !support.isPrefilled,
      targets: targetChoices(support, state)
        .filter(({ members }) => members.length > 0)
        .map(({ id, name, members }) => ({
          id,
          name,
          sizeBytes: sumOf(members, (member) => member.sizeBytes),
          isGroup: members[0].id !== id,
        })),
      refusals: { start: checkStartWorkload(support.targets(state), support.targetNoun) },
    }),
  };
}
