import { useState, type ReactNode } from 'react';
import { useQuery } from '@tanstack/react-query';
import { useLabIdentity } from '@/components/browser/lab-context';
import { queries } from '@/components/browser/queries';
import { OpenPort } from '@/components/lab/connect/open-port';
import { Snippets } from '@/components/ui/code';
import { Loading } from '@/components/ui/layout';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import type { AnyCommand } from '@/lib/protocol/systems';

/** What Finish would do, as a script would say it. */
export function ShowAsCommand({ command }: { command: AnyCommand }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details
      className="border-t pt-3"
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary className="w-fit font-medium text-accent">Show as command</summary>
      {isOpen && <Shown command={command} />}
    </details>
  );
}

function Shown({ command }: { command: AnyCommand }): ReactNode {
  const { data, error } = useQuery(queries.shownCommand(useLabIdentity().id, command));
  if (!data && !error) return <Loading />;
  return (
    <div className="mt-2">
      {!data ? (
        <ErrorNotice error={error} />
      ) : data.note ? (
        <Notice tone="info">{data.note}</Notice>
      ) : (
        <Snippets label="Language" snippets={data.snippets} missing={<OpenPort />} />
      )}
    </div>
  );
}
