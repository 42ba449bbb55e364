/** As in a sentence. */
export const RESOURCE_NOUNS = {
  lun: 'LUN',
  fileSystem: 'file system',
  nasServer: 'NAS server',
  datastore: 'datastore',
  vvol: 'vVol',
} as const;
export type ResourceKind = keyof typeof RESOURCE_NOUNS;

/** As in a heading. */
export const RESOURCE_LABELS: Record<ResourceKind, string> = {
  lun: 'LUN',
  fileSystem: 'File System',
  nasServer: 'NAS Server',
  datastore: 'Datastore',
  vvol: 'vVol',
};

export const STORAGE_PROCESSORS = ['SP A', 'SP B'] as const;
export type StorageProcessor = (typeof STORAGE_PROCESSORS)[number];

export function processorId(name: string): string {
  return name.replace(' ', '').toLowerCase();
}
