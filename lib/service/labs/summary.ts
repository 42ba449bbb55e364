import { isoTime, isoTimeOrNull } from '@/engine/core/clock';
import type { LabSummary } from '@/lib/protocol/lab';
import type { LabRecord } from '../store';
import type { Lifecycle } from './lifecycle';

export function summarize(
  { id, name, scenario, createdAt }: LabRecord,
  { ledger, damage, pausedBecause }: Lifecycle,
): LabSummary {
  const { nowMs, speed, skip, slowedTo } = ledger.reading;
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
      ...(pausedBecause !== null && { pausedBecause }),
      timeZone,
      skip: skip && { from: isoTime(skip.fromMs), to: isoTimeOrNull(skip.toMs) },
    },
    revision: ledger.revision,
    ...(damage && { damage: damage.detail }),
  };
}
