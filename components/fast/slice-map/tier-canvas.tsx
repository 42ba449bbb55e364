import { useEffect, useRef, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { useIsWide } from '@/components/ui/use-is-wide';
import { TIER_LABELS } from '@/engine/drives/tiers';
import { CellFlag } from '@/engine/fast/insight/slice-cells';
import type { TierMap } from '@/engine/fast/insight/slice-map';
import { PLANNED_COLOR, cellColor } from './colors';

const WIDE_COLUMNS = 96;
/** Fewer to a row, so that a cell stays large enough to click. */
const NARROW_COLUMNS = 64;
export const MOST_CELLS = WIDE_COLUMNS * 18;
/** Drawn larger than it is shown, so that it stays sharp at any width. */
const CELL_PX = 20;
const FILL_PX = 17;

function keySteps(columns: number): Record<string, number | undefined> {
  return { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns };
}

interface TierCanvasProps {
  map: TierMap;
  showsPlan: boolean;
  selectedCell: number | null;
  onSelect(cell: number): void;
}

export function TierCanvas({ map, showsPlan, selectedCell, onSelect }: TierCanvasProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const columns = useIsWide() ? WIDE_COLUMNS : NARROW_COLUMNS;
  const rows = Math.ceil(map.heat.length / columns);
  useEffect(
    () => draw(canvas.current!.getContext('2d')!, map, showsPlan),
    [map, showsPlan, columns],
  );

  const select = (cell: number): void => {
    if (cell >= 0 && cell < map.heat.length) onSelect(cell);
  };
  const selectUnderPointer = ({ clientX, clientY, currentTarget }: MouseEvent): void => {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    const cellsAlong = (pixels: number): number => Math.floor((pixels * columns) / width);
    select(cellsAlong(clientY - top) * columns + cellsAlong(clientX - left));
  };
  const moveSelection = (event: KeyboardEvent): void => {
    const step = keySteps(columns)[event.key];
    if (step === undefined) return;
    event.preventDefault();
    select(selectedCell === null ? 0 : selectedCell + step);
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
        width={columns * CELL_PX}
        height={rows * CELL_PX}
        className="block w-full"
      />
      {selectedCell !== null && (
        <div
          className="pointer-events-none absolute outline-2 outline-offset-1 outline-ink"
          style={{
            left: `${(100 * (selectedCell % columns)) / columns}%`,
            top: `${(100 * Math.floor(selectedCell / columns)) / rows}%`,
            width: `${100 / columns}%`,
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
  const columns = context.canvas.width / CELL_PX;
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  heat.forEach((level, cell) => {
    const x = (cell % columns) * CELL_PX;
    const y = Math.floor(cell / columns) * CELL_PX;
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
