import type { Health } from '@/engine/core/alerts';

export const HEALTH_LEVELS: Record<Health['state'], { value: number; label: string; id: string }> =
  {
    ok: { value: 5, label: 'OK', id: 'ALRT_COMPONENT_OK' },
    warning: { value: 10, label: 'Degraded/Warning', id: 'ALRT_COMPONENT_DEGRADED' },
    major: { value: 20, label: 'Major failure', id: 'ALRT_COMPONENT_FAULTED' },
    critical: { value: 25, label: 'Critical failure', id: 'ALRT_COMPONENT_CRITICAL' },
  };

export const EMPTY_SLOT: Health = { state: 'ok', detail: 'The drive slot is empty.' };
export const DEGRADED_GROUP: Health = {
  state: 'warning',
  detail: 'A drive has failed or is being rebuilt.',
};
