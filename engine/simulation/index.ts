import { z } from 'zod';
import {
  agendaCommands,
  agendaView,
  runDueEvents,
  type AgendaCommands,
  type TimedEventView,
} from '../core/agenda';
import { STEP_MS, beginStep, isoTime, lastStepEndMs } from '../core/clock';
import { resolveCommand, type Command, type CommandResult } from '../core/command';
import { logEvent } from '../core/event-log';
import { faultRuleCommands, faultRulesView } from '../core/fault-rules';
import { LONGEST_DURATION_MS, durationSchema, instantSchema, parseInput } from '../core/input';
import { failInstantJob } from '../core/instant-jobs';
import { isOnItsWay, jobActivity } from '../core/jobs';
import type { Job, LabState } from '../core/lab-state';
import {
  describeSource,
  reportMetrics,
  type MetricObject,
  type MetricsReport,
} from '../core/metrics';
import { findObject, requireObject } from '../core/objects';
import { invalid, refuse, unknown, type Refusal } from '../core/refusal';
import { checkRole, type Role } from '../core/roles';
import type { FaultRule } from '../core/rule-types';
import { NO_TAPES, type TapeShelf } from '../workload/tape';
import { traceCommands, traceEndMilestone, type TraceCommands } from '../workload/trace-commands';
import { bottlenecksView, type BottleneckView } from './bottlenecks';
import { runStep } from './step';
import type { SystemDefinition, ViewParams } from './system';

/** `until` is `idle`, the name of a milestone, or a time. */
export type Skip = { advance: string } | { until: string };

/** Where a skip ends: at `toMs`, or earlier if `stopWhenIdle` and no job is running. */
export interface Destination {
  toMs: number;
  stopWhenIdle: boolean;
  /** Only these jobs count as running. */
  jobIds?: string[];
}

export interface ExecuteOptions {
  dryRun?: boolean;
  /** Without one, the caller owns the lab and may do anything. */
  role?: Role;
  /** It is a timed event, which runs within a step. */
  isTimed?: boolean;
}

/**
 * Lets whoever runs a lab stop it before it grows too large. It must change nothing. If it throws for
 * a timed event, the step is left half done.
 */
export interface GrowthWatch {
  beforeStep(state: LabState): void;
  beforeCommand(state: LabState, growthBytes: number, options: ExecuteOptions): void;
}

export interface MilestoneView {
  id: string;
  label: string;
  at: string | null;
  refusal: Refusal | null;
}

/** The views that the simulation gives for every system. */
export interface SimulationViews {
  'timed-events': TimedEventView[];
  'fault-rules': FaultRule[];
  milestones: MilestoneView[];
  'metric-objects': MetricObject[];
  bottlenecks: BottleneckView[];
}

/** The commands that the simulation gives every system. */
export type SimulationCommands = typeof faultRuleCommands & AgendaCommands & TraceCommands;

export function commandsOf<State extends LabState>(
  system: SystemDefinition<State>,
  tapes: TapeShelf = NO_TAPES,
): Record<string, Command<State>> {
  const schedulable = {
    ...system.commands,
    ...faultRuleCommands,
    ...traceCommands(system.workloadSupport, tapes),
  };
  return { ...schedulable, ...agendaCommands(schedulable) };
}

/** One lab's engine. Its methods refuse by throwing a `RefusalError`, with nothing changed. */
export class Simulation<State extends LabState = LabState> {
  readonly commands: Record<string, Command<State>>;
  readonly #milestones: SystemDefinition<State>['milestones'];

