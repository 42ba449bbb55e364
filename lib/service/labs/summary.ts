import { isoTime, isoTimeOrNull } from '@/engine/core/clock';
import type { LabSummary } from '@/lib/protocol/lab';
import type { ClockReading } from '@/lib/worker/running-lab';
import type { LabRecord } from '../store';

export function summarize(
  { id, name, scenario, createdAt }: LabRecord,
  { nowMs, speed, skip, slowedTo }: ClockReading,
): Omit<LabSummary, 'revision' | 'damage'> {
  const { system, model, seed, sampling, timeZone } = scenario;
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
      ...(slowedTo !== null && { slowedTo }),
      timeZone,
      skip: skip && { from: isoTime(skip.fromMs), to: isoTimeOrNull(skip.toMs) },
    },
  };
}
