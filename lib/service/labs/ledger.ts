import { MB } from '@/engine/core/units';
import { randomKey } from '@/lib/formats/keys';
import type { SavedLab } from '@/lib/worker/lab-worker';
import type { ClockReading } from '@/lib/worker/running-lab';
import type { StoredClock } from '@/lib/worker/saved-lab';
import type { Meters } from '../meters';
import { Signal } from '../signal';
import type { LabRecord, Store } from '../store';
import type { Connection } from '../workers';

/** A journal that has grown past either is folded into the lab's image. */
const MOST_JOURNAL = { entries: 1000, bytes: 4 * MB };

export interface LedgerServices {
  store: Connection<Store>;
  meters: Meters;
}

/** Writes one lab's changes to the store, and knows how far the lab has got and how far the store has. */
export class Ledger {
  /** Views may have changed, or the clock has. */
  readonly changed = new Signal();
  #reading: ClockReading;
  #stored: StoredClock;
  /** Null while commands follow it, or a write may have failed half way. */
  #imageHash: string | null;
  #journalled = { entries: 0, bytes: 0 };
  #changeTag = '';
  #savedRevision = '';

  constructor(
    private readonly record: LabRecord,
    private readonly services: LedgerServices,
  ) {
    this.#stored = { nowMs: record.nowMs, speed: record.speed };
    this.#imageHash = record.wholeImageHash ?? null;
    this.#reading = {
      ...this.#stored,
      step: 0,
      skip: null,
      slowedTo: null,
      hasFaultRules: false,
      isLarge: false,
    };
  }

  get reading(): ClockReading {
    return this.#reading;
  }

  get revision(): string {
    return `${this.#reading.step}.${this.#changeTag}`;
  }

  /** The same mark means the same stored lab, across restarts too. Null if that cannot be told. */
  get storedMark(): string | null {
    return this.#imageHash && `${this.#imageHash}@${this.#stored.nowMs}`;
  }

  /** The lab's image is the lab, apart from the time within its step. */
  get isSaved(): boolean {
    return this.#savedRevision === this.revision;
  }

  get isJournalFull(): boolean {
    const { entries, bytes } = this.#journalled;
    return entries >= MOST_JOURNAL.entries || bytes >= MOST_JOURNAL.bytes;
  }

  clockMoved(reading: ClockReading): void {
    this.#reading = reading;
    this.changed.emit();
  }

  /** For a reading that nobody else need hear of. */
  clockRead(reading: ClockReading): void {
    this.#reading = reading;
  }

  /** Tells every open page to read the lab again. */
  announceChange(reading = this.#reading): void {
    this.#changeTag = randomKey(4);
    this.clockMoved(reading);
  }

  loaded(reading: ClockReading, journalLength: number, hasMovedOn: boolean): void {
    this.announceChange(reading);
    this.#savedRevision = hasMovedOn ? '' : this.revision;
    this.#journalled = { entries: journalLength, bytes: 0 };
  }

  /** The loaded lab has gone, and with it whatever was not stored. */
  rollBack(): void {
    this.clockMoved({ ...this.#reading, ...this.#stored, skip: null, slowedTo: null });
  }

  /** For commands that the worker has applied. */
  async journal(commands: unknown[], reading: ClockReading): Promise<void> {
    if (commands.length === 0) return;
    this.#imageHash = null;
    const entries = commands.map((command) => ({ atMs: reading.nowMs, command }));
    await this.services.store.api.appendCommand(this.record.id, ...entries);
    this.#stored = { ...this.#stored, nowMs: reading.nowMs };
    this.#journalled.entries += commands.length;
    this.#journalled.bytes += JSON.stringify(commands).length;
    this.services.meters.count('commands', commands.length);
    this.announceChange(reading);
  }

  async noteClock({ nowMs, speed }: StoredClock): Promise<void> {
    await this.services.store.api.noteClock(this.record.id, { nowMs, speed });
    this.#stored = { nowMs, speed };
  }

  /** The lab is the same as before, only quicker to recover. */
  async saveImage(saved: SavedLab): Promise<void> {
    await this.#write(saved, () =>
      this.services.store.api.saveImage(this.record.id, saved.image, saved.reading),
    );
    this.services.meters.count('saves');
  }

  /** The lab has a new state. If `isNew`, the store has never had it. */
  async replaceImage(saved: SavedLab, isNew = false): Promise<void> {
    const { image, reading } = saved;
    const {
      record,
      services: { store },
    } = this;
    await this.#write(saved, () =>
      isNew
        ? store.api.createLab({ ...record, nowMs: reading.nowMs }, image)
        : store.api.saveImage(record.id, image, reading),
    );
    this.loaded(reading, 0, false);
  }

  async #write({ image, reading }: SavedLab, write: () => Promise<void>): Promise<void> {
    const changeTag = this.#changeTag;
    this.#imageHash = null;
    await write();
    this.#imageHash = image.hash;
    this.#stored = { nowMs: reading.nowMs, speed: reading.speed };
    this.#savedRevision = `${reading.step}.${changeTag}`;
    this.#journalled = { entries: 0, bytes: 0 };
  }
}
