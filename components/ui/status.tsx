import type { ReactNode } from 'react';
import { clsx } from 'clsx';
import {
  CircleAlert,
  CircleCheck,
  CircleDashed,
  CirclePause,
  CircleX,
  Info,
  LoaderCircle,
  TriangleAlert,
} from 'lucide-react';
import type { Health } from '@/engine/core/alerts';

/** Each tone has its own shape, so that none depends on colour. */
const TONES = {
  good: { icon: CircleCheck, ink: 'text-good' },
  info: { icon: Info, ink: 'text-accent' },
  busy: { icon: LoaderCircle, ink: 'text-accent motion-safe:animate-spin' },
  idle: { icon: CircleDashed, ink: 'text-muted' },
  paused: { icon: CirclePause, ink: 'text-warn' },
  warn: { icon: TriangleAlert, ink: 'text-warn' },
  major: { icon: CircleAlert, ink: 'text-bad' },
  bad: { icon: CircleX, ink: 'text-bad' },
};
export type Tone = keyof typeof TONES;

export function StatusIcon({
  tone,
  className = 'size-4',
}: {
  tone: Tone;
  className?: string;
}): ReactNode {
  const { icon: Icon, ink } = TONES[tone];
  return <Icon aria-hidden className={clsx('shrink-0', ink, className)} />;
}

export function Status({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return (
    <span className="inline-flex items-center gap-1.5 align-top whitespace-nowrap">
      <StatusIcon tone={tone} />
      {children}
    </span>
  );
}

export const HEALTH: Record<Health['state'], { tone: Tone; label: string }> = {
  ok: { tone: 'good', label: 'OK' },
  warning: { tone: 'warn', label: 'Warning' },
  major: { tone: 'major', label: 'Major' },
  critical: { tone: 'bad', label: 'Critical' },
};

export function HealthStatus({
  health,
  explained,
}: {
  health: Health;
  explained?: boolean;
}): ReactNode {
  const { tone, label } = HEALTH[health.state];
  return (
    <span title={health.detail}>
      <Status tone={tone}>{label}</Status>
      {explained && <span className="ml-2 text-muted">{health.detail}</span>}
    </span>
  );
}
