import { describe, expect, it } from 'vitest';
import { GB, MB } from '@/engine/core/units';
import { checkInvariants } from '@/tests/support/invariants';
import { probe } from '@/tests/support/io';
import { createLab, type TestLab, type UnityCommand } from '@/tests/support/lab';
import { expectNear } from '@/tests/support/matchers';
import {
  SMALL_SAS,
  addEveryKind,
  addLun,
  addPool,
  analyse,
  relocate,
  spread,
  startLoad,
  tieredLab,
} from '@/tests/support/storage';

/** What is changed, and the resource that holds its data. */
const KINDS = [
  ['a', 'lun', 'lun', 'a'],
  ['group', 'consistencyGroup', 'group', 'a'],
  ['files', 'fileSystem', 'fileSystem', 'files'],
  ['vmfs', 'datastore', 'datastore', 'vmfs'],
  ['nfs', 'datastore', 'datastore', 'nfs'],
  ['vvols', 'datastore', 'datastore', 'vvol'],
  ['vvol', 'vvol', 'vvol', 'vvol'],
];
const everyKind = () => addEveryKind(tieredLab());
const names = (lab: TestLab) => lab.view('storage').map(({ name }) => name);

describe.each(KINDS)('"%s", a %s', (name, noun, field, data) => {
  const command = (verb: string, fields = {}) =>
    ({ type: `${noun}.${verb}`, [field]: name, ...fields }) as UnityCommand;

  it('takes a 256 MB slice of the shared pool on its first write', () => {
    const lab = everyKind();
    const before = lab.pool().usedBytes;
    for (const op of ['read', 'write', 'write'] as const) probe(lab, { target: data, op });
    expect([lab.storage(data).allocatedBytes, lab.pool().usedBytes - before]).toEqual([
      256 * MB,
      256 * MB,
    ]);
  });

  it('takes a tiering policy, which places new slices and moves old ones', () => {
    const lab = everyKind();
    lab.run({ type: 'storage.fill', target: data, sizeGB: 4 });
    lab.run(command('modify', { tieringPolicy: 'lowest' }));
    lab.run({ type: 'storage.fill', target: data });
    expect(spread(lab, data)).toEqual([16, 0, 24]);
    expect(spread(relocate(analyse(lab)), data)).toEqual([0, 0, 40]);
  });

  it('takes a workload, which stops when it is deleted', () => {
    const lab = everyKind();
    const before = lab.pool().usedBytes;
    startLoad(lab, { target: name, iops: 500, prefill: true });
    expectNear(lab.advance('2m').summary('1m', data).iops, 500, 0.01);
    if (name === 'vvols') lab.run({ type: 'vvol.delete', vvol: 'vvol' });
    lab.run(command('delete'));
    expect(names(lab)).not.toContain(data);
    expect([lab.advance('2m').summary('1m').iops, lab.pool().usedBytes]).toEqual([0, before]);
    checkInvariants(lab.state);
  });

  it('is refused new space by a full pool, and shows it', () => {
    const lab = everyKind();
    const { id } = lab.run({ type: 'pool.fill', pool: 'pool' });
    const write = { type: 'io.probe', target: data, op: 'write', offsetBytes: 0 } as const;
    expect(lab.refusal(write).code).toBe('pool_full');
    startLoad(lab, { target: name, iops: 2000, readShare: 0 });
    const { failedWriteIops, writeIops } = lab.advance('10m').summary('9m', data);
    expect(writeIops).toBeGreaterThan(1000);
    expectNear(failedWriteIops, writeIops, 0.05);
    const health = () =>
      [...lab.view('storage'), ...lab.view('consistency-groups')].find(
        (each) => each.name === name,
      )!.health.state;
    expect([health(), lab.activeAlerts()]).toEqual(['critical', ['critical pool_1']]);
    expect(lab.faultMarkers()).toMatchObject([{ label: 'Pool pool full' }]);

    lab.run({ type: 'lun.delete', lun: id! });
    lab.run(write);
    expect([health(), lab.activeAlerts()]).toEqual(['ok', []]);
  });

  it('has no policy without the license, and a name that no other storage can take', () => {
    const lab = addEveryKind(addPool(createLab({ options: { licensed: false } }), [SMALL_SAS]));
    expect(lab.refusal(command('modify', { tieringPolicy: 'auto' })).code).toBe('not_licensed');
    expect(lab.storage(data).tieringPolicy).toBeNull();
    expect(lab.refusal(command('modify', { name: 'nas' })).code).toBe('nas_server_name_in_use');
    expect(lab.refusal({ type: 'nasServer.create', name, pool: 'pool' }).code).toMatch(
      /name_in_use$/,
    );
  });
});

