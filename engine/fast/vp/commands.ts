import { z } from 'zod';
import { nextTimeOfDayMs, type Clock } from '../../core/clock';
import { assignGiven } from '../../core/collections';
import { defineCommand } from '../../core/command';
import { instantSchema, referenceSchema, timeOfDaySchema } from '../../core/input';
import type { Milestone } from '../../core/milestone';
import { requireObject } from '../../core/objects';
import { conflict, enforce, invalid, refuse, type Refusal } from '../../core/refusal';
import { HOUR_MS } from '../../core/units';
import type { FastArray } from '../array';
import type { Pool } from '../pool';
import { endRelocation, followNewSchedule, isTiered, startRun } from './relocation';
import { hasMoves, isRelocating } from './relocation-state';
import { currentOrNextWindow, nextWindow, type Schedule } from './schedule';
import { RELOCATION_RATES, WEEKDAYS } from './terms';

export const MANUAL_RELOCATION_MS = 2 * HOUR_MS;

export function checkFastVpLicense(array: FastArray, field?: string): Refusal | null {
  if (array.licenses.fastVp) return null;
  if (!array.supports.fastVp)
    return conflict('not_supported', `A ${array.model} has no FAST VP.`, field);
  return conflict('not_licensed', 'FAST VP is not licensed on this system.', field);
}

export function checkStartRelocation(array: FastArray, pool: Pool): Refusal | null {
  if (isRelocating(pool.relocation)) {
    return conflict('relocation_running', `Pool "${pool.name}" is already relocating data.`);
  }
  if (!isTiered(pool) && !pool.relocation.moves.some(hasMoves)) {
    const detail = `Pool "${pool.name}" has one tier and nothing to rebalance, so no data can move.`;
    return checkFastVpLicense(array) ?? conflict('single_tier', detail);
  }
  if (!array.fastVp.paused) return null;
  return conflict('fast_vp_paused', 'Data relocation is paused on the system. Resume it first.');
}

export function checkStopRelocation(pool: Pool): Refusal | null {
  if (isRelocating(pool.relocation)) return null;
  return conflict('relocation_not_running', `Pool "${pool.name}" is not relocating data.`);
}

function checkSchedule({ enabled, days, startTime, endTime }: Schedule): Refusal | null {
  if (enabled && days.length === 0) {
    return invalid('no_days', 'Choose at least one day, or turn the schedule off.', 'days');
  }
  if (startTime !== endTime) return null;
  return invalid('empty_window', 'The end time must differ from the start time.', 'endTime');
}

function manualEndMs(clock: Clock, endTime: string | number | undefined): number {
  if (endTime === undefined) return clock.nowMs + MANUAL_RELOCATION_MS;
  if (typeof endTime === 'string') return nextTimeOfDayMs(clock, endTime);
  if (endTime > clock.nowMs) return endTime;
  return refuse(
    invalid('end_time_passed', "The end time has passed on the lab's clock.", 'endTime'),
  );
}

function pauseCommand(paused: boolean) {
  return defineCommand(z.strictObject({}), (array: FastArray) => {
    enforce(checkFastVpLicense(array));
    if (array.fastVp.paused === paused) {
      const [code, state] = paused ? ['fast_vp_paused', 'already'] : ['fast_vp_not_paused', 'not'];
      refuse(conflict(code, `Data relocation is ${state} paused.`));
    }
    return {
      event: `Data relocation was ${paused ? 'paused' : 'resumed'}.`,
      apply: () => void (array.fastVp.paused = paused),
    };
  });
}

const rateSchema = z.enum(RELOCATION_RATES);

export const fastVpCommands = {
  'fastVp.modify': defineCommand(
    z
      .strictObject({
        rate: rateSchema,
        scheduleEnabled: z.boolean(),
        days: z.array(z.enum(WEEKDAYS)),
        startTime: timeOfDaySchema,
        endTime: timeOfDaySchema,
      })
      .partial(),
    (array: FastArray, { rate, scheduleEnabled, days, startTime, endTime }) => {
      enforce(checkFastVpLicense(array));
      const schedule = assignGiven(
        { ...array.fastVp.schedule },
        {
          enabled: scheduleEnabled,
          days: days && WEEKDAYS.filter((day) => days.includes(day)),
          startTime,
          endTime,
        },
      );
      enforce(checkSchedule(schedule));
      return {
        event: 'The FAST VP settings were changed.',
        apply() {
          const window = currentOrNextWindow(schedule, array.clock);
          assignGiven(array.fastVp, { rate, schedule, window });
          followNewSchedule(array);
        },
      };
    },
  ),

  'fastVp.pause': pauseCommand(true),
  'fastVp.resume': pauseCommand(false),

  'pool.startRelocation': defineCommand(
    z.strictObject({
      pool: referenceSchema,
      rate: rateSchema.optional(),
      endTime: z
        .union(
          [timeOfDaySchema, instantSchema],
          'must be a time such as 19:00 or 2026-01-05T19:00:00Z',
        )
        .optional(),
    }),
    (array: FastArray, input) => {
      const pool = requireObject(array.pools, input.pool, 'pool');
      enforce(checkStartRelocation(array, pool));
      const endMs = manualEndMs(array.clock, input.endTime);
      const isIdle = !pool.relocation.moves.some(hasMoves);
      return {
        warnings: isIdle
          ? ['The latest analysis found nothing to move. The next is on the hour.']
          : [],
        apply: () => startRun(array, pool, { kind: 'manual', rate: input.rate ?? null, endMs }),
      };
    },
  ),

  'pool.stopRelocation': defineCommand(
    z.strictObject({ pool: referenceSchema }),
    (array: FastArray, input) => {
      const pool = requireObject(array.pools, input.pool, 'pool');
      enforce(checkStopRelocation(pool));
      return { apply: () => endRelocation(array, pool, 'Stopped by user') };
    },
  ),
};

export const relocationWindowMilestone: Milestone<FastArray> = {
  label: 'Next relocation window',
  next: (array) =>
    checkFastVpLicense(array) ??
    nextWindow(array.fastVp.schedule, array.clock)?.startMs ??
    conflict('no_schedule', 'No window is coming, because data relocation is not scheduled.'),
};
