import type { ReactElement, ReactNode } from 'react';
import { Tooltip as Radix } from 'radix-ui';

/** With no text it shows nothing, but keeps its child mounted, and so keeps focus on it. */
export function Tooltip({
  text,
  onOpenChange,
  children,
}: {
  text?: string;
  onOpenChange?(isOpen: boolean): void;
  children: ReactElement;
}): ReactNode {
  return (
    <Radix.Root onOpenChange={onOpenChange}>
      <Radix.Trigger asChild>{children}</Radix.Trigger>
      {text && (
        <Radix.Content
          sideOffset={6}
          collisionPadding={8}
          className="pointer-events-none z-50 max-w-72 rounded-md bg-lab px-2.5 py-1.5 text-left text-xs font-normal whitespace-normal text-lab-ink shadow-lg ring-1 ring-lab-raised"
        >
          {text}
        </Radix.Content>
      )}
    </Radix.Root>
  );
}