describe('thick storage', () => {
  it.each([
    { type: 'fileSystem.create', pool: 'pool', nasServer: 'nas' },
    { type: 'datastore.create', pool: 'pool' },
    { type: 'datastore.create', pool: 'pool', datastoreType: 'NFS', nasServer: 'nas' },
    { type: 'vvol.create', datastore: 'vvols' },
  ] as const)('from %j takes its slices at once, or is refused', (fields) => {
    const lab = everyKind();
    lab.run({ ...fields, name: 'thick', sizeGB: 5.1, thin: false });
    expect(lab.storage('thick').allocatedBytes).toBe(5.25 * GB);
    lab.run({ type: 'pool.fill', pool: 'pool' });
    expect(lab.refusal({ ...fields, name: 'more', sizeGB: 5, thin: false }).code).toBe('pool_full');
    expect(lab.storage('thick').health.state).toBe('ok');
  });
});

describe('filling a pool', () => {
  it('is offered only when it would be accepted', () => {
    const lab = createLab({ model: 'UnityVSA' });
    lab.run({ type: 'virtualDrives.add', backing: 'SAS', sizeGB: 100 });
    lab.run({
      type: 'pool.create',
      name: 'pool',
      virtualDrives: [{ drive: 'vdisk_1', tier: 'capacity' }],
    });
    addLun(lab, 1, { count: 64 });
    expect(lab.pool().refusals.fill).toEqual(lab.refusal({ type: 'pool.fill', pool: 'pool' }));
  });
});

describe('a consistency group', () => {
  function grouped(): TestLab {
    const lab = addLun(addLun(tieredLab(), 10), 30, { name: 'big' });
    lab.run({
      type: 'consistencyGroup.create',
      name: 'group',
      luns: ['lun', 'big'],
      tieringPolicy: 'highest',
    });
    return lab;
  }

  it('sums its LUNs, and shows a policy only while they share one', () => {
    const lab = grouped();
    expect(lab.view('consistency-groups')).toMatchObject([
      { sizeBytes: 40 * GB, allocatedBytes: 40 * GB, tieringPolicy: 'highest' },
    ]);
    lab.run({ type: 'lun.modify', lun: 'big', tieringPolicy: 'auto' });
    expect(lab.view('consistency-groups')[0].tieringPolicy).toBeNull();
  });

  it('divides a workload by the sizes of its LUNs', () => {
    const lab = grouped();
    startLoad(lab, { target: 'group', iops: 400 });
    expectNear(lab.advance('2m').summary('1m', 'lun').iops, 100, 0.01);
    expectNear(lab.summary('1m', 'big').iops, 300, 0.01);
  });

  it('gives a LUN that joins it the policy and hosts that its LUNs share', () => {
    const lab = addLun(grouped(), 5, { name: 'late' });
    lab.run({ type: 'host.create', name: 'both', luns: ['lun', 'big'] });
    lab.run({ type: 'host.create', name: 'one', luns: ['lun'] });
    lab.run({ type: 'consistencyGroup.modify', group: 'group', luns: ['lun', 'big', 'late'] });
    expect(lab.lun('late')).toMatchObject({ tieringPolicy: 'highest', hosts: [{ name: 'both' }] });
  });

  it('shares no LUN with another, and deletes only those that it still has', () => {
    const lab = grouped();
    expect(
      lab.refusal({ type: 'consistencyGroup.create', name: 'other', luns: ['big'] }).code,
    ).toBe('lun_in_group');
    lab.run({ type: 'consistencyGroup.modify', group: 'group', luns: ['lun'] });
    lab.run({ type: 'consistencyGroup.delete', group: 'group' });
    expect(lab.view('luns')).toMatchObject([{ name: 'big', parent: null }]);
  });
});

