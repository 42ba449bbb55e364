import { atTimeOfDay, localNow, type Clock } from '../../core/clock';
import { WEEKDAYS, type RelocationRate, type Weekday } from './terms';

/** The system's FAST VP settings. */
export interface FastVp {
  paused: boolean;
  rate: RelocationRate;
  schedule: Schedule;
  /** The window that is open, or else the next one. Null with the schedule off. */
  window: RelocationWindow | null;
  /** Saves searching the markers at every step. */
  isWindowMarked: boolean;
}

export interface Schedule {
  enabled: boolean;
  days: Weekday[];
  /** `HH:MM` in the lab's time zone. An end before the start is on the next day. */
  startTime: string;
  endTime: string;
}

export interface RelocationWindow {
  startMs: number;
  endMs: number;
}

export function createFastVp(clock: Clock): FastVp {
  const schedule = { enabled: true, days: [...WEEKDAYS], startTime: '17:00', endTime: '01:00' };
  return {
    paused: false,
    rate: 'medium',
    schedule,
    window: currentOrNextWindow(schedule, clock),
    isWindowMarked: false,
  };
}

export function currentOrNextWindow(schedule: Schedule, clock: Clock): RelocationWindow | null {
  return windowsAround(schedule, clock).find(({ endMs }) => endMs > clock.nowMs) ?? null;
}

export function nextWindow(schedule: Schedule, clock: Clock): RelocationWindow | null {
  return windowsAround(schedule, clock).find(({ startMs }) => startMs > clock.nowMs) ?? null;
}

/** From yesterday, whose window may still be open, for two weeks: daylight saving can erase one. */
function windowsAround(schedule: Schedule, clock: Clock): RelocationWindow[] {
  if (!schedule.enabled) return [];
  const { days, startTime, endTime } = schedule;
  const today = localNow(clock);
  const windows: RelocationWindow[] = [];
  for (let offset = -1; offset <= 14 && windows.length < 3; offset++) {
    const day = today.plus({ days: offset });
    if (!days.includes(WEEKDAYS[day.weekday - 1])) continue;
    const startMs = atTimeOfDay(day, startTime);
    const endMs = atTimeOfDay(endTime > startTime ? day : day.plus({ days: 1 }), endTime);
    if (endMs > startMs) windows.push({ startMs, endMs });
  }
  return windows;
}
