import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import NextLink from 'next/link';
import { useSearchParams } from 'next/navigation';
import { setParams, withParams, type Params } from '@/components/browser/location';

/** Another page's address, or changes to this page's query string. */
export type Destination = string | Params;

export interface LinkProps extends Omit<ComponentProps<'a'>, 'href'> {
  to: Destination;
}

const TEXT_LINK = 'text-accent underline-offset-2 hover:underline';

export function Link({ to, className = TEXT_LINK, ...props }: LinkProps): ReactNode {
  const search = useSearchParams().toString();
  if (typeof to === 'string')
    return <NextLink href={to} prefetch={false} className={className} {...props} />;

  const follow = (event: MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    setParams(to);
  };
  return (
    <a href={withParams(search, to) || '?'} onClick={follow} className={className} {...props} />
  );
}
