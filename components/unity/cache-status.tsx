import type { ReactNode } from 'react';
import { Status, type Tone } from '@/components/ui/status';
import type { FastCacheState } from '@/engine/fast/cache/fast-cache';

const STATES: Record<FastCacheState, { tone: Tone; label: string }> = {
  none: { tone: 'idle', label: 'Not configured' },
  creating: { tone: 'busy', label: 'Creating' },
  ok: { tone: 'good', label: 'OK' },
  expanding: { tone: 'busy', label: 'Expanding' },
  shrinking: { tone: 'busy', label: 'Shrinking' },
  deleting: { tone: 'busy', label: 'Deleting' },
  degraded: { tone: 'warn', label: 'Degraded' },
};

export function CacheStatus({ state }: { state: FastCacheState }): ReactNode {
  return <Status tone={STATES[state].tone}>{STATES[state].label}</Status>;
}
