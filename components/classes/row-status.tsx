import type { ReactNode } from 'react';
import { Status } from '@/components/ui/status';
import type { RosterRow } from '@/lib/protocol/classes';

export const ROW_STATES = {
  waiting: { tone: 'idle', label: 'Not started' },
  working: { tone: 'info', label: 'Started' },
  finished: { tone: 'good', label: 'Finished' },
} as const;

export function RowStatus({ state }: Pick<RosterRow, 'state'>): ReactNode {
  return <Status tone={ROW_STATES[state].tone}>{ROW_STATES[state].label}</Status>;
}
