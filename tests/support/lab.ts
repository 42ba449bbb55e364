import { createHash } from 'node:crypto';
import type { z } from 'zod';
import type {
  CommandAnswer,
  CommandInput,
  CommandPreview,
  CommandResult,
} from '@/engine/core/command';
import { durationSchema } from '@/engine/core/input';
import type { JobView } from '@/engine/core/jobs';
import type { MetricsReport } from '@/engine/core/metrics';
import { requireObject } from '@/engine/core/objects';
import { RefusalError, type Refusal } from '@/engine/core/refusal';
import { decodeState, encodeState } from '@/engine/core/state-codec';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import type { Simulation } from '@/engine/simulation';
import { resumeSimulation } from '@/engine/systems/registry';
import type { UnityCommands, UnityViews } from '@/engine/systems/unity';
import type { UnityState } from '@/engine/systems/unity/state';
import type { CommandOf, SystemId, Systems } from '@/lib/protocol/systems';

export type UnityCommand = CommandInput<UnityCommands>;
export type Fields<Type extends UnityCommand['type']> = Omit<
  Extract<UnityCommand, { type: Type }>,
  'type'
>;
export type LabSettings = Partial<z.input<typeof scenarioSchema>>;
type CommandsOf<System extends SystemId> = Systems[System]['commands'];
type ViewsOf<System extends SystemId> = Systems[System]['views'];

/** A typed front for one simulation. */
export class TestLab<System extends SystemId = 'unity', State = UnityState> {
  constructor(readonly simulation: Simulation) {}

  get state(): State {
    return this.simulation.state as State;
  }

  get now(): string {
    return new Date(this.simulation.nowMs).toISOString();
  }

  run<Command extends CommandOf<System>>(command: Command) {
    return this.simulation.execute(command) as CommandAnswer<CommandsOf<System>, Command['type']>;
  }

  dryRun<Command extends CommandOf<System>>(command: Command) {
    type Preview = CommandPreview<CommandsOf<System>[Command['type']]>;
    return this.simulation.execute(command, { dryRun: true }) as CommandResult<Preview>;
  }

  /** Fails if the command is accepted. Takes anything, so that bad input can be sent. */
  refusal(command: unknown): Refusal {
    return refusalOf(() => this.simulation.execute(command));
  }

  view<Name extends keyof ViewsOf<System>>(
    name: Name,
    params: Record<string, string | number> = {},
  ): ViewsOf<System>[Name] {
    const query = Object.entries(params).map(([key, value]) => [key, String(value)]);
    return this.simulation.view(name, Object.fromEntries(query)) as ViewsOf<System>[Name];
  }

  pool(name = 'pool'): ViewsOf<System>['pools'][number] {
    return requireObject(this.view('pools'), name, 'pool');
  }

  lun(name = 'lun'): ViewsOf<System>['luns'][number] {
    return requireObject(this.view('luns'), name, 'LUN');
  }

  /** A resource of any kind. */
  storage(name: string): UnityViews['storage'][number] {
    return requireObject(this.view('storage'), name, 'resource');
  }

  drive(id: string): ViewsOf<System>['drives'][number] {
    return requireObject(this.view('drives'), id, 'drive');
  }

  /** Severity and subject, oldest first. */
  activeAlerts(): string[] {
    const active = this.view('alerts').filter((alert) => alert.active);
    return active.map(({ severity, subjectId }) => `${severity} ${subjectId}`).reverse();
  }

  /** The event log's messages, one to a line, oldest first. */
  log(): string {
    return this.view('events')
      .map(({ message }) => message)
      .reverse()
      .join('\n');
  }

  faultMarkers(): ViewsOf<System>['markers'] {
    return this.view('markers').filter(({ kind }) => kind === 'fault');
  }

  job({ jobId }: CommandResult): JobView {
    return requireObject(this.view('jobs'), jobId!, 'job');
  }

  metrics(span: string, object?: string): MetricsReport {
    return this.simulation.metrics(durationSchema.parse(span), object);
  }

  summary(span: string, object?: string): MetricsReport['summary'] {
    return this.metrics(span, object).summary;
  }

  advance(duration: string): this {
    this.simulation.skip({ advance: duration });
    return this;
  }

  until(moment: string): this {
    this.simulation.skip({ until: moment });
    return this;
  }

  /** Goes on a step at a time, and returns the seconds that it took. */
  stepUntil(isReached: () => boolean, mostSteps = 10_000): number {
    for (let steps = 0; steps <= mostSteps; steps++, this.advance('10s')) {
      if (isReached()) return steps * 10;
    }
    throw new Error(`Not reached in ${mostSteps} steps`);
  }

  /** A separate lab, made by saving this one and loading it. */
  copy(): TestLab<System, State> {
    return new TestLab(resumeSimulation(decodeState(encodeState(this.state))));
  }

  digest(): string {
    const { document, arrays } = encodeState(this.state);
    const hash = createHash('sha1').update(document);
    for (const array of arrays) hash.update(array);
    return hash.digest('hex');
  }
}

/** A Unity 500 with no drives, on Monday 5 January 2026 at 09:00 UTC. */
export function createLab(settings: LabSettings = {}): TestLab {
  const scenario = scenarioSchema.parse({ system: 'unity', model: 'Unity 500', ...settings });
  return new TestLab(buildScenario(scenario));
}

/** Null if the action is accepted. Any error but a refusal is thrown on. */
export function attempt(action: () => unknown): Refusal | null {
  try {
    action();
    return null;
  } catch (error) {
    if (error instanceof RefusalError) return error.refusal;
    throw error;
  }
}

export function refusalOf(action: () => unknown): Refusal {
  const refusal = attempt(action);
  if (refusal === null) throw new Error('Expected a refusal, but it was accepted');
  return refusal;
}
