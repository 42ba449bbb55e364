import type { Named } from '../../core/objects';

/** The Unity objects that hold no slices of their own. */

/** Its members are the LUNs that name it as their parent. */
export interface ConsistencyGroup extends Named {
  description: string;
}

export const OS_TYPES = ['Linux', 'Windows Server', 'VMware ESXi', 'AIX', 'Solaris'] as const;

export interface Host extends Named {
  description: string;
  osType: (typeof OS_TYPES)[number];
  /** `hlu` is the number that the host sees the LUN by. */
  access: { resourceId: string; hlu: number }[];
}

export interface Snapshot extends Named {
  /** A resource or a consistency group. */
  sourceId: string;
  resourceIds: string[];
  epoch: number;
  takenAtMs: number;
}

export const PROTOCOLS = ['NFS', 'SMB', 'Multiprotocol'] as const;
export const DATASTORE_TYPES = ['VMFS', 'NFS', 'vVol'] as const;
export const STORAGE_PROCESSORS = ['SP A', 'SP B'] as const;

/** What a virtual drive can be stored on, fastest first. */
export const BACKINGS = ['Flash', 'SAS', 'NL-SAS'] as const;
