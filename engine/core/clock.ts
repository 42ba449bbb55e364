import { DateTime } from 'luxon';
import { DAY_MS, HOUR_MS, SECOND_MS } from './units';

/**
 * The engine works in fixed steps on the lab's own clock. State changes only at a step's end or by
 * a command, so the result cannot depend on how a caller divides time.
 */
export const STEP_SECONDS = 10;
export const STEP_MS = STEP_SECONDS * SECOND_MS;

export interface Clock {
  startMs: number;
  nowMs: number;
  /** Steps finished so far. Caches stamp their pages with it. */
  step: number;
  timeZone: string;
  /** Refreshed hourly, because asking the zone database at every step is slow. */
  utcOffsetMs: number;
}

export function createClock(startMs: number, timeZone: string): Clock {
  const clock = { startMs, nowMs: startMs, step: 0, timeZone, utcOffsetMs: 0 };
  refreshUtcOffset(clock);
  return clock;
}

export function lastStepEndMs(clock: Clock): number {
  return Math.floor(clock.nowMs / STEP_MS) * STEP_MS;
}

export function beginStep(clock: Clock): void {
  clock.nowMs = lastStepEndMs(clock) + STEP_MS;
  clock.step += 1;
  if (isOnTheHour(clock)) refreshUtcOffset(clock);
}

export function isOnTheHour(clock: Clock): boolean {
  return clock.nowMs % HOUR_MS === 0;
}

export function nextHourMs(clock: Clock): number {
  return (Math.floor(clock.nowMs / HOUR_MS) + 1) * HOUR_MS;
}

function refreshUtcOffset(clock: Clock): void {
  clock.utcOffsetMs = localNow(clock).offset * 60_000;
}

export function localNow(clock: Clock): DateTime {
  return DateTime.fromMillis(clock.nowMs, { zone: clock.timeZone });
}

/** The local time of day in hours, with its fraction. */
export function localHour(clock: Clock): number {
  return ((clock.nowMs + clock.utcOffsetMs) % DAY_MS) / HOUR_MS;
}

/** `timeOfDay` is `HH:MM` on the wall clock of the day's zone. */
export function atTimeOfDay(day: DateTime, timeOfDay: string): number {
  const [hour, minute] = timeOfDay.split(':').map(Number);
  // Starting from midnight settles a time that daylight saving repeats on its first occurrence.
  return day.startOf('day').set({ hour, minute }).toMillis();
}

export function nextTimeOfDayMs(clock: Clock, timeOfDay: string): number {
  const today = localNow(clock);
  const todayMs = atTimeOfDay(today, timeOfDay);
  return todayMs > clock.nowMs ? todayMs : atTimeOfDay(today.plus({ days: 1 }), timeOfDay);
}

export function isoTime(ms: number): string {
  return new Date(ms).toISOString();
}

export function isoTimeOrNull(ms: number | null): string | null {
  return ms === null ? null : isoTime(ms);
}
