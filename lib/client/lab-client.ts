import type { CommandAnswer, CommandResult } from '@/engine/core/command';
import type { MetricsReport } from '@/engine/core/metrics';
import type {
  Checkpoint,
  CliResult,
  Endpoints,
  Lab,
  LoggedRequest,
  TimelineEntry,
} from '@/lib/protocol/lab';
import type { CommandOf, SystemId, Systems, ViewName, ViewOf } from '@/lib/protocol/systems';
import type { ControlApi, Query } from './api';

type AnswerOf<System extends SystemId, Type> = System extends SystemId
  ? Type extends keyof Systems[System]['commands']
    ? CommandAnswer<Systems[System]['commands'], Type>
    : never
  : never;

/** One lab, for scripts and tests. A refusal is thrown as an `ApiError`. */
export class LabClient<System extends SystemId = SystemId> {
  readonly id: string;
  /** Opens its console. */
  readonly url: string;

  constructor(
    readonly api: ControlApi,
    { id, url }: Pick<Lab, 'id' | 'url'>,
  ) {
    this.id = id;
    this.url = url;
  }

  describe(): Promise<Lab> {
    return this.api.lab(this.id);
  }

  command<Input extends CommandOf<System>>(
    command: Input,
  ): Promise<AnswerOf<System, Input['type']>> {
    return this.api.command(this.id, command) as Promise<never>;
  }

  /** Checks a command and changes nothing. */
  dryRun(command: CommandOf<System>): Promise<CommandResult> {
    return this.api.command(this.id, command, { dryRun: true });
  }

  /** A list comes back as an array. */
  view<Name extends ViewName<System>>(name: Name, params?: Query): Promise<ViewOf<System, Name>> {
    return this.api.view(this.id, name, params);
  }

  metrics(query?: { last?: string; object?: string }): Promise<MetricsReport> {
    return this.api.metrics(this.id, query);
  }

  digest(): Promise<string> {
    return this.api.digest(this.id);
  }

  /** Opens its own HTTPS port, for the vendor's REST API and command line. */
  endpoints(): Promise<Endpoints> {
    return this.api.openEndpoints(this.id);
  }

  /** Runs a line of the system's own command language. */
  cli(line: string, session?: string): Promise<CliResult> {
    return this.api.cli(this.id, line, session);
  }

  /** What the vendor's clients have lately sent, newest first. */
  requests(): Promise<LoggedRequest[]> {
    return this.api.requests(this.id);
  }

  /** Skips a duration such as `15m` or `24h`. */
  advance(duration: string): Promise<Lab> {
    return this.api.moveClock(this.id, { advance: duration });
  }

  /** Skips to `idle` (no job running), a milestone such as `relocationWindow`, or a time. */
  until(moment: string): Promise<Lab> {
    return this.api.moveClock(this.id, { until: moment });
  }

  /** 0 pauses the clock. */
  setSpeed(speed: number): Promise<Lab> {
    return this.api.moveClock(this.id, { speed });
  }

  /** Back to the scenario. */
  reset(): Promise<Lab> {
    return this.api.resetLab(this.id);
  }

  async fork(changes?: { name?: string; speed?: number }): Promise<LabClient<System>> {
    return new LabClient(this.api, await this.api.forkLab(this.id, changes));
  }

  checkpoint(name: string): Promise<Checkpoint> {
    return this.api.createCheckpoint(this.id, name);
  }

  restore(name: string): Promise<Lab> {
    return this.api.restoreCheckpoint(this.id, name);
  }

  export(): Promise<Uint8Array> {
    return this.api.exportLab(this.id);
  }

  timeline(): Promise<TimelineEntry[]> {
    return this.api.timeline(this.id);
  }

  /** YAML that builds the lab as it is now. */
  asScenario(): Promise<string> {
    return this.api.labAsScenario(this.id);
  }

  delete(): Promise<void> {
    return this.api.deleteLab(this.id);
  }
}
