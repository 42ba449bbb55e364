import { useEffect, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { TIER_LABELS } from '@/engine/drives/tiers';
import { CellFlag } from '@/engine/fast/insight/slice-cells';
import type { TierMap } from '@/engine/fast/insight/slice-map';
import { PLANNED_COLOR, cellColor } from './colors';

const COLUMNS = 96;
export const MOST_CELLS = COLUMNS * 18;
/** Drawn larger than it is shown, so that it stays sharp at any width. */
const CELL_PX = 20;
const FILL_PX = 17;

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -COLUMNS,
  ArrowDown: COLUMNS,
};

interface TierCanvasProps {
  map: TierMap;
  showsPlan: boolean;
  selectedCell: number | null;
  onSelect(cell: number): void;
}

export function TierCanvas({ map, showsPlan, selectedCell, onSelect }: TierCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const rows = Math.ceil(map.heat.length / COLUMNS);
  useEffect(() => draw(canvas.current!.getContext('2d')!, map, showsPlan), [map, showsPlan]);

  const select = (cell: number): void => onSelect(Math.max(0, Math.min(map.heat.length - 1, cell)));
  const selectUnderPointer = ({ clientX, clientY, currentTarget }: MouseEvent): void => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const cellsAlong = (pixels: number): number => Math.floor((pixels * COLUMNS) / width);
    select(cellsAlong(clientY - top) * COLUMNS + cellsAlong(clientX - left));
  };
  const moveSelection = (event: KeyboardEvent): void => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    select(selectedCell === null ? 0 : selectedCell + KEY_STEPS[event.key]);
  };

  return (
    <div
      role="application"
      aria-label={`${TIER_LABELS[map.tier]} slices`}
      title="Click a cell, or choose one with the arrow keys."
      tabIndex={0}
      onClick={selectUnderPointer}
      onKeyDown={moveSelection}
      className="relative cursor-crosshair"
    >
      <canvas
        ref={canvas}
        width={COLUMNS * CELL_PX}
        height={rows * CELL_PX}
        className="block w-full"
      />
      {selectedCell !== null && (
        <div
          className="pointer-events-none absolute outline-2 outline-offset-1 outline-ink"
          style={{
            left: `${(100 * (selectedCell % COLUMNS)) / COLUMNS}%`,
            top: `${(100 * Math.floor(selectedCell / COLUMNS)) / rows}%`,
            width: `${100 / COLUMNS}%`,
            height: `${100 / rows}%`,
          }}
        />
      )}
    </div>
  );
}

function draw(
  context: CanvasRenderingContext2D,
  { heat, flags }: TierMap,
  showsPlan: boolean,
): void {
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  heat.forEach((level, cell) => {
    const x = (cell % COLUMNS) * CELL_PX;
    const y = Math.floor(cell / COLUMNS) * CELL_PX;
    context.fillStyle = cellColor(level, flags[cell]);
    context.fillRect(x, y, FILL_PX, FILL_PX);
    if (showsPlan) drawPlan(context, x, y, flags[cell]);
  });
}

/** A triangle that points the way, or a bar for a move within the tier. */
function drawPlan(context: CanvasRenderingContext2D, x: number, y: number, flags: number): void {
  const [near, middle, far] = [3, FILL_PX / 2, FILL_PX - 3];
  context.fillStyle = PLANNED_COLOR;
  if (flags & (CellFlag.PlannedUp | CellFlag.PlannedDown)) {
    const [tip, base] = flags & CellFlag.PlannedUp ? [near, far] : [far, near];
    context.beginPath();
    context.moveTo(x + middle, y + tip);
    context.lineTo(x + near, y + base);
    context.lineTo(x + far, y + base);
    context.fill();
  } else if (flags & CellFlag.PlannedWithin) {
    context.fillRect(x + near, y + middle - 2, far - near, 4);
  }
}
