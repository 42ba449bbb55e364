import type { ReactNode } from 'react';
import { Status, type Tone } from '@/components/ui/status';
import type { FastCacheState } from '@/engine/fast/cache/fast-cache';
import type { PairView } from '@/engine/fast/views/cache';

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

export const PAIR_STATES: Record<PairView['state'], { tone: Tone; label: string }> = {
  binding: { tone: 'busy', label: 'Being added' },
  active: { tone: 'good', label: 'OK' },
  degraded: { tone: 'warn', label: 'Degraded' },
  draining: { tone: 'busy', label: 'Being removed' },
};

export function PairStatus({ state }: { state: PairView['state'] }): ReactNode {
  return <Status tone={PAIR_STATES[state].tone}>{PAIR_STATES[state].label}</Status>;
}
