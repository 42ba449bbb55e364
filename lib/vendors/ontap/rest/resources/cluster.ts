import type { JobView } from '@/engine/core/jobs';
import { SECOND_MS } from '@/engine/core/units';
import { VERSION, VERSION_TEXT } from '@/engine/systems/ontap/terms';
import type { ClusterView, DiskView, NodeView } from '@/engine/systems/ontap/views/hardware';
import { MANUFACTURER, serialOf, uuidOf, wwnOf } from '../../../identity';
import { RELEASE, type OntapLab } from '../../cluster';
import { IDENTITY, PATHS, referenceTo, type Resource } from '../declare';

const version = { 'version{full,generation,major,minor}': () => ({ full: RELEASE, ...VERSION }) };

export const cluster: Resource<ClusterView> = {
  path: 'cluster',
  noun: 'cluster',
  key: null,
  rows: (lab) => [lab.view('system')],
  fields: {
    name: ({ name }) => name,
    uuid: (_, lab) => uuidOf(lab, 'cluster'),
    ...version,
    'timezone.name': (_, lab) => lab.state.clock.timeZone,
    san_optimized: () => false,
  },
  unmodelled:
    'certificate configuration_backup contact dns_domains license location management_interfaces metric name_servers ntp_servers peering_policy statistics',
};

export const software: Resource<ClusterView> = {
  path: 'cluster/software',
  noun: 'cluster',
  key: null,
  rows: cluster.rows,
  fields: {
    version: () => VERSION_TEXT,
    'nodes{name,version}': (_, lab) =>
      lab.state.nodes.map(({ name }) => ({ name, version: VERSION_TEXT })),
  },
  unmodelled:
    'action elapsed_duration estimated_duration metrocluster pending_version state status_details update_details validation_results',
};

export const nodes: Resource<NodeView> = {
  path: PATHS.nodes,
  noun: 'node',
  key: 'uuid',
  rows: (lab) => lab.view('nodes'),
  fields: {
    ...IDENTITY,
    model: (_, lab) => lab.state.model,
    serial_number: ({ id }, lab) => serialOf(lab, id),
    system_id: ({ id }, lab) => serialOf(lab, id).slice(-10),
    location: () => '',
    state: () => 'up',
    membership: () => 'member',
    uptime: (_, { state: { clock } }) => Math.floor((clock.nowMs - clock.startMs) / SECOND_MS),
    date: (_, lab) => timeOf(lab.state.clock.nowMs),
    ...version,
    'ha.enabled': () => true,
    'ha.partners{uuid,name}': ({ id }, lab) =>
      lab.state.nodes
        .filter((node) => node.id !== id)
        .map((node) => referenceTo(PATHS.nodes, lab, node)),
  },
  unmodelled: `cluster_interfaces controller external_cache ha.auto_giveback ha.giveback ha.interconnect ha.ports ha.takeover hw_assist
    is_spares_low management_interfaces metric metrocluster nvram owner service_processor statistics storage_configuration vendor_serial_number vm`,
};

export function timeOf(instant: string | number): string {
  return new Date(instant).toISOString().replace(/\.\d+Z$/, '+00:00');
}

const JOB_STATES = {
  queued: 'queued',
  running: 'running',
  completed: 'success',
  failed: 'failure',
  cancelled: 'failure',
};

function messageOf({ state, tasks }: JobView): string {
  const task = tasks.find((each) => each.state === state)?.name;
  if (state === 'completed') return 'success';
  return state === 'running'
    ? task!
    : `The job ${state === 'failed' ? 'failed' : 'was cancelled'} at "${task}".`;
}

const hasFailed = ({ state }: JobView): boolean => JOB_STATES[state] === 'failure';

export const jobs: Resource<JobView> = {
  path: PATHS.jobs,
  noun: 'job',
  key: 'uuid',
  rows: (lab) => lab.view('jobs').toReversed(),
  fields: {
    uuid: ({ id }, lab) => uuidOf(lab, id),
    description: (job) => job.title,
    state: (job) => JOB_STATES[job.state],
    message: messageOf,
    code: (job) => Number(hasFailed(job)),
    start_time: (job) => timeOf(job.startedAt),
    end_time: ({ endedAt }) => endedAt && timeOf(endedAt),
    'error{code,message}': (job) =>
      hasFailed(job) ? { code: '1', message: messageOf(job) } : undefined,
  },
  unmodelled: 'node svm',
};

export const DISK_CLASSES = { SSD: 'solid_state', SAS: 'performance', FSAS: 'capacity' };

const owner = (disk: DiskView, lab: OntapLab): object => referenceTo(PATHS.nodes, lab, disk.node);

export const disks: Resource<DiskView> = {
  path: PATHS.disks,
  noun: 'disk',
  key: 'name',
  rows: (lab) => lab.view('drives'),
  fields: {
    name: (disk) => disk.id,
    uid: ({ id }, lab) => wwnOf(lab, id, 'drive'),
    serial_number: ({ id }, lab) => serialOf(lab, id),
    vendor: () => MANUFACTURER,
    model: (disk) => disk.label,
    type: (disk) => disk.driveType.toLowerCase(),
    class: (disk) => DISK_CLASSES[disk.driveType],
    container_type: (disk) => disk.usage,
    state: (disk) => (disk.usage === 'spare' ? 'spare' : disk.state),
    usable_size: (disk) => disk.usableBytes,
    physical_size: (disk) => disk.physicalBytes,
    rpm: (disk) => disk.rpm || undefined,
    'shelf.uid': ({ stack, shelf }, lab) => serialOf(lab, `shelf ${stack}.${shelf}`).slice(3),
    bay: (disk) => disk.bay,
    pool: (disk) => (disk.state === 'broken' ? 'failed' : 'pool0'),
    'node{uuid,name}': owner,
    'home_node{uuid,name}': owner,
    'aggregates{uuid,name}': ({ aggregates }, lab) =>
      aggregates.length > 0
        ? aggregates.map((each) => referenceTo(PATHS.aggregates, lab, each))
        : undefined,
    'storage_pool{uuid,name}': ({ storagePool }, lab) =>
      storagePool && referenceTo(PATHS.pools, lab, storagePool),
  },
  unmodelled: `bytes_per_sector compliance_standard dr_node drawer effective_type error fips_certified firmware_version key_id local
    outage overall_security paths protection_mode rated_life_used_percent right_size_sector_count sector_count self_encrypting stats virtual`,
  patch(disk, body, lab) {
    const node = body.reference('node', lab.state.nodes, lab);
    return node ? [{ type: 'drive.assign', disks: [disk.id], node: node.id }] : [];
  },
};
