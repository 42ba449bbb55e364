import type { ReactNode } from 'react';
import { Page } from '@/components/ui/layout';
import { PageTabs } from '@/components/ui/tabs';
import { usePaths } from '../paths';

const TABS = {
  pools: 'Tiers & Node Pools',
  policies: 'File Pool Policies',
  compatibilities: 'Compatibilities',
  settings: 'Settings',
};

export function SmartPoolsPage({
  tab,
  help,
  children,
}: {
  tab: keyof typeof TABS;
  help: string;
  children: ReactNode;
}): ReactNode {
  const paths = usePaths();
  const pages = Object.entries(TABS).map(([name, label]) => ({
    label,
    to: paths[name as typeof tab],
  }));
  return (
    <Page title="SmartPools" subtitle={TABS[tab]} help={help}>
      <PageTabs label="SmartPools" pages={pages} />
      {children}
    </Page>
  );
}
