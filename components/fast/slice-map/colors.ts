import { CellFlag, FREE_CELL, HEAT_LEVELS, OTHER_CELL } from '@/engine/fast/insight/slice-cells';

/** Blue through yellow to red, which reads on both themes and without telling red from green. */
const STOPS = [
  [58, 96, 168],
  [124, 176, 214],
  [250, 232, 160],
  [244, 148, 72],
  [196, 38, 42],
];

export const HEAT_COLORS: string[] = Array.from({ length: HEAT_LEVELS }, (_, level) => {
  const point = (level * (STOPS.length - 1)) / (HEAT_LEVELS - 1);
  const [from, to] = [STOPS[Math.floor(point)], STOPS[Math.ceil(point)]];
  return `rgb(${from.map((channel, index) => Math.round(channel + (to[index] - channel) * (point % 1))).join(' ')})`;
});

export const FREE_COLOR = 'rgb(128 138 152 / 0.16)';
export const OTHER_COLOR = 'rgb(128 138 152 / 0.45)';
export const MOVED_COLOR = 'rgb(0 200 110)';
export const PLANNED_COLOR = 'rgb(16 20 28)';

const MOVED = CellFlag.MovedUp | CellFlag.MovedDown | CellFlag.MovedWithin;

export function cellColor(heat: number, flags: number): string {
  if (flags & MOVED) return MOVED_COLOR;
  return heat === FREE_CELL ? FREE_COLOR : heat === OTHER_CELL ? OTHER_COLOR : HEAT_COLORS[heat];
}
