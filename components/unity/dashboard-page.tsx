'use client';

import type { ReactNode } from 'react';
import { Dashboard } from '@/components/fast/dashboard';

export function DashboardPage(): ReactNode {
  return <Dashboard />;
}
