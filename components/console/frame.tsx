import { Suspense, type ReactNode } from 'react';
import { Bell, ListChecks, Settings, type LucideIcon } from 'lucide-react';
import { useCommonView } from '@/components/browser/hooks';
import { closeTool, useTool } from '@/components/browser/tools';
import { DialogBoundary } from '@/components/ui/dialog/dialog-boundary';
import { Loading } from '@/components/ui/layout';
import { Link } from '@/components/ui/link';
import { HealthStatus } from '@/components/ui/status';
import { Tooltip } from '@/components/ui/tooltip';
import type { Health } from '@/engine/core/alerts';
import { plural } from '@/engine/core/units';
import { Navigation, type NavigationGroup } from './navigation';
import { PaletteButton } from './palette';
import { useConsolePaths } from './paths';
import { UserMenu } from './user-menu';

interface FrameProps {
  model: string;
  systemName: string;
  health: Health;
  navigation: NavigationGroup[];
  settingsPath: string;
  /** Rendered while the command palette is open, so that it loads its objects only then. */
  palette: ReactNode;
  children: ReactNode;
}

/** A console's top bar and left pane. */
export function ConsoleFrame({
  model,
  systemName,
  health,
  navigation,
  settingsPath,
  palette,
  children,
}: FrameProps): ReactNode {
  const paths = useConsolePaths();
  const isSearching = useTool() === 'search';
  const jobs = useCommonView('jobs').filter(({ state }) => state === 'running').length;
  const alerts = useCommonView('alerts').filter(({ acknowledged }) => !acknowledged).length;
  return (
    <>
      <header className="flex h-12 shrink-0 items-center gap-3 border-b bg-surface pr-3 pl-4">
        <span className="text-base font-semibold whitespace-nowrap">{model}</span>
        <span className="truncate text-muted">{systemName}</span>
        <span className="rounded-full border px-2 py-0.5 text-xs text-muted">Emulated</span>
        <a href="#content" className="sr-only text-accent focus:not-sr-only">
          Skip to content
        </a>
        <div className="ml-auto flex items-center gap-1">
          <PaletteButton />
          <span className="mx-2 flex gap-2 text-muted">
            System status
            <span className="text-ink">
              <HealthStatus health={health} />
            </span>
          </span>
          <BarLink
            to={paths.jobs}
            icon={ListChecks}
            label={plural(jobs, 'active job')}
            count={jobs}
          />
          <BarLink
            to={paths.alerts}
            icon={Bell}
            label={plural(alerts, 'unacknowledged alert')}
            count={alerts}
          />
          <BarLink to={settingsPath} icon={Settings} label="Update system settings" />
          <UserMenu />
        </div>
      </header>
      <div className="flex min-h-0 flex-1">
        <Navigation
          label="Console"
          groups={navigation}
          className="w-44 overflow-y-auto border-r bg-surface p-2 pt-3"
        />
        <main
          id="content"
          tabIndex={0}
          className="relative min-w-0 flex-1 overflow-y-auto -outline-offset-2 has-data-bottlenecks:scroll-pb-32"
        >
          <Suspense fallback={<Loading />}>{children}</Suspense>
        </main>
      </div>
      {isSearching && <DialogBoundary onClose={closeTool}>{palette}</DialogBoundary>}
    </>
  );
}

function BarLink({
  to,
  icon: Icon,
  label,
  count = 0,
}: {
  to: string;
  icon: LucideIcon;
  label: string;
  count?: number;
}): ReactNode {
  return (
    <Tooltip text={label}>
      <Link
        to={to}
        aria-label={label}
        className="flex h-8 items-center gap-1 rounded-md px-2 text-muted hover:bg-raised hover:text-ink"
      >
        <Icon aria-hidden className="size-4.5" />
        {count > 0 && (
          <span className="rounded-full bg-accent px-1.5 text-xs font-semibold text-on-accent">
            {count}
          </span>
        )}
      </Link>
    </Tooltip>
  );
}
