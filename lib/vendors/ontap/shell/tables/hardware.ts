import type { DiskView, NodeView } from '@/engine/systems/ontap/views/hardware';
import { serialOf, uuidOf } from '../../../identity';
import { RELEASE } from '../../cluster';
import { formatSize } from '../../sizes';
import { grid, indented, type Column } from '../format';
import { name, plain, size, type Table } from '../table';

const DISK_CLASSES = { SSD: 'solid-state', SAS: 'performance', FSAS: 'capacity' };

export const nodes: Table<NodeView> = {
  noun: 'node',
  rows: (lab) => lab.view('nodes'),
  keys: ['node'],
  fields: {
    node: name('Node', 'nodename', (node) => node.name),
    health: plain('Health', () => true),
    eligibility: plain('Eligibility', () => true),
    model: plain('Model', (_, lab) => lab.state.model),
    serialnumber: plain('Serial Number', ({ id }, lab) => serialOf(lab, id)),
    uuid: plain('UUID', ({ id }, lab) => uuidOf(lab, id)),
    partner: plain('HA Partner', (node) => node.partner),
    version: plain('Version', () => RELEASE),
  },
  columns: {
    node: 'Node',
    health: 'Health',
    eligibility: 'Eligibility',
    model: 'Model',
    partner: 'Partner',
  },
};

function containerName({ usage, storagePool, aggregates }: DiskView): string | null {
  if (usage === 'spare') return 'Pool0';
  return usage === 'broken' ? null : (storagePool?.name ?? aggregates.at(0)?.name ?? null);
}

export const disks: Table<DiskView> = {
  noun: 'disk',
  rows: (lab) => lab.view('drives'),
  keys: ['disk'],
  fields: {
    disk: name('Disk', 'disk', (disk) => disk.id),
    'container-type': plain('Container Type', (disk) => disk.usage),
    'container-name': name('Container Name', 'query', containerName),
    owner: name('Owner', 'nodename', (disk) => disk.node.name),
    stack: plain('Stack ID', (disk) => disk.stack),
    shelf: plain('Shelf', (disk) => disk.shelf),
    bay: plain('Bay', (disk) => disk.bay),
    type: plain('Disk Type', (disk) => disk.driveType),
    class: plain('Disk Class', (disk) => DISK_CLASSES[disk.driveType]),
    rpm: plain('Revolutions Per Minute', (disk) => disk.rpm || null),
    'usable-size': size('Usable Size', (disk) => disk.usableBytes),
    'physical-size': size('Physical Size', (disk) => disk.physicalBytes),
    'checksum-compatibility': plain('Checksum Compatibility', (disk) => disk.checksumStyle),
    aggregate: name('Aggregate', 'aggregate', (disk) => disk.aggregates.map((each) => each.name)),
    'storage-pool': name('Storage Pool', 'pool', (disk) => disk.storagePool?.name ?? null),
    'raid-group': plain('RAID Group', (disk) => disk.raidGroup),
    position: plain('Position', (disk) => (disk.usage === 'shared' ? 'shared' : disk.position)),
    state: plain('State', (disk) => (disk.usage === 'spare' ? 'spare' : disk.state)),
    'serial-number': plain('Serial Number', ({ id }, lab) => serialOf(lab, id)),
  },
  columns: {
    disk: 'Disk',
    'usable-size': 'Usable/Size',
    shelf: 'Shelf',
    bay: 'Bay',
    type: 'Disk/Type',
    'container-type': 'Container/Type',
    'container-name': 'Container/Name',
    owner: 'Owner',
  },
};

/** What root-data partitioning takes of a disk. */
const ROOT_SHARE = 1 / 8;

const right = (heading: string): Column => ({ heading, isRight: true });

function spareSection(spares: DiskView[], arePartitioned: boolean, units: string): string[] {
  if (spares.length === 0) return [];
  const usable = arePartitioned ? ['Local/Data/Usable', 'Local/Root/Usable'] : ['Usable/Size'];
  const columns = [
    ...[{ heading: 'Disk' }, { heading: 'Type' }, right('RPM'), { heading: 'Checksum' }],
    ...[...usable.map(right), right('Physical/Size'), { heading: 'Status' }],
  ];
  const rows = spares.map(({ id, driveType, rpm, checksumStyle, usableBytes, physicalBytes }) => {
    const sizes = arePartitioned
      ? [usableBytes * (1 - ROOT_SHARE), usableBytes * ROOT_SHARE]
      : [usableBytes];
    return [
      id,
      driveType,
      String(rpm || '-'),
      checksumStyle,
      ...[...sizes, physicalBytes].map((bytes) => formatSize(bytes, units)),
      'zeroed',
    ];
  });
  return [
    arePartitioned ? '  Root-Data Partitioned Spares' : '  Spare Pool',
    '',
    ...indented(1, grid(columns, rows)),
  ];
}

export const spares: Table<DiskView> = {
  noun: 'spare disk',
  rows: (lab) =>
    lab
      .view('drives')
      .filter(
        ({ usage, isPartitioned }) => usage === 'spare' || (usage === 'shared' && isPartitioned),
      ),
  keys: ['original-owner', 'disk'],
  fields: {
    'original-owner': name('Original Owner', 'nodename', (disk) => disk.node.name),
    disk: disks.fields.disk,
    'disk-type': disks.fields.type,
    'disk-class': disks.fields.class,
    'checksum-style': disks.fields['checksum-compatibility'],
    'usable-size': disks.fields['usable-size'],
    'physical-size': disks.fields['physical-size'],
    'is-disk-shared': plain('Is Disk Shared?', (disk) => disk.isPartitioned),
  },
  columns: {},
  layout: (rows, lab, units) =>
    lab.state.nodes.flatMap((node) => {
      const own = rows.filter((disk) => disk.node.id === node.id);
      const sections = [false, true].flatMap((arePartitioned) =>
        spareSection(
          own.filter((disk) => disk.isPartitioned === arePartitioned),
          arePartitioned,
          units,
        ),
      );
      return own.length > 0 ? ['', `Original Owner: ${node.name}`, ' Pool0', ...sections] : [];
    }),
};
