import type { ReactNode } from 'react';
import { clsx } from 'clsx';
import { shareOf } from '@/lib/protocol/format';

export interface Segment {
  label: string;
  value: number;
  color: string;
}

interface BarProps {
  segments: Segment[];
  total: number;
  className?: string;
}

/** A picture of figures that are also written beside it, so readers skip it. */
export function Bar({ segments, total, className = 'h-2' }: BarProps): ReactNode {
  return (
    <div aria-hidden className={clsx('flex overflow-hidden rounded-sm bg-line', className)}>
      {segments.map(({ label, value, color }, index) => (
        <div
          key={index}
          title={label}
          style={{ width: `${100 * shareOf(value, total)}%`, background: color }}
        />
      ))}
    </div>
  );
}

interface ProgressProps {
  label: string;
  /** Null when the end is not known. */
  percent: number | null;
  className?: string;
  fillClassName?: string;
}

export function Progress({
  label,
  percent,
  className = 'bg-line',
  fillClassName = 'bg-accent',
}: ProgressProps): ReactNode {
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent ?? undefined}
      className={clsx('h-1.5 overflow-hidden rounded-full', className)}
    >
      <div
        className={clsx(
          'h-full transition-[width]',
          percent === null && 'motion-safe:animate-pulse',
          fillClassName,
        )}
        style={{ width: `${percent ?? 100}%` }}
      />
    </div>
  );
}

export function Swatch({ color, children }: { color: string; children: ReactNode }): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 whitespace-nowrap">
      <span aria-hidden className="size-2.5 shrink-0 rounded-xs" style={{ background: color }} />
      {children}
    </span>
  );
}
