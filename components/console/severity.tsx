import type { ReactNode } from 'react';
import { Status, type Tone } from '@/components/ui/status';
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
