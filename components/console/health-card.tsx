import type { ReactNode } from 'react';
import { Card, Facts } from '@/components/ui/layout';
import { HEALTH, StatusIcon } from '@/components/ui/status';
import type { Health } from '@/engine/core/alerts';

/** `children` are facts. */
export function SystemHealthCard({
  health,
  version,
  children,
}: {
  health: Health;
  version: string;
  children: ReactNode;
}): ReactNode {
  const { tone, label } = HEALTH[health.state];
  return (
    <Card title="System Health" actions={<span className="text-xs text-muted">{version}</span>}>
      <div className="flex gap-3">
        <StatusIcon tone={tone} className="mt-1 size-8" />
        <div className="min-w-0">
          <div className="text-lg leading-6 font-semibold">{label}</div>
          <p className="wrap-anywhere text-muted">{health.detail}</p>
        </div>
      </div>
      <Facts className="gap-y-1!">{children}</Facts>
    </Card>
  );
}
