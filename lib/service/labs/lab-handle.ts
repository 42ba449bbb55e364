import type { CommandResult } from '@/engine/core/command';
import type { RequestFacts, RequestFault } from '@/engine/core/fault-rules';
import type { MetricsReport } from '@/engine/core/metrics';
import {
  RefusalError,
  conflict,
  enforce,
  invalid,
  refuse,
  type Refusal,
} from '@/engine/core/refusal';
import type { Role } from '@/engine/core/roles';
import { MB } from '@/engine/core/units';
import type { Destination, Skip } from '@/engine/simulation';
import type { ViewParams } from '@/engine/simulation/system';
import { randomKey } from '@/lib/formats/keys';
import { labNotFound, type Identity, type LabSummary } from '@/lib/protocol/lab';
import type { LabWorker, SavedLab } from '@/lib/worker/lab-worker';
import type { Remote } from '@/lib/worker/platform';
import type { ClockReading } from '@/lib/worker/running-lab';
import { log } from '../log';
import type { Meters } from '../meters';
import { SerialQueue } from '../serial-queue';
import { Signal } from '../signal';
import { isDiskFull, type LabPorts, type LabRecord, type Store } from '../store';
import { RequestLog } from './request-log';
import { Sessions } from './sessions';
import { summarize } from './summary';

export interface Connection<Api> {
  readonly api: Remote<Api>;
}

export interface Services {
  store: Connection<Store>;
  meters: Meters;
  pickWorker(): Connection<LabWorker>;
}

/** A journal that has grown past either is folded into the lab's image before the next answer. */
const MOST_JOURNAL = { entries: 1000, bytes: 4 * MB };

type WorkerApi = Remote<LabWorker>;

/**
 * The server's hold on one lab, loaded or not. Changes take turns and are stored before they are
 * acknowledged; reads go straight to the lab's worker, even during a skip.
 */
export class LabHandle {
  readonly changed = new Signal();
  /** The lab has been deleted, or the server is stopping. */
  readonly gone = new Signal<'delete' | 'save'>();
  readonly sessions = new Sessions();
  readonly requests = new RequestLog();
  worker: Connection<LabWorker> | null = null;
  /** On a hosted server, the only password that its own ports take. */
  portPassword: string | null = null;
  lastUsedAt = Date.now();
  savedAt = Date.now();
  /** Why it has been set aside. A reset or a checkpoint can bring it back. */
  damage: Refusal | null = null;

  readonly #changes = new SerialQueue();
  #loading: Promise<void> | null = null;
  #reading: ClockReading;
  #journalled = { entries: 0, bytes: 0 };
  #commandTag = '';
  #savedRevision = '';
  #unloadedAt: number | null = null;
  /** Why the handle can no longer be used. */
  #gone: Refusal | null = null;

