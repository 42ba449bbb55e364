import type { ReactNode } from 'react';
import { Page } from '@/components/ui/layout';
import { PageTabs } from '@/components/ui/tabs';
import { usePaths } from '../paths';

const HELP =
  'A pool holds thin and thick LUNs in 256 MB slices, which FAST VP moves between its tiers. A RAID group holds Classic LUNs, which stay where they are bound. A disk belongs to only one.';

export function StoragePoolsPage({
  subtitle,
  children,
}: {
  subtitle: string;
  children: ReactNode;
}): ReactNode {
  const paths = usePaths();
  const pages = [
    { label: 'Pools', to: paths.pools },
    { label: 'RAID Groups', to: paths.raidGroups },
  ];
  return (
    <Page title="Storage Pools" subtitle={subtitle} help={HELP}>
      <PageTabs label="Storage Pools" pages={pages} />
      {children}
    </Page>
  );
}
