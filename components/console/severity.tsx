import type { ReactNode } from 'react';
import { Status, type Tone } from '@/components/ui/status';
import { textColumn, type Column } from '@/components/ui/table/columns';
import type { Severity } from '@/engine/core/lab-state';

export const SEVERITIES: Record<Severity, { tone: Tone; label: string }> = {
  critical: { tone: 'bad', label: 'Critical' },
  error: { tone: 'major', label: 'Error' },
  warning: { tone: 'warn', label: 'Warning' },
  info: { tone: 'info', label: 'Information' },
};

export function SeverityStatus({ severity }: { severity: Severity }): ReactNode {
  const { tone, label } = SEVERITIES[severity];
  return <Status tone={tone}>{label}</Status>;
}

export const severityColumn: Column<{ severity: Severity }> = textColumn(
  'Severity',
  ({ severity }) => SEVERITIES[severity].label,
  {
    cell: ({ severity }) => <SeverityStatus severity={severity} />,
  },
);
