import { DAY_MS, HOUR_MS, MINUTE_MS } from '@/engine/core/units';

const MOST_TICKS = 6;
const TICK_GAPS_MS = [
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * MINUTE_MS),
  ...[1, 2, 4, 6, 12].map((hours) => hours * HOUR_MS),
  ...[1, 2, 7, 15].map((days) => days * DAY_MS),
];

/** Round local times between two instants. `offsetMs` is the zone's offset from UTC. */
export function timeTicks(
  fromMs: number,
  toMs: number,
  offsetMs: number,
): { ticks: number[]; gapMs: number } {
  const gapMs = TICK_GAPS_MS.find((gap) => (toMs - fromMs) / gap <= MOST_TICKS) ?? 30 * DAY_MS;
  const ticks: number[] = [];
  for (
    let at = Math.ceil((fromMs + offsetMs) / gapMs) * gapMs - offsetMs;
    at <= toMs;
    at += gapMs
  ) {
    ticks.push(at);
  }
  return { ticks, gapMs };
}
