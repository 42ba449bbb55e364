import { alertCommands, alertsView } from './alerts';
import type { Command } from './command';
import { jobCommands, jobsView } from './jobs';
import type { LabState } from './lab-state';
import type { MetricSource } from './metrics';
import type { Refusal } from './refusal';

/** A moment that a lab can skip to by name, such as the next relocation window. */
export interface Milestone<State> {
  label: string;
  next(state: State): number | Refusal;
}

/** Everything that the core, the server and the lab bar need from one product family. */
export interface SystemDefinition<State extends LabState = LabState> {
  id: string;
  models: readonly string[];
  /** `options` is the scenario's own, still unchecked. */
  create(core: LabState<never>, options: unknown): State;
  /** Simulates the step that ends at the clock's present time. */
  step(state: State): void;
  commands: Record<string, Command<State>>;
  views: Record<string, { view(state: State): unknown }['view']>;
  /** The whole system comes first. */
  metricSources(state: State): MetricSource[];
  milestones: Record<string, Milestone<State>>;
}

export const coreCommands = { ...jobCommands, ...alertCommands };
export const coreViews = { jobs: jobsView, alerts: alertsView };

export type ViewResults<Views> = {
  [Name in keyof Views]: Views[Name] extends (state: never) => infer View ? View : never;
};
