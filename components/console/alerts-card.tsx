import type { ReactNode } from 'react';
import { BellOff } from 'lucide-react';
import { useCommonView } from '@/components/browser/hooks';
import { useTimeFormat } from '@/components/browser/time-format';
import { Card, EmptyState } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { StatusIcon } from '@/components/ui/status';
import { useConsolePaths } from './paths';
import { SEVERITIES } from './severity';

const ALERTS_SHOWN = 4;

/** Active alerts first, then the newest that nobody has acknowledged. */
export function AlertsCard({ className }: { className?: string }): ReactNode {
  const paths = useConsolePaths();
  const time = useTimeFormat();
  const alerts = useCommonView('alerts')
    .filter((alert) => alert.active || !alert.acknowledged)
    .sort((a, b) => Number(b.active) - Number(a.active));
  return (
    <Card
      title="System Alerts"
      className={className}
      actions={<Link to={paths.alerts}>All alerts</Link>}
    >
      {alerts.length === 0 ? (
        <EmptyState icon={BellOff} title="Nothing needs your attention" />
      ) : (
        <ul className="flex flex-col gap-2.5">
          {alerts.slice(0, ALERTS_SHOWN).map(({ id, severity, message, raisedAt }) => (
            <li key={id} className="flex gap-2">
              <StatusIcon tone={SEVERITIES[severity].tone} className="mt-0.5 size-4" />
              <div className="min-w-0">
                <Link to={paths.alert(id)} className="wrap-anywhere hover:underline">
                  {message}
                </Link>
                <div className="text-xs text-muted">
                  {SEVERITIES[severity].label}, {time.dayAndTime(raisedAt)}
                </div>
              </div>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
