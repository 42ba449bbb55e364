import type { ReactNode } from 'react';
import { Layers, SquareTerminal, SunMoon, type LucideIcon } from 'lucide-react';
import { usePreferences, useTerminalDrawer } from '@/components/browser/stores';
import { toolParams, type Tool } from '@/components/browser/tools';
import { Button } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { useIsWide } from '@/components/ui/use-is-wide';

const LABELS_FIT_REM = 84;
const ALL_LABELS_FIT_REM = 100;

/** The strip above everything, which belongs to TierLab rather than to the emulated array. */
export function Bar({ children }: { children?: ReactNode }): ReactNode {
  return (
    <section
      aria-label="Lab bar"
      className="relative z-30 flex h-11 shrink-0 items-center gap-1 border-b border-lab-raised bg-lab px-2 text-[0.8125rem] text-lab-ink scheme-dark"
    >
      <Link
        to="/labs"
        className="flex h-8 shrink-0 items-center gap-1.5 rounded-md px-2 font-semibold outline-lab-accent hover:bg-lab-raised"
      >
        <Layers aria-hidden className="size-4 text-lab-accent" />
        <span className={children ? 'max-xl:sr-only' : undefined}>TierLab</span>
      </Link>
      <div className="flex min-w-0 flex-1 items-center gap-1">{children}</div>
      <Button
        variant="lab"
        icon={SunMoon}
        label="Switch between light and dark"
        onClick={switchTheme}
      />
    </section>
  );
}

export function BarDivider(): ReactNode {
  return <span aria-hidden className="mx-1 h-5 w-px shrink-0 bg-lab-raised" />;
}

export function ToolButton({
  tool,
  icon,
  label,
  needsWidth,
}: {
  tool: Tool;
  icon: LucideIcon;
  label: string;
  /** Its label is the first to go. */
  needsWidth?: boolean;
}): ReactNode {
  const isWide = useIsWide(needsWidth ? ALL_LABELS_FIT_REM : LABELS_FIT_REM);
  return (
    <Button variant="lab" icon={icon} to={toolParams(tool)} label={isWide ? undefined : label}>
      {isWide && label}
    </Button>
  );
}

export function TerminalButton(): ReactNode {
  const { state, open, close } = useTerminalDrawer();
  return (
    <Button
      variant="lab"
      icon={SquareTerminal}
      label="Terminal"
      aria-expanded={state === 'open'}
      onClick={state === 'open' ? close : open}
    />
  );
}

function switchTheme(): void {
  const { theme, setTheme } = usePreferences.getState();
  const isDark = theme ? theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  setTheme(isDark ? 'light' : 'dark');
}
