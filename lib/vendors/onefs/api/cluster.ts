import { z } from 'zod';
import { requireNode } from '@/engine/systems/onefs/objects';
import type { DriveView } from '@/engine/systems/onefs/views/hardware';
import { MANUFACTURER, serialOf, uuidOf } from '../../identity';
import { ok, type Answered, type Call } from '../../rest-table';
import { localNode, type OnefsLab } from '../cluster';
import { changed, listOf, readChanges, type Fields, type Table } from './declare';

const SECTOR_BYTES = 512;

const guidOf = (lab: OnefsLab, id: string): string => uuidOf(lab, id).replaceAll('-', '');

function config(lab: OnefsLab): Fields {
  const { name, version, nodes, clock } = lab.state;
  const lnn = localNode(lab);
  return {
    name,
    description: '',
    guid: guidOf(lab, 'system'),
    encoding: 'utf-8',
    join_mode: 'Manual',
    has_quorum: 2 * nodes.filter(({ isUp }) => isUp).length > nodes.length,
    is_compliance: false,
    is_virtual: false,
    is_vonefs: false,
    local_devid: lnn,
    local_lnn: lnn,
    local_serial: serialOf(lab, `node-${lnn}`),
    devices: nodes.map(({ id, isUp }, place) => ({
      devid: place + 1,
      lnn: place + 1,
      guid: guidOf(lab, id),
      is_up: isUp,
    })),
    timezone: { path: clock.timeZone },
    onefs_version: {
      build: `B_${version.replaceAll('.', '_')}`,
      copyright: '',
      reldate: 0,
      revision: '0',
      release: version,
      type: 'Isilon OneFS',
      version: `Isilon OneFS ${version}: emulated by ${MANUFACTURER}`,
    },
  };
}

export function driveRecord(
  lab: OnefsLab,
  { id, bay, mediaType, driveSizeGB, sizeBytes, state }: DriveView,
): Fields {
  return {
    baynum: bay,
    locnstr: `Bay ${bay}`,
    devname: `da${bay}`,
    lnum: bay - 1,
    present: true,
    media_type: mediaType,
    model: `${MANUFACTURER} ${driveSizeGB}GB ${mediaType}`,
    serial: serialOf(lab, id),
    blocks: Math.floor(sizeBytes / SECTOR_BYTES),
    logical_block_length: SECTOR_BYTES,
    purpose: state === 'L3' ? 'L3' : 'STORAGE',
    ui_state: state,
  };
}

function lnnOf({ lab, keys }: Call<OnefsLab>): number {
  return requireNode(lab.state, keys[0]) + 1;
}

function nodeDrives(lab: OnefsLab, lnn: number): Fields {
  const drives = lab.view('drives').filter((drive) => drive.lnn === lnn);
  return { id: lnn, lnn, drives: drives.map((drive) => driveRecord(lab, drive)) };
}

function driveAction(type: 'drive.fail' | 'drive.replace') {
  return (call: Call<OnefsLab>): Answered => {
    readChanges({ smartfail: z.literal(true).optional() }, call.body);
    changed(call.lab, { type, drive: `${lnnOf(call)}:${call.keys[1].replace(/^bay/i, '')}` });
    return { status: 201, body: {} };
  };
}

export const clusterTable: Table = {
  'cluster/config': { GET: ({ lab }) => ok(config(lab)) },
  'cluster/identity': {
    GET: ({ lab }) =>
      ok({
        name: lab.state.name,
        description: '',
        logon: { motd: '', motd_header: '' },
        mttdl_level_msg: 'none',
      }),
  },
  'cluster/nodes': {
    GET: ({ lab }) =>
      listOf(
        'nodes',
        lab.view('nodes').map(({ id, lnn, model }) => ({
          ...nodeDrives(lab, lnn),
          hardware: { model, serial_number: serialOf(lab, id) },
        })),
      ),
  },
  'cluster/nodes/*/drives': { GET: (call) => listOf('nodes', [nodeDrives(call.lab, lnnOf(call))]) },
  'cluster/nodes/*/drives/*/smartfail': { POST: driveAction('drive.fail') },
  'cluster/nodes/*/drives/*/add': { POST: driveAction('drive.replace') },
};
