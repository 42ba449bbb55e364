import type { z } from 'zod';
import { alertCommands, alertsView } from '../core/alerts';
import type { Command } from '../core/command';
import { eventsView, markersView } from '../core/event-log';
import { jobCommands, jobsView } from '../core/jobs';
import type { LabState } from '../core/lab-state';
import type { MetricSource } from '../core/metrics';
import type { Milestone } from '../core/milestone';
import { userCommands, usersView } from '../core/users';
import type { WorkloadSupport } from '../workload/commands';
import type { WorkloadTarget } from '../workload/workload';
import type { Machine } from './machine';

/** As in a query string. A view that takes any checks them with `parseInput`. */
export type ViewParams = Record<string, string>;

/** Written as a method, so that a system's views fit where any system's are expected. */
export type View<State> = { view(state: State, params: ViewParams): unknown }['view'];

/** Which of a system's own metrics stand beside those of other systems. */
export interface ComparedMetrics {
  memoryHitRatio: string;
  flashCache: { name: string; hitRatio: string } | null;
  /** Those that say how busy some drives are, each with a word for the drives if an object has two. */
  driveLoads: Record<string, string>;
}

/** Commands, each of which is run to the end of its job. */
export type Commands = { type: string }[];

export interface CacheChoice {
  /** Such as `4 × 400 GB SAS Flash 2`. */
  drives: string;
  sizeBytes: number;
  commands: Commands;
}

export interface CacheSizing<State> {
  /** What leaves the lab with no cache. */
  removal(state: State): Commands;
  /** Each size that the model allows, smallest first, for a lab with no cache. */
  choices(state: State, preferredKind: string | null): CacheChoice[];
  /** The drives of the present cache, and its size. */
  present(state: State): { kind: string; sizeBytes: number; usedBytes: number } | null;
}

/** Everything that the core, the server and the lab bar need from one product family. */
export interface SystemDefinition<State extends LabState = LabState> {
  id: string;
  models: readonly string[];
  optionsSchema: z.ZodType;
  /** `options` is the scenario's own, still unchecked. */
  create(core: LabState<never>, options: unknown): State;
  /** Brings a state that was saved in an older format up to date, in place. */
  upgrade?(state: State, format: number): void;
  machine: Machine<State>;
  commands: Record<string, Command<State>>;
  /** One line for each of its own commands. */
  summaries: Record<string, string>;
  views: Record<string, View<State>>;
  /** The whole system comes first. */
  metricSources(state: State): MetricSource[];
  milestones: Record<string, Milestone<State>>;
  workloadSupport: WorkloadSupport<State, WorkloadTarget>;
  comparedBy: ComparedMetrics;
  /** For a system with FAST Cache. */
  cacheSizing?: CacheSizing<State>;
}

export const coreCommands = { ...jobCommands, ...alertCommands, ...userCommands };
export const coreViews = {
  jobs: jobsView,
  alerts: alertsView,
  events: eventsView,
  markers: markersView,
  users: usersView,
};

export type ViewResults<Views> = {
  [Name in keyof Views]: Views[Name] extends (...input: never[]) => infer Result ? Result : never;
};
