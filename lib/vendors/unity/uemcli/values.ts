import { idsOf, type UnityArray } from '../array';
import { PROFILES, diskGroups, driveSlots, raidGroupsOf, virtualDrives } from '../drives';
import { unityJobs } from '../jobs';
import { METRICS } from '../metrics/catalogue';
import { storageResources } from '../storage';

/** What each placeholder of the usage lines can stand for, for completion. */

type Lister = (array: UnityArray) => { id: string; name: string }[];

const resources =
  (type?: string): Lister =>
  (array) =>
    storageResources(array).filter((each) => (type ?? each.type) === each.type);

const NAMED: Record<string, Lister> = {
  pool: (array) => array.view('pools'),
  lun: (array) => array.view('luns'),
  group: (array) => array.view('consistency-groups'),
  'file system': resources('fileSystem'),
  datastore: (array) => array.view('datastores'),
  resource: resources(),
  server: (array) => array.view('nas-servers'),
  snapshot: (array) => array.view('snapshots'),
  host: (array) => array.view('hosts'),
  account: (array) => array.view('users'),
};

export const VALUES: Record<string, (array: UnityArray) => string[]> = {
  ...Object.fromEntries(
    Object.entries(NAMED).flatMap(([noun, list]) => [
      [noun, (array: UnityArray) => idsOf(list(array))],
      [`${noun} name`, (array: UnityArray) => list(array).map(({ name }) => name)],
    ]),
  ),
  user: (array) => array.view('users').map(({ name }) => name),
  'disk group': (array) => idsOf(diskGroups(array)),
  profile: () => idsOf(PROFILES),
  disk: (array) => idsOf([...driveSlots(array), ...virtualDrives(array)]),
  part: (array) => idsOf(array.view('parts')),
  pair: (array) => idsOf(raidGroupsOf(array, null)),
  job: (array) => idsOf(unityJobs(array)),
  alert: (array) => idsOf(array.view('alerts')),
  metric: () => METRICS.map(({ path }) => path),
};
