import { isoTime } from '@/engine/core/clock';
import { conflict, refuse, unknown } from '@/engine/core/refusal';
import { cannotOpen, type Checkpoint } from '@/lib/protocol/lab';
import type { SavedLab, Terms } from '@/lib/worker/lab-worker';
import type { StoredImage } from '@/lib/worker/saved-lab';
import type { CheckpointRecord } from '../store';
import type { LabHandle } from './lab-handle';
import type { Call } from './lifecycle';

/** The ways back to an earlier state. */

const MOST_CHECKPOINTS = 100;

function describe({ name, atMs, createdAt }: CheckpointRecord): Checkpoint {
  return { name, at: isoTime(atMs), createdAt: createdAt.toISOString() };
}

function refuseMissing(name: string): never {
  return refuse(unknown('checkpoint_not_found', `There is no checkpoint "${name}".`));
}

export async function listCheckpoints(lab: LabHandle): Promise<Checkpoint[]> {
  return (await lab.store.listCheckpoints(lab.record.id)).map(describe);
}

export function createCheckpoint(lab: LabHandle, name: string): Promise<Checkpoint> {
  const { id } = lab.record;
  return lab.life.withImage(async ({ image, reading }) => {
    const existing = await lab.store.listCheckpoints(id);
    if (existing.some((checkpoint) => checkpoint.name === name)) {
      refuse(
        conflict('checkpoint_name_in_use', `A checkpoint named "${name}" already exists.`, 'name'),
      );
    }
    if (existing.length >= MOST_CHECKPOINTS)
      refuse(
        conflict('too_many_checkpoints', `A lab has at most ${MOST_CHECKPOINTS} checkpoints.`),
      );
    const checkpoint = { name, atMs: reading.nowMs, createdAt: new Date() };
    await lab.store.createCheckpoint(id, checkpoint, image);
    lab.life.ledger.announceChange();
    return describe(checkpoint);
  });
}

export async function deleteCheckpoint(lab: LabHandle, name: string): Promise<void> {
  if (!(await lab.store.deleteCheckpoint(lab.record.id, name))) refuseMissing(name);
  lab.life.ledger.announceChange();
}

/** Puts the lab that an image holds into a worker. */
export function openImage(image: StoredImage, terms: Terms): Call<SavedLab> {
  return async (worker, id) => {
    const { reading } = await worker.load(id, {
      ...terms,
      bytes: image.bytes,
      journal: [],
      nowMs: 0,
    });
    return { image, reading };
  };
}

function termsOf({ reading, life }: LabHandle): Terms {
  return { speed: reading.speed, quotaBytes: life.quotaBytes };
}

export function restoreCheckpoint(lab: LabHandle, name: string): Promise<void> {
  return lab.life.startAfresh(async (worker, id) => {
    const image = (await lab.store.checkpointImage(id, name)) ?? refuseMissing(name);
    return openImage(image, termsOf(lab))(worker, id).catch(cannotOpen(`Checkpoint "${name}"`));
  });
}

export function resetLab(lab: LabHandle): Promise<void> {
  return lab.life.startAfresh((worker, id) => worker.create(id, lab.record.scenario, termsOf(lab)));
}
