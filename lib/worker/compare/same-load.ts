import { localHour } from '@/engine/core/clock';
import { nextSerial, requireObject } from '@/engine/core/objects';
import { conflict, enforce, refuse } from '@/engine/core/refusal';
import { GB, formatBytes } from '@/engine/core/units';
import type { Simulation } from '@/engine/simulation';
import { createCosts } from '@/engine/timing/costs';
import { checkStartWorkload, type Prefill } from '@/engine/workload/commands';
import { SLICE_BYTES } from '@/engine/workload/sampling';
import type { Workload, WorkloadTarget } from '@/engine/workload/workload';

/** One lab's workloads, each where it had got to, so that a lab of the same sampling can be sent the same requests. */
export interface RecordedLoad {
  system: string;
  hour: number;
  targets: (Pick<WorkloadTarget, 'name' | 'workloads'> & { neededBytes: number })[];
}

export function targetsOf({ system, state }: Simulation): WorkloadTarget[] {
  return system.workloadSupport.targets(state);
}

export function recordLoad(simulation: Simulation): RecordedLoad {
  const { system, clock } = simulation.state;
  const targets = targetsOf(simulation)
    .map(({ name, workloads }) => ({
      name,
      workloads: structuredClone(workloads.filter(({ playback }) => playback?.state !== 'ended')),
      neededBytes: Math.round(
        GB * Math.max(...workloads.map(({ settings }) => settings.workingSetGB)),
      ),
    }))
    .filter(({ workloads }) => workloads.length > 0)
    .sort((a, b) => b.neededBytes - a.neededBytes);
  return { system, hour: localHour(clock), targets };
}

/** Also takes away what would start other I/O, or stop a job. */
export function silence(simulation: Simulation): void {
  for (const { workloads } of targetsOf(simulation)) workloads.length = 0;
  Object.assign(simulation.state, { agenda: [], faultRules: [] });
}

/** Its namesake if that is large enough; else the smallest that is, of the least used. */
function standInFor(
  { name, neededBytes }: RecordedLoad['targets'][number],
  choices: WorkloadTarget[],
  taken: WorkloadTarget[],
): WorkloadTarget {
  const uses = (target: WorkloadTarget): number => taken.filter((each) => each === target).length;
  const fitting = choices
    .filter(({ sizeBytes }) => sizeBytes >= neededBytes)
    .sort((a, b) => uses(a) - uses(b) || a.sizeBytes - b.sizeBytes);
  const detail = `The workload on "${name}" touches ${formatBytes(neededBytes)}, and ${choices.length === 1 ? `"${choices[0].name}" is smaller` : 'nothing here is that large'}.`;
  return (
    fitting.find((target) => target.name === name) ??
    fitting[0] ??
    refuse(conflict('no_room_for_load', detail))
  );
}

function copyFor(
  original: Workload,
  load: RecordedLoad,
  { state }: Simulation,
  target: WorkloadTarget,
): Workload {
  const workload = structuredClone(original);
  const { settings, playback } = workload;
  workload.id = `workload_${nextSerial(state, 'workload')}`;
  // What its requests cost was learnt on other drives and caches.
  workload.readCosts = createCosts();
  workload.writeCosts = createCosts();
  // The daily peak comes as long after the start as it would have in the first lab.
  settings.peakHour += localHour(state.clock) - load.hour;
  if (playback) {
    playback.targetSlices = Math.min(
      playback.targetSlices,
      Math.floor(target.sizeBytes / SLICE_BYTES),
    );
  }
  return workload;
}

/** A stand-in is filled first. A namesake on the same system gets what starting the workload there would give it. */
function prefillFor({ staysThin, playback }: Workload, isNamesake: boolean): Prefill {
  if (!isNamesake) return true;
  return staysThin || playback ? false : undefined;
}

export function startLoad(simulation: Simulation, load: RecordedLoad, reference?: string): void {
  const { system, state } = simulation;
  const support = system.workloadSupport;
  const all = targetsOf(simulation);
  enforce(checkStartWorkload(all, support.targetNoun));
  const choices =
    reference === undefined ? all : [requireObject(all, reference, support.targetNoun)];
  const taken: WorkloadTarget[] = [];
  for (const recorded of load.targets) {
    const target = standInFor(recorded, choices, taken);
    taken.push(target);
    const isNamesake = target.name === recorded.name && state.system === load.system;
    for (const original of recorded.workloads) {
      const workload = copyFor(original, load, simulation, target);
      const preparation = support.planLoads(
        state,
        [{ target, settings: workload.settings }],
        prefillFor(original, isNamesake),
      );
      target.workloads.push(workload);
      preparation.apply();
    }
  }
}