  constructor(
    readonly record: LabRecord,
    private readonly services: Services,
  ) {
    if (record.isUnreadable)
      this.damage = invalid(
        'lab_damaged',
        `Lab "${record.name}" cannot be opened. Its record in the database is damaged.`,
      );
    this.#reading = {
      nowMs: record.nowMs,
      speed: record.speed,
      step: 0,
      skip: null,
      slowedTo: null,
      hasFaultRules: false,
    };
  }

  get reading(): ClockReading {
    return this.#reading;
  }

  get isWatched(): boolean {
    return this.changed.hasListeners;
  }

  get isSaved(): boolean {
    return this.worker === null || this.#savedRevision === this.#revision;
  }

  get summary(): LabSummary {
    return {
      ...summarize(this.record, this.#reading),
      revision: this.#revision,
      ...(this.damage && { damage: this.damage.detail }),
    };
  }

  /** Takes over a lab that a worker has just built, and whose state is stored. */
  adopt(worker: Connection<LabWorker>, reading: ClockReading): void {
    this.worker = worker;
    this.#loading = Promise.resolve();
    this.clockMoved(reading);
    this.#savedRevision = this.#revision;
  }

  clockMoved(reading: ClockReading): void {
    this.#reading = reading;
    this.changed.emit();
  }

  async describe(): Promise<LabSummary> {
    this.#reading = await this.read((worker, id) => worker.readClock(id));
    return this.summary;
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

  execute(command: unknown, role?: Role): Promise<CommandResult> {
    return this.change(async (worker, id) => {
      const { result, reading } = await worker.execute(id, command, { role });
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
    this.services.meters.count('commands', commands.length);
    const journalled = this.#journalled;
    journalled.entries += commands.length;
    journalled.bytes += JSON.stringify(commands).length;
    // The commands are stored already, so they stand even if this fails.
    if (journalled.entries >= MOST_JOURNAL.entries || journalled.bytes >= MOST_JOURNAL.bytes)
      await this.#saveNow().catch((err: unknown) =>
        log.error({ err, lab: this.record.id }, 'A lab could not be saved'),
      );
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
    const matches = await this.read(
      async (worker, id) => this.#reading.hasFaultRules && worker.matchesRequestRule(id, request),
    );
    if (!matches) return null;
    return (await this.execute({ type: 'fault.countRequest', ...request })) as CommandResult &
      RequestFault;
  }

  /** Swaps the lab's whole state for another. */
  replaceState(replace: (worker: WorkerApi, id: string) => Promise<SavedLab>): Promise<void> {
    return this.change((worker, id) => replace(worker, id).then((saved) => this.#takeState(saved)));
  }

  /** The same, for a state that owes nothing to the present one, which may then be damaged. */
  startAfresh(open: (worker: WorkerApi, id: string) => Promise<SavedLab>): Promise<void> {
    return this.#inTurn(async () => {
      enforce(this.#gone);
      if (this.record.isUnreadable) enforce(this.damage);
      await this.#loading?.catch(() => {});
      if (this.worker !== null)
        return this.read((worker, id) => open(worker, id).then((saved) => this.#takeState(saved)));
      const worker = this.services.pickWorker();
      const opening = open(worker.api, this.record.id).then(async (saved) => {
        this.worker = worker;
        await this.#takeState(saved);
        this.damage = this.#unloadedAt = null;
      });
      this.#loading = opening;
      await opening.catch((error: unknown) => {
        this.forget();
        throw error;
      });
    });
  }

  async #takeState({ image, reading }: SavedLab): Promise<void> {
    // The clock has gone back, and a note of the old one must not follow the image into the store.
    this.#reading = reading;
    await this.store.saveImage(this.record.id, image, reading);
    this.announceChange(reading);
    this.#savedRevision = this.#revision;
    this.#journalled = { entries: 0, bytes: 0 };
  }

  /** Tells every open page to read the lab again. */
  announceChange(reading: ClockReading): void {
    this.#commandTag = randomKey(4);
    this.clockMoved(reading);
  }

  setSpeed(speed: number): Promise<void> {
    return this.#moveClock((worker, id) => worker.setSpeed(id, speed));
  }

  skip(skip: Skip): Promise<void> {
    return this.#moveClock((worker, id) => worker.skip(id, skip));
  }

  runTo(destination: Destination): Promise<void> {
    return this.#moveClock((worker, id) => worker.runTo(id, destination));
  }

  /** Ends a running skip where it has got to, and answers once that is stored. */
  async stopSkip(): Promise<void> {
    await this.worker?.api.stopSkip(this.record.id);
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
    this.worker?.api.unload(this.record.id).catch(() => {});
    this.worker = null;
    this.#loading = null;
    this.#reading = { ...this.#reading, skip: null, slowedTo: null };
  }

  /** Ends the handle's life, after any change in progress: by deleting the lab, or by saving it. */
  async close(ending: 'delete' | 'save'): Promise<void> {
    await this.worker?.api.stopSkip(this.record.id);
    await this.#changes.run(async () => {
      enforce(this.#gone);
      await this.#loading?.catch(() => {});
      await (ending === 'delete' ? this.store.deleteLab(this.record.id) : this.#saveNow());
      this.#gone =
        ending === 'delete'
          ? labNotFound(this.record.id)
          : conflict('server_stopping', 'The server is stopping. Try again once it is back.');
      this.forget();
      this.gone.emit(ending);
    });
  }

  get store(): Remote<Store> {
    return this.services.store.api;
  }

  get #revision(): string {
    return `${this.#reading.step}.${this.#commandTag}`;
  }

  async read<T>(call: (worker: WorkerApi, id: string) => Promise<T>): Promise<T> {
    enforce(this.#gone);
    this.lastUsedAt = Date.now();
    await (this.#loading ??= this.#load().catch((error: unknown) => {
      this.#loading = null;
      throw error;
    }));
    return call(this.worker!.api, this.record.id);
  }

  /** Runs after the changes before it, and alone. */
  change<T>(call: (worker: WorkerApi, id: string) => Promise<T>): Promise<T> {
    return this.#inTurn(() => this.read(call));
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    return this.#changes.run(async () => {
      try {
        return await work();
      } catch (error) {
        // The worker may be ahead of the store, and what was not stored must not have happened.
        if (!(error instanceof RefusalError) || isDiskFull(error)) this.forget();
        throw error;
      }
    });
  }

  #moveClock(move: (worker: WorkerApi, id: string) => Promise<ClockReading>): Promise<void> {
    return this.change(async (worker, id) => {
      const before = this.#reading;
      this.clockMoved(await move(worker, id));
      await this.noteClock().catch((error: unknown) => {
        this.clockMoved(before);
        throw error;
      });
    });
  }

  async #load(): Promise<void> {
    const { id } = this.record;
    enforce(this.damage);
    const worker = this.services.pickWorker();
    const recovery = await this.store.recoverLab(id).catch((error) => this.#setAside(error));
    // Being unloaded must not show, so a running lab makes up the time that it was away.
    const awayMs = this.#unloadedAt === null ? 0 : Date.now() - this.#unloadedAt;
    const nowMs = recovery.nowMs + Math.round(awayMs * recovery.speed);
    const reading = await worker.api
      .load(id, { ...recovery, nowMs })
      .catch((error) => this.#setAside(error));
    this.#unloadedAt = null;
    this.#commandTag = randomKey(4);
    this.adopt(worker, reading);
    if (recovery.journal.length > 0) this.#savedRevision = '';
    this.#journalled = { entries: recovery.journal.length, bytes: 0 };
  }

  /** A refusal to load is the fault of what is stored, and would only be given again. */
  #setAside(error: unknown): never {
    if (!(error instanceof RefusalError) || isDiskFull(error)) throw error;
    const detail = `Lab "${this.record.name}" cannot be opened. ${error.message}`;
    this.damage = { ...error.refusal, detail };
    log.error({ lab: this.record.id, cause: error.message }, 'A lab has been set aside');
    return refuse(this.damage);
  }

  async #saveNow(): Promise<void> {
    if (this.worker === null) return;
    if (this.isSaved) return this.noteClock();
    const { image, reading } = await this.worker.api.save(this.record.id);
    await this.store.saveImage(this.record.id, image, reading);
    this.#savedRevision = `${reading.step}.${this.#commandTag}`;
    this.savedAt = Date.now();
    this.#journalled = { entries: 0, bytes: 0 };
    this.services.meters.count('saves');
  }
}
