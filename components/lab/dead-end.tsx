'use client';

import type { ReactNode } from 'react';
import { Link } from '@/components/ui/link';
import { Bar } from './bar';

/** A whole page that says why there is nothing to show, and where to go instead. */
export function DeadEnd({
  title,
  hint,
  children,
}: {
  title: string;
  hint?: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <>
      <title>{`${title} · TierLab`}</title>
      <Bar />
      <main className="flex flex-1 flex-col items-center justify-center gap-3 p-6 text-center">
        <h1 className="text-xl font-semibold">{title}</h1>
        {hint && <p className="max-w-lg text-muted">{hint}</p>}
        {children}
        <Link to="/labs">Go to the list of labs</Link>
      </main>
    </>
  );
}
