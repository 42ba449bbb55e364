import { use, type ReactNode } from 'react';
import { clsx } from 'clsx';
import { usePathname } from 'next/navigation';
import { Tabs as Radix } from 'radix-ui';
import { setParams, useParam } from '@/components/browser/location';
import { AskToDiscard } from './dialog/dialog';
import { Loading } from './layout';
import { Link } from './link';
import { ReadBoundary } from './read-boundary';

export interface Tab {
  id: string;
  label: string;
  content: ReactNode;
}

const PARAMS = { page: 'view', dialog: 'tab', tool: 'toolTab' };

interface TabsProps {
  label: string;
  /** False entries are left out, for tabs that depend on a license. */
  tabs: (Tab | false)[];
  /** A dialog's tabs fill it and scroll. Each place has its own parameter, as one may cover another. */
  place: keyof typeof PARAMS;
}

export const TAB =
  '-mb-px border-b-2 border-transparent px-3 py-2 font-medium text-muted -outline-offset-2 hover:text-ink';

/** Sibling pages, drawn as tabs. */
export function PageTabs({
  label,
  pages,
}: {
  label: string;
  pages: { label: string; to: string }[];
}): ReactNode {
  const pathname = usePathname();
  return (
    <nav aria-label={label} className="-mt-2 flex gap-1 border-b">
      {pages.map((page) => (
        <Link
          key={page.to}
          to={page.to}
          aria-current={page.to === pathname ? 'page' : undefined}
          className={`${TAB} aria-[current]:border-accent aria-[current]:text-accent`}
        >
          {page.label}
        </Link>
      ))}
    </nav>
  );
}

export function Tabs({ label, tabs: given, place }: TabsProps): ReactNode {
  const tabs = given.filter((tab) => tab !== false);
  const param = PARAMS[place];
  const wanted = useParam(param);
  const current = tabs.find(({ id }) => id === wanted) ?? tabs[0];
  const inDialog = place !== 'page';
  const ask = use(AskToDiscard);
  const show = (id: string): void => setParams({ [param]: id }, { replace: inDialog });
  return (
    <Radix.Root
      value={current.id}
      onValueChange={(id) => (ask ? ask(() => show(id)) : show(id))}
      // Focus coming back from the question must not ask it again.
      activationMode={ask ? 'manual' : 'automatic'}
      className="flex min-h-0 flex-1 flex-col"
    >
      <Radix.List
        aria-label={label}
        // The press that raises the question must not take focus from it.
        onMouseDown={(event) => ask && event.preventDefault()}
        className={clsx('flex gap-1 border-b', inDialog && 'px-3')}
      >
        {tabs.map((tab) => (
          <Radix.Trigger
            key={tab.id}
            value={tab.id}
            className={`${TAB} aria-selected:border-accent aria-selected:text-accent`}
          >
            {tab.label}
          </Radix.Trigger>
        ))}
      </Radix.List>
      <Radix.Content
        key={current.id}
        value={current.id}
        className={clsx(
          'flex min-h-0 flex-1 flex-col gap-5 -outline-offset-2 *:shrink-0',
          inDialog ? 'overflow-y-auto p-5' : 'pt-4',
        )}
      >
        <ReadBoundary loading={<Loading />}>{current.content}</ReadBoundary>
      </Radix.Content>
    </Radix.Root>
  );
}
