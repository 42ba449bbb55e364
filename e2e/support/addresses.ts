import type { Page } from '@playwright/test';
import type { LabClient } from '@/lib/client/lab-client';
import type { LabOptions } from '@/lib/testing/playwright';
import { dialog, field } from './find';
import { EMPTY, crowdBulkPool } from './labs';
import { stepTo } from './wizards';

export interface Address {
  /** After the console's own path, or from the server's root if it starts with `/`. */
  path: string;
  /** The title of the topmost dialog, or else of the page. */
  title: string;
  /** Tells apart entries with one path. */
  state?: string;
  /** By default `STOCKED`. */
  lab?: LabOptions;
  before?(lab: LabClient): Promise<unknown>;
  /** Reaches what has no address of its own, such as a wizard's later step. */
  after?(page: Page): Promise<unknown>;
}

function tabs(path: string, title: string, ids: string[]): Address[] {
  return ids.map((id) => ({ path: `${path}&tab=${id}`, title }));
}

function poolWizardAt(step: string): Address {
  return {
    path: 'pools?dialog=create',
    title: 'Create Pool',
    state: step,
    async after(page) {
      const wizard = dialog(page, 'Create Pool');
      await field(wizard, 'Name').fill('New');
      await stepTo(wizard, 'Tiers');
      await field(wizard, 'Capacity Tier').check();
      await stepTo(wizard, step);
    },
  };
}

const shrinkCache = (lab: LabClient) => lab.command({ type: 'fastCache.shrink', count: 2 });
const POOL = 'pools?dialog=properties&id=pool_1';
const LUN = 'block?dialog=properties&id=sv_1';

/** Every page, tab and dialog. Each is checked by axe in both themes, and for width. */
export const ADDRESSES: Address[] = [
  { path: '', title: 'Dashboard', before: crowdBulkPool },
  { path: '', title: 'Dashboard', state: 'empty', lab: EMPTY },
  { path: 'performance', title: 'Performance' },
  { path: 'performance?dialog=add', title: 'Add Charts' },

  { path: 'pools', title: 'Pools' },
  { path: 'pools?dialog=create', title: 'Create Pool' },
  ...['Tiers', 'Drives', 'Summary'].map(poolWizardAt),
  { path: 'pools?dialog=create&job=N-1', title: 'Create Pool' },
  { path: 'pools?dialog=expand&id=pool_1', title: 'Expand Pool' },
  { path: 'pools?dialog=delete&id=pool_3', title: 'Delete Pool' },
  ...tabs(POOL, 'Gold Properties', ['general', 'drives', 'usage', 'fast-vp']),
  { path: `${POOL}&tab=fast-vp&sub=start-relocation`, title: 'Start Data Relocation' },

  { path: 'block', title: 'Block' },
  { path: 'block?dialog=create', title: 'Create LUNs' },
  { path: 'block?dialog=delete&id=sv_1', title: 'Delete LUN' },
  ...tabs(LUN, 'orders Properties', ['general', 'fast-vp', 'performance']),

  { path: 'settings/fast-cache', title: 'FAST Cache' },
  { path: 'settings/fast-cache?dialog=create', title: 'Create FAST Cache', lab: EMPTY },
  { path: 'settings/fast-cache?dialog=expand', title: 'Expand FAST Cache' },
  { path: 'settings/fast-cache?dialog=shrink', title: 'Shrink FAST Cache' },
  { path: 'settings/fast-cache?dialog=delete', title: 'Delete FAST Cache' },
  { path: 'settings/fast-cache-drives', title: 'FAST Cache Drives' },
  { path: 'settings/fast-vp', title: 'FAST VP' },
  { path: 'settings/fast-vp?dialog=rate', title: 'Modify relocation rate' },
  { path: 'settings/fast-vp?dialog=schedule', title: 'Modify data relocation schedule' },
  { path: 'settings/drives', title: 'Drives' },
  { path: 'settings/drives?dialog=install', title: 'Install Drives' },

  { path: 'jobs', title: 'Jobs', before: shrinkCache },
  { path: 'jobs?dialog=properties&id=N-4', title: 'Job Properties' },
  { path: 'jobs?dialog=delete&id=N-1', title: 'Delete Job' },
  { path: 'alerts', title: 'Alerts', before: crowdBulkPool },
  { path: 'alerts?dialog=properties&id=alert_1', title: 'Alert Details' },
  { path: 'alerts?dialog=delete&id=alert_1', title: 'Delete Alert' },

  { path: 'jobs?tool=workloads', title: 'Workloads' },
  { path: 'jobs?tool=workloads&toolItem=new', title: 'Start Workload' },
  { path: 'jobs?tool=workloads&toolItem=workload_1', title: 'Edit Workload' },

  { path: '/labs', title: 'Labs' },
  { path: '/labs?dialog=create&id=unity-empty', title: 'Create Lab' },
  { path: '/labs?dialog=delete&id=default', title: 'Delete Lab' },
  { path: '/labs/missing/unity', title: 'This lab cannot be opened' },
  { path: '/missing', title: 'There is no such page' },
];