  constructor(
    readonly system: SystemDefinition<State>,
    readonly state: State,
    readonly tapes: TapeShelf = NO_TAPES,
    readonly watch?: GrowthWatch,
  ) {
    this.commands = commandsOf(system, tapes);
    this.#milestones = {
      ...system.milestones,
      traceEnd: traceEndMilestone(system.workloadSupport),
    };
  }

  get nowMs(): number {
    return this.state.clock.nowMs;
  }

  execute(command: unknown, options: ExecuteOptions = {}): CommandResult {
    const { dryRun = false, role } = options;
    const { type, definition, input } = resolveCommand(this.commands, command, role);
    const plan = definition.plan(this.state, input);
    this.watch?.beforeCommand(this.state, plan.growthBytes ?? 0, options);
    const warnings = plan.warnings ?? [];
    if (dryRun) return { warnings, preview: plan.preview };
    const failedJob = failInstantJob(this.state, (copy) => definition.plan(copy, input).apply());
    if (plan.event && !failedJob) logEvent(this.state, 'User', plan.event);
    const outcome = failedJob ? { jobId: failedJob.id } : (plan.apply() ?? {});
    const job = outcome.jobId && findObject(this.state.jobs, outcome.jobId);
    if (job) job.command ??= type;
    return { ...outcome, warnings };
  }

  /** The commands that a role may not run, and why. */
  refusalsFor(role: Role): Record<string, Refusal> {
    const refusals = Object.entries(this.commands).map(([type, { access }]) => [
      type,
      checkRole(role, access),
    ]);
    return Object.fromEntries(refusals.filter(([, refusal]) => refusal));
  }

  view(name: string, params: ViewParams = {}): unknown {
    const views: SystemDefinition<State>['views'] = {
      ...this.system.views,
      'timed-events': agendaView,
      'fault-rules': faultRulesView,
      milestones: () => this.milestones(),
      'metric-objects': (state) => this.system.metricSources(state).map(describeSource),
      bottlenecks: (state) => bottlenecksView(this.system.machine, state),
    };
    if (Object.hasOwn(views, name)) return views[name](this.state, params);
    const known = Object.keys(views).sort().join(', ');
    return refuse(unknown('view_not_found', `There is no view "${name}". Use: ${known}.`));
  }

  metrics(spanMs: number, object?: string): MetricsReport {
    const sources = this.system.metricSources(this.state);
    const source = object === undefined ? sources[0] : requireObject(sources, object, 'object');
    return reportMetrics(source, lastStepEndMs(this.state.clock), spanMs);
  }

  destinationOf(skip: Skip): Destination {
    if ('advance' in skip) {
      const { advance } = parseInput(z.object({ advance: durationSchema }), skip);
      return { toMs: this.nowMs + advance, stopWhenIdle: false };
    }
    if (skip.until === 'idle')
      return { toMs: this.nowMs + LONGEST_DURATION_MS, stopWhenIdle: true };
    return { toMs: this.timeOf(skip.until), stopWhenIdle: false };
  }

  /** Runs at most one step, so that the caller can share its thread. True once there. */
  stepTowards({ toMs, stopWhenIdle, jobIds }: Destination): boolean {
    const { clock, jobs } = this.state;
    const isAwaited = (job: Job): boolean => isOnItsWay(job) && (jobIds?.includes(job.id) ?? true);
    if (stopWhenIdle && !jobs.some(isAwaited)) return true;
    if (lastStepEndMs(clock) + STEP_MS > toMs) {
      clock.nowMs = Math.max(clock.nowMs, toMs);
      return true;
    }
    const activity = stopWhenIdle && jobActivity(this.state);
    this.watch?.beforeStep(this.state);
    beginStep(clock);
    runStep(this.system.machine, this.state, this.tapes);
    runDueEvents(this.state, (command) => this.execute(command, { isTimed: true }));
    // If no job moved, all wait for one that is stalled with no end, such as a power recovery.
    return stopWhenIdle && activity === jobActivity(this.state);
  }

  skip(skip: Skip): void {
    const destination = this.destinationOf(skip);
    while (!this.stepTowards(destination));
  }

  private timeOf(until: string): number {
    const milestones = this.#milestones;
    if (Object.hasOwn(milestones, until)) {
      const next = milestones[until].next(this.state);
      return typeof next === 'number' ? next : refuse(next);
    }
    const { data: toMs } = instantSchema.safeParse(until);
    if (toMs !== undefined && toMs >= this.nowMs && toMs <= this.nowMs + LONGEST_DURATION_MS) {
      return toMs;
    }
    const names = ['idle', ...this.milestones().map(({ id }) => id)].join(', ');
    const detail = `until must be ${names} or a time in the year after ${isoTime(this.nowMs)}.`;
    return refuse(invalid('invalid_input', detail, 'until'));
  }

  private milestones(): MilestoneView[] {
    return Object.entries(this.#milestones).flatMap(([id, milestone]): MilestoneView | [] => {
      const next = milestone.next(this.state);
      if (milestone.isOccasional && typeof next !== 'number') return [];
      return typeof next === 'number'
        ? { id, label: milestone.label, at: isoTime(next), refusal: null }
        : { id, label: milestone.label, at: null, refusal: next };
    });
  }
}
