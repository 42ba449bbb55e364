import { randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { isoTime, isoTimeOrNull } from '@/engine/core/clock';
import type { CommandResult } from '@/engine/core/command';
import type { RequestFacts, RequestFault } from '@/engine/core/fault-rules';
import type { MetricsReport } from '@/engine/core/metrics';
import { RefusalError, conflict, enforce, type Refusal } from '@/engine/core/refusal';
import type { Role } from '@/engine/core/roles';
import type { Destination, Skip } from '@/engine/core/simulation';
import type { ViewParams } from '@/engine/core/system';
import type { LabPorts, LabRecord, Store } from '@/lib/store/store';
import type { Remote } from '@/lib/threads/rpc';
import { SerialQueue } from '@/lib/threads/serial-queue';
import type { LabHost, SavedLab } from './host';
import { cannotOpen, labNotFound, type Identity, type LabSummary } from './lab';
import { RequestLog } from './request-log';
import type { ClockReading } from './running-lab';
import { Sessions } from './sessions';

export interface Connection<Api> {
  readonly api: Remote<Api>;
}

export interface Services {
  store: Connection<Store>;
  pickHost(): Connection<LabHost>;
}

type Host = Remote<LabHost>;

/**
 * The server's hold on one lab, loaded or not. Changes take turns and are stored before they are
 * acknowledged; reads go straight to the lab's worker, even during a skip.
 */
export class LabHandle {
  /** Emits `change`, and `gone` when the lab is deleted or the server stops. */
  readonly events = new EventEmitter().setMaxListeners(0);
  readonly sessions = new Sessions();
  readonly requests = new RequestLog();
  host: Connection<LabHost> | null = null;
  /** On a hosted server, the only password that its own ports take. */
  portPassword: string | null = null;
  lastUsedAt = Date.now();
  savedAt = Date.now();

  readonly #changes = new SerialQueue();
  #loading: Promise<void> | null = null;
  #reading: ClockReading;
  #commandTag = '';
  #savedRevision = '';
  #unloadedAt: number | null = null;
  /** Why the handle can no longer be used. */
  #gone: Refusal | null = null;

  constructor(
    readonly record: LabRecord,
    private readonly services: Services,
  ) {
    this.#reading = { nowMs: record.nowMs, speed: record.speed, step: 0, skip: null };
  }

  get reading(): ClockReading {
    return this.#reading;
  }

  get isSaved(): boolean {
    return this.host === null || this.#savedRevision === this.#revision;
  }

  get summary(): LabSummary {
    const { id, name, scenario, createdAt } = this.record;
    const { system, model, seed, sampling, timeZone } = scenario;
    const { nowMs, speed, skip } = this.#reading;
    return {
      id,
      name,
      system,
      model,
      scenario: scenario.name,
      seed,
      sampling,
      hasExercise: scenario.exercise !== undefined,
      createdAt: createdAt.toISOString(),
      clock: {
        now: isoTime(nowMs),
        speed,
        timeZone,
        skip: skip && { from: isoTime(skip.fromMs), to: isoTimeOrNull(skip.toMs) },
      },
      revision: this.#revision,
    };
  }

  /** Takes over a lab that a host has just built, and whose state is stored. */
  adopt(host: Connection<LabHost>, reading: ClockReading): void {
    this.host = host;
    this.#loading = Promise.resolve();
    this.clockMoved(reading);
    this.#savedRevision = this.#revision;
  }

  clockMoved(reading: ClockReading): void {
    this.#reading = reading;
    this.events.emit('change');
  }

  async describe(): Promise<LabSummary> {
    this.#reading = await this.read((host, id) => host.readClock(id));
    return this.summary;
  }

  view(name: string, params: ViewParams = {}): Promise<unknown> {
    return this.read((host, id) => host.view(id, name, params));
  }

  identify(name: string, password?: string): Promise<Identity | null> {
    return this.read((host, id) => host.identify(id, name, password));
  }

  metrics(spanMs: number, object?: string): Promise<MetricsReport> {
    return this.read((host, id) => host.metrics(id, spanMs, object));
  }

  digest(): Promise<string> {
    return this.read((host, id) => host.digest(id));
  }

  async dryRun(command: unknown, role?: Role): Promise<CommandResult> {
    return (await this.read((host, id) => host.execute(id, command, { dryRun: true, role })))
      .result;
  }

  execute(command: unknown, role?: Role): Promise<CommandResult> {
    return this.change(async (host, id) => {
      const { result, reading } = await host.execute(id, command, { role });
      await this.journal([command], reading);
      return result;
    });
  }

  /** Call within a change, for commands that the worker has applied. */
  async journal(commands: unknown[], reading: ClockReading): Promise<void> {
    if (commands.length === 0) return;
    await this.store.appendCommand(
      this.record.id,
      ...commands.map((command) => ({ atMs: reading.nowMs, command })),
    );
    this.announceChange(reading);
  }

  async storePorts(ports: LabPorts): Promise<void> {
    const { id, httpsPort, sshPort } = this.record;
    if (ports.httpsPort !== httpsPort || ports.sshPort !== sshPort)
      await this.store.notePorts(id, ports);
    enforce(this.#gone);
    Object.assign(this.record, ports);
  }

  /** What a request rule does to this request, if one matches. The match is counted as a command. */
  async meetRequestRules(request: RequestFacts): Promise<RequestFault | null> {
    if (!(await this.read((host, id) => host.matchesRequestRule(id, request)))) return null;
    return (await this.execute({ type: 'fault.countRequest', ...request })) as CommandResult &
      RequestFault;
  }

  /** Swaps the lab's whole state for another. */
  replaceState(replace: (host: Host, id: string) => Promise<SavedLab>): Promise<void> {
    return this.change(async (host, id) => {
      const { image, reading } = await replace(host, id);
      // The clock has gone back, and a note of the old one must not follow the image into the store.
      this.#reading = reading;
      await this.store.saveImage(id, image, reading);
      this.announceChange(reading);
      this.#savedRevision = this.#revision;
    });
  }

  /** Tells every open page to read the lab again. */
  announceChange(reading: ClockReading): void {
    this.#commandTag = randomBytes(4).toString('hex');
    this.clockMoved(reading);
  }

  setSpeed(speed: number): Promise<void> {
    return this.#moveClock((host, id) => host.setSpeed(id, speed));
  }

  skip(skip: Skip): Promise<void> {
    return this.#moveClock((host, id) => host.skip(id, skip));
  }

  runTo(destination: Destination): Promise<void> {
    return this.#moveClock((host, id) => host.runTo(id, destination));
  }

  /** Ends a running skip where it has got to, and answers once that is stored. */
  async stopSkip(): Promise<void> {
    await this.host?.api.stopSkip(this.record.id);
    await this.#changes.run(async () => {});
  }

  /** Lets a crash lose no more of a running lab's time than has passed since this was called. */
  noteClock(): Promise<void> {
    return this.store.noteClock(this.record.id, this.#reading);
  }

  save(): Promise<void> {
    return this.#changes.run(() => this.#saveNow());
  }

  /** Saves the lab and frees its memory, unless it is used meanwhile. */
  unload(): Promise<void> {
    const { lastUsedAt } = this;
    return this.#changes.run(async () => {
      await this.#saveNow();
      if (this.lastUsedAt !== lastUsedAt) return;
      this.forget();
      this.#unloadedAt = Date.now();
    });
  }

  /** Drops what the worker holds. The next use recovers the lab from the store. */
  forget(): void {
    this.host?.api.unload(this.record.id).catch(() => {});
    this.host = null;
    this.#loading = null;
  }

  /** Ends the handle's life, after any change in progress: by deleting the lab, or by saving it. */
  async close(ending: 'delete' | 'save'): Promise<void> {
    await this.host?.api.stopSkip(this.record.id);
    await this.#changes.run(async () => {
      enforce(this.#gone);
      await this.#loading?.catch(() => {});
      await (ending === 'delete' ? this.store.deleteLab(this.record.id) : this.#saveNow());
      this.#gone =
        ending === 'delete'
          ? labNotFound(this.record.id)
          : conflict('server_stopping', 'The server is stopping. Try again once it is back.');
      this.forget();
      this.events.emit('gone', ending);
    });
  }

  get store(): Remote<Store> {
    return this.services.store.api;
  }

  get #revision(): string {
    return `${this.#reading.step}.${this.#commandTag}`;
  }

  async read<T>(call: (host: Host, id: string) => Promise<T>): Promise<T> {
    enforce(this.#gone);
    this.lastUsedAt = Date.now();
    await (this.#loading ??= this.#load());
    return call(this.host!.api, this.record.id);
  }

  /** Runs after the changes before it, and alone. */
  change<T>(call: (host: Host, id: string) => Promise<T>): Promise<T> {
    return this.#changes.run(async () => {
      try {
        return await this.read(call);
      } catch (error) {
        // The worker may be ahead of the store, and what was not stored must not have happened.
        if (!(error instanceof RefusalError)) this.forget();
        throw error;
      }
    });
  }

  #moveClock(move: (host: Host, id: string) => Promise<ClockReading>): Promise<void> {
    return this.change(async (host, id) => {
      const before = this.#reading;
      this.clockMoved(await move(host, id));
      await this.noteClock().catch((error: unknown) => {
        this.clockMoved(before);
        throw error;
      });
    });
  }

  async #load(): Promise<void> {
    const { id } = this.record;
    const host = this.services.pickHost();
    try {
      const recovery = await this.store.recoverLab(id);
      // Being unloaded must not show, so a running lab makes up the time that it was away.
      const awayMs = this.#unloadedAt === null ? 0 : Date.now() - this.#unloadedAt;
      const nowMs = recovery.nowMs + Math.round(awayMs * recovery.speed);
      const reading = await host.api
        .load(id, { ...recovery, nowMs })
        .catch(cannotOpen(`Lab "${this.record.name}"`));
      this.#unloadedAt = null;
      this.#commandTag = randomBytes(4).toString('hex');
      this.adopt(host, reading);
      if (recovery.journal.length > 0) this.#savedRevision = '';
    } catch (error) {
      this.#loading = null;
      throw error;
    }
  }

  async #saveNow(): Promise<void> {
    if (this.host === null) return;
    if (this.isSaved) return this.noteClock();
    const { image, reading } = await this.host.api.save(this.record.id);
    await this.store.saveImage(this.record.id, image, reading);
    this.#savedRevision = `${reading.step}.${this.#commandTag}`;
    this.savedAt = Date.now();
  }
}
