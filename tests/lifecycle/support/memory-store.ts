import type { CheckpointRecord, LabRecord } from '@/lib/service/store';
import type { JournalEntry, StoredClock, StoredImage } from '@/lib/worker/saved-lab';

interface Row {
  record: LabRecord;
  image: StoredImage;
  journal: JournalEntry[];
  checkpoints: (CheckpointRecord & { image: StoredImage })[];
}

/** The part of a store that labs use. */
export class MemoryStore {
  readonly #rows = new Map<string, Row>();

  listLabs() {
    return [...this.#rows.values()].map(({ record }) => ({ ...record }));
  }

  createLab(record: LabRecord, image: StoredImage) {
    this.#rows.set(record.id, { record: { ...record }, image, journal: [], checkpoints: [] });
  }

  deleteLab(id: string) {
    this.#rows.delete(id);
  }

  recoverLab(id: string) {
    const { record, image, journal } = this.#row(id);
    return { nowMs: record.nowMs, speed: record.speed, bytes: image.bytes, journal: [...journal] };
  }

  appendCommand(id: string, ...entries: JournalEntry[]) {
    this.#row(id).journal.push(...entries);
  }

  noteClock(id: string, { nowMs, speed }: StoredClock) {
    Object.assign(this.#row(id).record, { nowMs, speed });
  }

  saveImage(id: string, image: StoredImage, clock: StoredClock) {
    this.noteClock(id, clock);
    Object.assign(this.#row(id), { image, journal: [] });
  }

  listCheckpoints(id: string) {
    return [...this.#row(id).checkpoints];
  }

  createCheckpoint(id: string, checkpoint: CheckpointRecord, image: StoredImage) {
    this.#row(id).checkpoints.push({ ...checkpoint, image });
  }

  checkpointImage(id: string, name: string) {
    return this.#row(id).checkpoints.find((each) => each.name === name)?.image ?? null;
  }

  #row(id: string): Row {
    const row = this.#rows.get(id);
    if (!row) throw new Error(`The store has no lab ${id}.`);
    return row;
  }
}
