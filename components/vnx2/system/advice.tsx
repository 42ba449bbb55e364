import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { useView } from '../api';

export function AdviceNotices(): ReactNode {
  return useView('advice').map(({ id, severity, message }) => (
    <Notice key={id} tone={severity === 'warning' ? 'warn' : 'info'}>
      {message}
    </Notice>
  ));
}
