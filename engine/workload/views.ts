import { STEP_SECONDS } from '../core/clock';
import { sumOf } from '../core/collections';
import type { Named } from '../core/objects';
import type { Refusal } from '../core/refusal';
import { checkStartWorkload, targetChoices, type ClientNode, type WorkloadHost } from './commands';
import type { ProfileName, WorkloadSettings } from './profiles';
import type { WorkloadTarget } from './workload';

export interface WorkloadView extends WorkloadSettings {
  id: string;
  target: Named;
  profile: ProfileName;
  /** In the latest step. Less is served than offered while something is saturated. */
  offeredIops: number;
  servedIops: number;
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
  host: WorkloadHost<State, Target>,
): WorkloadViews<State> {
  return {
    workloads: (state) =>
      host.targets(state).flatMap(({ id, name, workloads }) =>
        workloads.map((workload) => ({
          id: workload.id,
          target: { id, name },
          profile: workload.profile,
          ...workload.settings,
          offeredIops: Math.round(workload.offeredIos / STEP_SECONDS),
          servedIops: Math.round(workload.servedIos / STEP_SECONDS),
        })),
      ),
    'workload-targets': (state) => ({
      noun: host.targetNoun,
      clientNodes: host.clientNodes?.(state) ?? null,
      canPrefill: !host.isPrefilled,
      targets: targetChoices(host, state)
        .filter(({ members }) => members.length > 0)
        .map(({ id, name, members }) => ({
          id,
          name,
          sizeBytes: sumOf(members, (member) => member.sizeBytes),
          isGroup: members[0].id !== id,
        })),
      refusals: { start: checkStartWorkload(host.targets(state), host.targetNoun) },
    }),
  };
}
