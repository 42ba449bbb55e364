import type { CommandResult } from '@/engine/core/command';
import type { RequestFacts, RequestFault } from '@/engine/core/fault-rules';
import type { MetricsReport } from '@/engine/core/metrics';
import { refuse } from '@/engine/core/refusal';
import type { Role } from '@/engine/core/roles';
import type { Destination, Skip } from '@/engine/simulation';
import type { ViewParams } from '@/engine/simulation/system';
import { labNotFound, type Identity, type LabSummary } from '@/lib/protocol/lab';
import type { Remote } from '@/lib/worker/platform';
import type { ClockReading } from '@/lib/worker/running-lab';
import type { WallClock } from '@/lib/worker/wall-clock';
import type { Signal } from '../signal';
import type { LabPorts, LabRecord, Store } from '../store';
import { Lifecycle, type Call, type LifecycleServices } from './lifecycle';
import { RequestLog } from './request-log';
import { Sessions } from './sessions';
import { summarize } from './summary';

/** One lab as routes and ports use it, loaded or not, with what is no part of its state. */
export class LabHandle {
  readonly life: Lifecycle;
  readonly sessions = new Sessions();
  readonly requests = new RequestLog();
  /** On a hosted server, the only password that its own ports take. */
  portPassword: string | null = null;

  constructor(
    readonly record: LabRecord,
    private readonly services: LifecycleServices,
  ) {
    this.life = new Lifecycle(record, services);
  }

  get store(): Remote<Store> {
    return this.services.store.api;
  }

  get wallClock(): WallClock {
    return this.services.clock;
  }

  get reading(): ClockReading {
    return this.life.ledger.reading;
  }

  /** A lab stays loaded while anyone listens to this. */
  get changed(): Signal {
    return this.life.ledger.changed;
  }

  get summary(): LabSummary {
    return summarize(this.record, this.life);
  }

  async describe(): Promise<LabSummary> {
    await this.life.readClock();
    return this.summary;
  }

  read<Result>(call: Call<Result>): Promise<Result> {
    return this.life.read(call);
  }

  view(name: string, params: ViewParams = {}): Promise<unknown> {
    return this.read((worker, id) => worker.view(id, name, params));
  }

  identify(name: string, password?: string): Promise<Identity | null> {
    return this.read((worker, id) => worker.identify(id, name, password));
  }

  metrics(spanMs: number, object?: string): Promise<MetricsReport> {
    return this.read((worker, id) => worker.metrics(id, spanMs, object));
  }

  digest(): Promise<string> {
    return this.read((worker, id) => worker.digest(id));
  }

  async dryRun(command: unknown, role?: Role): Promise<CommandResult> {
    return (await this.read((worker, id) => worker.execute(id, command, { dryRun: true, role })))
      .result;
  }

  async execute(command: unknown, role?: Role): Promise<CommandResult> {
    const { result } = await this.life.apply(async (worker, id) => ({
      ...(await worker.execute(id, command, { role })),
      commands: [command],
    }));
    return result;
  }

  /** What a request rule does to this request, if one matches. The match is counted as a command. */
  async meetRequestRules(request: RequestFacts): Promise<RequestFault | null> {
    const matches = await this.read(
      async (worker, id) => this.reading.hasFaultRules && worker.matchesRequestRule(id, request),
    );
    if (!matches) return null;
    return (await this.execute({ type: 'fault.countRequest', ...request })) as CommandResult &
      RequestFault;
  }

  skip(skip: Skip): Promise<void> {
    return this.life.skip((worker, id) => worker.skip(id, skip));
  }

  runTo(destination: Destination): Promise<void> {
    return this.life.skip((worker, id) => worker.runTo(id, destination));
  }

  async storePorts(ports: LabPorts): Promise<void> {
    const { id, httpsPort, sshPort } = this.record;
    if (ports.httpsPort !== httpsPort || ports.sshPort !== sshPort)
      await this.store.notePorts(id, ports);
    if (this.life.state === 'gone') refuse(labNotFound(id));
    Object.assign(this.record, ports);
  }
}
