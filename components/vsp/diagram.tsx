import { Fragment, type ReactNode } from 'react';
import { clsx } from 'clsx';
import { tinted } from '@/components/console/shelf';
import { Status } from '@/components/ui/status';
import { SIDES } from '@/engine/systems/vsp/terms';
import type { ControllerView, GroupView } from '@/engine/systems/vsp/views';
import { useView } from './api';

interface DiagramProps {
  /** What a working controller's box holds, under its name. */
  controller(controller: ControllerView): ReactNode;
  /** Those for which it gives nothing are left out. */
  group(group: GroupView): ReactNode;
}

/** The controllers: a row for each CBX pair, with its drives beneath, and a column for each cache side. */
export function Diagram({ controller: contents, group: chip }: DiagramProps): ReactNode {
  const [{ cbxPairs, power }, controllers, groups] = [
    useView('system'),
    useView('controllers'),
    useView('parity-groups'),
  ];
  const box = (controller: ControllerView): ReactNode => (
    <li
      key={controller.id}
      aria-label={controller.name}
      className={clsx(
        'flex min-w-0 flex-1 flex-col gap-1.5 rounded-md border p-2 text-xs',
        controller.state === 'up' ? 'bg-surface' : 'bg-bad-soft',
      )}
    >
      <span className="text-sm font-medium">{controller.name}</span>
      {controller.state === 'up' ? (
        contents(controller)
      ) : (
        <Status tone="bad">{controller.state === 'failed' ? 'Failed' : 'No power'}</Status>
      )}
    </li>
  );
  return (
    <div className="flex flex-col gap-2">
      <div className="grid grid-cols-2 gap-4 px-2">
        {SIDES.map((side) => (
          <Status key={side} tone={power[side] ? 'good' : 'bad'}>
            Side {side}
            {!power[side] && ', no power'}
          </Status>
        ))}
      </div>
      {Array.from({ length: cbxPairs }, (_, pair) => (
        <div
          key={pair}
          role="group"
          aria-label={`CBX pair ${pair}`}
          className="flex flex-col gap-2 rounded-lg bg-raised p-2"
        >
          <div className="grid grid-cols-2 gap-4">
            {SIDES.map((side) => (
              <ul key={side} aria-label={`Side ${side}`} className="flex gap-2">
                {controllers.filter((each) => each.cbxPair === pair && each.side === side).map(box)}
              </ul>
            ))}
          </div>
          <div className="flex min-h-6 flex-wrap items-center gap-2 text-xs">
            <span className="font-medium text-muted">CBX pair {pair}</span>
            {groups
              .filter(({ cbxPair }) => cbxPair === pair)
              .map((group) => (
                <Fragment key={group.id}>{chip(group)}</Fragment>
              ))}
          </div>
        </div>
      ))}
    </div>
  );
}

export function Chip({ color, children }: { color: string; children: ReactNode }): ReactNode {
  return (
    <span
      className="w-fit rounded-sm border-l-4 px-1.5 py-0.5"
      style={{ borderColor: color, background: tinted(color) }}
    >
      {children}
    </span>
  );
}
