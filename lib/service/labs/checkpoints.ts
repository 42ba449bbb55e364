import { isoTime } from '@/engine/core/clock';
import { conflict, refuse, unknown } from '@/engine/core/refusal';
import { cannotOpen, type Checkpoint } from '@/lib/protocol/lab';
import type { CheckpointRecord } from '../store';
import type { LabHandle } from './lab-handle';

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
  return lab.change(async (worker, id) => {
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
    const { image, reading } = await worker.save(id);
    const checkpoint = { name, atMs: reading.nowMs, createdAt: new Date() };
    await lab.store.createCheckpoint(id, checkpoint, image);
    lab.announceChange(reading);
    return describe(checkpoint);
  });
}

export function deleteCheckpoint(lab: LabHandle, name: string): Promise<void> {
  return lab.change(async (_worker, id) => {
    if (!(await lab.store.deleteCheckpoint(id, name))) refuseMissing(name);
    lab.announceChange(lab.reading);
  });
}

export function restoreCheckpoint(lab: LabHandle, name: string): Promise<void> {
  return lab.startAfresh(async (worker, id) => {
    const image = (await lab.store.checkpointImage(id, name)) ?? refuseMissing(name);
    const recovery = { bytes: image.bytes, journal: [], nowMs: 0, speed: lab.reading.speed };
    const reading = await worker.load(id, recovery).catch(cannotOpen(`Checkpoint "${name}"`));
    return { image, reading };
  });
}

export function resetLab(lab: LabHandle): Promise<void> {
  return lab.startAfresh((worker, id) => worker.create(id, lab.record.scenario, lab.reading.speed));
}
