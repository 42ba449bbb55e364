import { useRef, type ReactNode } from 'react';
import { Copy } from 'lucide-react';
import { Tabs as Radix } from 'radix-ui';
import type { Snippet } from '@/lib/protocol/lab';
import { Button } from './button';
import { TAB } from './tabs';
import { toastDone, toastError } from './toaster';

function reveal(box: HTMLElement | null): void {
  box?.scrollIntoView({ block: 'nearest' });
}

/** Text to run somewhere else, with a button that copies it. */
function CodeBlock({ label, text }: { label: string; text: string }): ReactNode {
  const code = useRef<HTMLElement>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      toastDone('Copied.');
    } catch {
      // Browsers give a clipboard only to pages on localhost or HTTPS.
      getSelection()?.selectAllChildren(code.current!);
      toastError(
        new Error('This page may not use the clipboard. The text is selected: press Ctrl+C.'),
      );
    }
  };
  return (
    <div ref={reveal} className="flex items-start gap-1 rounded-md border bg-raised p-1 pl-3">
      <pre className="min-w-0 flex-1 py-1.5 font-mono text-xs/5 wrap-anywhere whitespace-pre-wrap">
        <code ref={code}>{text}</code>
      </pre>
      <Button variant="quiet" icon={Copy} label={`Copy ${label}`} onClick={copy} />
    </div>
  );
}

/** One thing, said in several languages. `missing` stands in for a snippet that has no text. */
export function Snippets({
  label,
  snippets,
  missing,
}: {
  label: string;
  snippets: Snippet[];
  missing?: ReactNode;
}): ReactNode {
  return (
    <Radix.Root defaultValue={snippets[0].title} className="flex flex-col gap-3">
      <Radix.List aria-label={label} className="flex gap-1 border-b">
        {snippets.map(({ title }) => (
          <Radix.Trigger
            key={title}
            value={title}
            className={`${TAB} aria-selected:border-accent aria-selected:text-accent`}
          >
            {title}
          </Radix.Trigger>
        ))}
      </Radix.List>
      {snippets.map(({ title, text }) => (
        <Radix.Content key={title} value={title}>
          {text === null ? missing : <CodeBlock label={`the ${title} text`} text={text} />}
        </Radix.Content>
      ))}
    </Radix.Root>
  );
}
