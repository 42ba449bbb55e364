import type { ReactNode } from 'react';

/** An exercise's text. It is never markup: only `code` and **names on screen** are set apart. */
export function Prose({
  className,
  children,
}: {
  className?: string;
  children: string;
}): ReactNode {
  const parts = children.split(/(`[^`]+`|\*\*[^*]+\*\*)/).map((part, index) => {
    if (index % 2 === 0) return part;
    return part.startsWith('`') ? (
      <code key={index} className="rounded-sm bg-raised px-1 font-mono text-[0.92em]">
        {part.slice(1, -1)}
      </code>
    ) : (
      <strong key={index} className="font-semibold">
        {part.slice(2, -2)}
      </strong>
    );
  });
  return <p className={className}>{parts}</p>;
}