describe('file and VMware storage', () => {
  const space = { name: 'new', pool: 'pool', sizeGB: 10 };

  it.each([
    ['nas_server_not_found', { type: 'fileSystem.create', ...space, nasServer: 'files' }],
    [
      'file_system_too_small',
      { type: 'fileSystem.create', ...space, nasServer: 'nas', sizeGB: 2.9 },
    ],
    ['invalid_input', { type: 'datastore.create', ...space, datastoreType: 'NFS' }],
    ['invalid_input', { type: 'datastore.create', ...space, nasServer: 'nas' }],
    ['always_thin', { type: 'datastore.create', ...space, datastoreType: 'vVol', thin: false }],
    ['not_vvol_datastore', { type: 'vvol.create', name: 'new', datastore: 'vmfs', sizeGB: 1 }],
    ['datastore_full', { type: 'vvol.create', name: 'new', datastore: 'vvols', sizeGB: 191 }],
    ['datastore_full', { type: 'vvol.modify', vvol: 'vvol', sizeGB: 201 }],
    ['resource_in_use', { type: 'nasServer.delete', nasServer: 'nas' }],
    ['resource_in_use', { type: 'datastore.delete', datastore: 'vvols' }],
    ['lun_not_found', { type: 'lun.delete', lun: 'files' }],
    ['lun_not_found', { type: 'workload.start', target: 'nas', profile: 'oltp' }],
  ])('answers %s to %j', (code, command) => {
    expect(everyKind().refusal(command).code).toBe(code);
  });

  it('takes pool space for a NAS server, and subscribes a vVol only through its datastore', () => {
    expect(everyKind().pool()).toMatchObject({ usedBytes: 2 * GB, subscribedBytes: 242 * GB });
  });

  it("gives a new vVol its datastore's policy, and counts its space there", () => {
    const lab = everyKind();
    lab.run({ type: 'datastore.modify', datastore: 'vvols', tieringPolicy: 'lowest' });
    lab.run({ type: 'vvol.create', name: 'new', datastore: 'vvols', sizeGB: 190, thin: false });
    expect(spread(lab, 'vvols')).toEqual([0, 0, 760]);
  });
});

describe('a host', () => {
  const access = (lab: TestLab) =>
    lab.view('hosts')[0].luns.map(({ name, hlu }) => `${hlu} ${name}`);

  it('keeps the number of each LUN, and gives a new one the lowest free', () => {
    const lab = everyKind();
    lab.run({ type: 'host.create', name: 'host', luns: ['a', 'vmfs'] });
    lab.run({ type: 'host.modify', host: 'host', luns: ['vmfs'] });
    expect(access(addLun(lab, 1, { hosts: ['host'] }))).toEqual(['1 vmfs', '0 lun']);
    expect([lab.lun().hosts, lab.lun('a').hosts]).toMatchObject([[{ name: 'host' }], []]);
  });

  it('reaches only block storage', () => {
    const lab = everyKind();
    lab.run({ type: 'host.create', name: 'host' });
    for (const name of ['files', 'nfs', 'vvol'])
      expect(lab.refusal({ type: 'host.modify', host: 'host', luns: [name] }).code).toBe(
        'lun_not_found',
      );
    expect(lab.refusal({ type: 'datastore.modify', datastore: 'nfs', hosts: ['host'] }).code).toBe(
      'not_block',
    );
  });

  it('gains access through a group, and cannot be deleted until it has none', () => {
    const lab = everyKind();
    lab.run({ type: 'host.create', name: 'host' });
    lab.run({ type: 'consistencyGroup.modify', group: 'group', hosts: ['host'] });
    expect(lab.refusal({ type: 'host.delete', host: 'host' }).code).toBe('host_has_access');
    expect(lab.run({ type: 'lun.delete', lun: 'a' }).warnings).toEqual([
      '1 host will lose access to "a".',
    ]);
    lab.run({ type: 'host.delete', host: 'host' });
    expect(lab.view('hosts')).toEqual([]);
  });
});
