import type { ReactNode } from 'react';
import { DeadEnd } from '@/components/lab/dead-end';

export default function NotFound(): ReactNode {
  return <DeadEnd title="There is no such page" />;
}
