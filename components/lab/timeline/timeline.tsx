import type { ReactNode } from 'react';
import { useSuspenseQuery } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { useCommand, useCommonView, type CommonCommand } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { queries } from '@/components/browser/queries';
import { useTimeFormat } from '@/components/browser/time-format';
import { Button } from '@/components/ui/button';
import { toastError } from '@/components/ui/toaster';
import { plural } from '@/engine/core/units';

const ENTRIES_SHOWN = 200;

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(describeValue).join('; ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  return Object.entries(value)
    .map(([name, part]) =>
      part?.constructor === Object
        ? `${name}: (${describeValue(part)})`
        : `${name}: ${describeValue(part)}`,
    )
    .join(', ');
}

/** What is still to come, then what has been done, newest first. */
export function Timeline(): ReactNode {
  const { id, scenario } = useLabIdentity();
  const done = useSuspenseQuery(queries.timeline(id)).data;
  const coming = useCommonView('timed-events');
  const cancel = useCommand<CommonCommand>();
  const hidden = done.length - ENTRIES_SHOWN;
  return (
    <div className="flex min-h-0 flex-col gap-1">
      <h3 className="font-medium">Timeline</h3>
      <ol
        aria-label="Timeline"
        tabIndex={0}
        className="flex-1 divide-y overflow-y-auto rounded-lg border -outline-offset-2"
      >
        {coming.toReversed().map((event) => (
          <Entry key={event.id} {...event} note="To come">
            <Button
              variant="quiet"
              icon={X}
              label={`Cancel ${event.command.type}`}
              runs="event.cancel"
              onClick={() =>
                cancel.mutate({ type: 'event.cancel', event: event.id }, { onError: toastError })
              }
            />
          </Entry>
        ))}
        {done
          .slice(-ENTRIES_SHOWN)
          .toReversed()
          .map((entry) => (
            <Entry key={entry.number} {...entry} />
          ))}
        <li className="px-3 py-2 text-muted">
          {hidden > 0 && `${plural(hidden, 'earlier command')}. `}
          The lab began as the scenario “{scenario}”.
        </li>
      </ol>
    </div>
  );
}

function Entry({
  at,
  command: { type, ...fields },
  note,
  children,
}: {
  at: string;
  command: { type: string };
  note?: string;
  children?: ReactNode;
}): ReactNode {
  const time = useTimeFormat();
  return (
    <li className="flex gap-3 px-3 py-2">
      <div className="w-30 shrink-0 text-muted">
        <time dateTime={at}>{time.dayAndTime(at)}</time>
        {note && <div className="text-xs font-medium text-accent">{note}</div>}
      </div>
      <div className="min-w-0 flex-1">
        <div className="font-medium">{type}</div>
        <div className="text-xs wrap-anywhere text-muted">{describeValue(fields)}</div>
      </div>
      {children}
    </li>
  );
}
