import { EVERY_KIND } from '@/e2e/support/labs';
import { GIB } from './clients';

export const SAS = { id: 'dg_16' };
export const FLASH = { id: 'dg_2' };
export const NL_SAS = { id: 'dg_19' };
export const POOL = { id: 'pool_1' };

export const EMPTY = { scenario: 'unity-empty' };

const { setup, ...system } = EVERY_KIND.scenario as { setup: object[] };

/** Something of every type, under load, with a failed drive and a job running. */
export const EVERYTHING = {
  scenario: {
    ...system,
    setup: [
      ...setup,
      { type: 'datastore.create', name: 'vmfs', pool: 'Bulk', sizeGB: 100, hosts: ['db01'] },
      {
        type: 'datastore.create',
        name: 'nfs',
        pool: 'Bulk',
        sizeGB: 100,
        datastoreType: 'NFS',
        nasServer: 'nas',
      },
      { type: 'snapshot.create', source: 'books', name: 'group', keepSeconds: 86_400 },
      { type: 'snapshot.create', source: 'home', name: 'files' },
      { type: 'snapshot.attach', snapshot: 'group', hosts: [{ host: 'db01' }] },
      {
        type: 'share.create',
        name: 'export',
        fileSystem: 'home',
        hosts: [{ host: 'db01', access: 'root' }],
      },
      { type: 'initiator.create', uid: 'iqn.2026-01.test:db01', host: 'db01' },
      { type: 'hostAddress.create', address: '192.0.2.1', host: 'db01' },
      { type: 'fastCache.create', driveType: 'SAS Flash 2', driveSizeGB: 400, count: 4 },
      { type: 'workload.start', target: 'orders', profile: 'oltp', iops: 1000 },
      { type: 'workload.start', target: 'home', profile: 'fileServer', iops: 200, prefill: true },
      { until: '2026-01-05T11:00:00Z' },
      { type: 'drive.fail', drive: 'dpe_disk_20' },
    ],
  },
};

/** Two tiers, and data that waits to move down. */
export const TIERED = {
  scenario: {
    ...system,
    setup: [
      ...setup.slice(0, 3),
      {
        type: 'pool.create',
        name: 'Gold',
        tiers: [
          { driveType: 'SAS Flash 2', driveSizeGB: 400, count: 5 },
          { driveType: 'SAS', driveSizeGB: 1200, count: 5 },
        ],
      },
      { type: 'lun.create', name: 'logs', pool: 'Gold', sizeGB: 200, thin: false },
      { type: 'lun.modify', lun: 'logs', tieringPolicy: 'lowest' },
      { advance: '1h' },
    ],
  },
};

export function raidGroup(dskGroup: object, numDisks: number, more: object = {}) {
  return { dskGroup, numDisks, raidType: 1, stripeWidth: 5, ...more };
}

export const lun = (name: string, more: object = {}) => ({
  name,
  lunParameters: { pool: POOL, size: 10 * GIB, ...more },
});
export const fileSystem = (name: string, more: object = {}) => ({
  name,
  fsParameters: { pool: POOL, nasServer: { id: 'nas_1' }, size: 5 * GIB, ...more },
});
export const CREATE = 'types/storageResource/action';
