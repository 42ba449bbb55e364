import type { ReactNode } from 'react';
import { clsx } from 'clsx';
import { CircleX, Info, TriangleAlert } from 'lucide-react';
import { describeError } from '@/components/browser/errors';

const TONES = {
  info: { icon: Info, name: 'Note', box: 'bg-accent-soft', ink: 'text-accent' },
  warn: { icon: TriangleAlert, name: 'Warning', box: 'bg-warn-soft', ink: 'text-warn' },
  bad: { icon: CircleX, name: 'Error', box: 'bg-bad-soft', ink: 'text-bad' },
};

export function Notice({
  tone,
  children,
}: {
  tone: keyof typeof TONES;
  children: ReactNode;
}): ReactNode {
  const { icon: Icon, name, box, ink } = TONES[tone];
  return (
    <div
      role={tone === 'bad' ? 'alert' : 'note'}
      className={clsx('flex gap-2.5 rounded-md px-3 py-2.5', box)}
    >
      <Icon role="img" aria-label={name} className={clsx('mt-0.5 size-4 shrink-0', ink)} />
      <p className="min-w-0 wrap-anywhere">{children}</p>
    </div>
  );
}

export function ErrorNotice({ error }: { error: Error | null }): ReactNode {
  return error && <Notice tone="bad">{describeError(error)}</Notice>;
}

export function Warnings({ warnings = [] }: { warnings?: string[] }): ReactNode {
  return warnings.map((warning, index) => (
    <Notice key={index} tone="warn">
      {warning}
    </Notice>
  ));
}
