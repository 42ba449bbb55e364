import type { ReactElement, ReactNode } from 'react';
import { CircleHelp } from 'lucide-react';
import { Popover as Radix } from 'radix-ui';
import { Button } from './button';

interface PopoverProps {
  label: string;
  trigger: ReactElement;
  align?: 'start' | 'end';
  children: ReactNode;
}

export function Popover({ label, trigger, align = 'end', children }: PopoverProps): ReactNode {
  return (
    <Radix.Root>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Content
        aria-label={label}
        align={align}
        sideOffset={4}
        collisionPadding={8}
        className="z-40 max-w-sm rounded-lg border bg-surface p-3 text-sm font-normal text-ink shadow-xl outline-none"
      >
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

/** A short note on a concept, beside its name. */
export function Help({ topic, children }: { topic: string; children: ReactNode }): ReactNode {
  const label = `About ${topic}`;
  return (
    <Popover
      label={label}
      align="start"
      trigger={<Button variant="quiet" icon={CircleHelp} label={label} />}
    >
      <p className="leading-relaxed">{children}</p>
    </Popover>
  );
}
