import { createContext, use, type ReactNode } from 'react';
import { clsx } from 'clsx';
import { Hourglass } from 'lucide-react';
import { useViewQuery } from '@/components/browser/hooks';
import type { BottleneckView } from '@/engine/simulation/bottlenecks';
import { formatNumber } from '@/lib/protocol/format';

/** The view that lists a system's targets, and the ids of what holds each one, such as its pool. */
export interface Holders<Target = never> {
  view: string;
  of(target: Target): string[];
}

export const HoldersContext = createContext<Holders | null>(null);

const WHOLE_SYSTEM = 'system';
const SHOWN = 3;

/** The slow targets that have these ids, or are held by something that has. A failed read gives none. */
export function useBottlenecks(ids: string[] = [WHOLE_SYSTEM]): BottleneckView[] {
  const holders = use(HoldersContext);
  const slow = useViewQuery<BottleneckView[]>('bottlenecks', {}).data ?? [];
  const wanted = new Set(ids);
  const isWanted = ({ id }: BottleneckView): boolean => wanted.has(WHOLE_SYSTEM) || wanted.has(id);
  // A list of every target can be long, so it is read only while it could add something.
  const needsHolders = holders !== null && !slow.every(isWanted);
  const targets = useViewQuery<{ id: string }[]>(holders?.view ?? '', needsHolders ? {} : null);
  const held = new Set(
    targets.data
      ?.filter((target) => holders?.of(target as never).some((id) => wanted.has(id)))
      .map(({ id }) => id),
  );
  return slow.filter((row) => isWanted(row) || held.has(row.id));
}

/** Targets that wait for the same thing share a line. The slowest are kept, in an order that does not follow their figures. */
function linesOf(slow: BottleneckView[], most: number): BottleneckView[][] {
  const byMessage = new Map<string, BottleneckView[]>();
  for (const row of slow) byMessage.set(row.message, [...(byMessage.get(row.message) ?? []), row]);
  const lines = [...byMessage.values()];
  const worstMs = (line: BottleneckView[]): number =>
    Math.max(...line.map(({ responseTimeMs }) => responseTimeMs));
  const kept = lines.toSorted((a, b) => worstMs(b) - worstMs(a)).slice(0, most);
  return lines.filter((line) => kept.includes(line));
}

function namesOf(line: BottleneckView[], most: number): string {
  const names = line.slice(0, most).map(({ name }) => name);
  const others = line.length - names.length;
  return names.join(', ') + (others > 0 ? ` and ${formatNumber(others)} more` : '');
}

const PLACES = {
  page: 'sticky bottom-2 rounded-lg border px-3 shadow-sm',
  properties: 'shrink-0 border-t px-5',
  workloads: 'mt-4 rounded-lg border px-3',
};

interface BottlenecksProps {
  /** Targets, or what holds them. The whole system by default. */
  of?: string[];
  place?: keyof typeof PLACES;
}

/**
 * Says what slow targets are waiting for. It can come and go at every step, so it is no live region,
 * and goes last in its page or dialog, where it moves nothing.
 */
export function Bottlenecks({ of, place = 'page' }: BottlenecksProps): ReactNode {
  const slow = useBottlenecks(of);
  if (slow.length === 0) return null;
  const most = place === 'workloads' ? Infinity : SHOWN;
  const lines = linesOf(slow, most);
  const others = slow.length - lines.flat().length;
  const isInTitle = place === 'properties' && slow.every(({ id }) => id === of?.[0]);
  return (
    <section
      aria-label="Bottlenecks"
      data-bottlenecks
      className={clsx('flex gap-2.5 bg-warn-soft py-2', PLACES[place])}
    >
      <Hourglass aria-hidden className="mt-0.5 size-4 shrink-0 text-warn" />
      <div className="min-w-0 wrap-anywhere">
        {lines.map((line) => (
          <p key={line[0].id}>
            {!isInTitle && <span className="font-medium">{namesOf(line, most)}: </span>}
            {line[0].message}
          </p>
        ))}
        {others > 0 && (
          <p>
            {formatNumber(others)} more {others === 1 ? 'is' : 'are'} slow. Workloads, in the lab
            bar, lists them all.
          </p>
        )}
      </div>
    </section>
  );
}
