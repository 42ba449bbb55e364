import { button, dialog, expectRefused, fact, field, figure, link, tab } from './support/find';
import { navigate } from './support/frame';
import { EVERY_KIND } from './support/labs';
import { apply, create, deleteWithData, fillIn } from './support/objects';
import { expectColumn, expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close, finish, stepTo } from './support/wizards';

test.use({ labOptions: EVERY_KIND });

test('a NAS server takes a file system, and cannot be deleted before it', async ({
  page,
  paths,
}) => {
  await open(page, paths.nasServers);
  await create(page, 'Create NAS Server', { Name: 'office', 'Storage Processor': 'SP B' });
  await expectRow(table(page, 'NAS Servers'), { Name: 'office', 'Storage Processor': 'SP B' });

  await link(page, 'File Systems').click();
  await create(page, 'Create File System', {
    Name: 'share',
    'NAS Server': 'office',
    Protocol: 'SMB',
    'Tiering Policy': 'Auto-Tier',
  });
  await link(page, 'share').click();
  const properties = dialog(page, 'share Properties');
  await field(properties, 'Size (GB)').fill('300');
  await apply(properties);
  await close(properties);
  await expectRow(table(page, 'File Systems'), {
    Name: 'share',
    Size: '300.0 GB',
    'NAS Server': 'office',
    Protocol: 'SMB',
    'Tiering Policy': 'Auto-Tier',
  });

  await link(page, 'NAS Servers').click();
  await selectRow(page, 'office');
  await expectRefused(button(page, 'Delete'), /office/);
  await link(page, 'File Systems').click();
  await deleteWithData(page, 'share', 'will return to pool Bulk');
  await link(page, 'NAS Servers').click();
  await selectRow(page, 'office');
  await button(page, 'Delete').click();
  await button(dialog(page, 'Delete NAS Server'), 'Delete').click();
  await expectColumn(table(page, 'NAS Servers'), 'Name', ['nas']);
});

test('a consistency group sets the policy of its LUNs, and takes them when it goes', async ({
  page,
  lab,
  paths,
}) => {
  await lab.command({ type: 'lun.create', name: 'index', pool: 'Bulk', sizeGB: 10 });
  await open(page, paths.consistencyGroups);
  await button(page, 'Create Group').click();
  const wizard = dialog(page, 'Create Consistency Group');
  await field(wizard, 'Name').fill('sales');
  await expectRefused(button(wizard, 'Next'), 'Choose at least one LUN.');
  await expect(field(wizard, 'logs')).toBeHidden();
  await field(wizard, 'orders').check();
  await finish(wizard);
  await close(wizard);

  await link(page, 'sales').click();
  const properties = dialog(page, 'sales Properties');
  await tab(properties, 'LUNs').click();
  await field(properties, 'index').check();
  await apply(properties);
  await tab(properties, 'FAST VP').click();
  await field(properties, 'Tiering Policy').selectOption('Auto-Tier');
  await apply(properties);
  await close(properties);
  await expectRow(table(page, 'Consistency Groups'), {
    Name: 'sales',
    LUNs: '2',
    Size: '110.0 GB',
  });
  await link(page, 'LUNs').click();
  await expectRow(table(page, 'LUNs'), { Name: 'index', 'Tiering Policy': 'Auto-Tier' });

  await link(page, 'Consistency Groups').click();
  await deleteWithData(page, 'sales', 'Its 2 LUNs will be deleted with it.');
  await link(page, 'LUNs').click();
  await expectColumn(table(page, 'LUNs'), 'Name', ['logs']);
});

test("each type of datastore is created, and a vVol starts with its datastore's policy", async ({
  page,
  paths,
}) => {
  await open(page, paths.vmware);
  for (const Type of ['VMFS', 'NFS', 'vVol']) {
    const cells = { Name: `new-${Type}`, Type, 'Tiering Policy': 'Auto-Tier' };
    await create(page, 'Create Datastore', cells);
    await expectRow(table(page, 'Datastores'), cells);
  }

  await link(page, 'Virtual Volumes').click();
  await button(page, 'Create vVol').click();
  const wizard = dialog(page, 'Create vVol');
  await expect(field(wizard, 'Datastore').getByRole('option')).toHaveText(['vms', 'new-vVol']);
  await fillIn(wizard, { Name: 'disk', Datastore: 'new-vVol', 'Size (GB)': '101' });
  await button(wizard, 'Next').click();
  await expect(wizard.getByRole('alert')).toContainText('has 100.0 GB left');
  await field(wizard, 'Size (GB)').fill('40');
  await finish(wizard);
  await close(wizard);
  await expectRow(table(page, 'Virtual Volumes'), {
    Name: 'disk',
    Datastore: 'new-vVol',
    'Tiering Policy': 'Auto-Tier',
  });
  await deleteWithData(page, 'disk', 'will return to pool Bulk');
});

test('access is given from the host or from the LUN, and both agree', async ({ page, paths }) => {
  await open(page, paths.hosts);
  await button(page, 'Add Host').click();
  const wizard = dialog(page, 'Add Host');
  await fillIn(wizard, { Name: 'web', 'Operating System': 'AIX' });
  await stepTo(wizard, 'Access');
  await field(wizard, 'logs').check();
  await finish(wizard);
  await close(wizard);
  await expectRow(table(page, 'Hosts'), { Name: 'web', 'Operating System': 'AIX', LUNs: '1' });

  await navigate(page, 'Block');
  await link(page, 'orders').click();
  const lun = dialog(page, 'orders Properties');
  await tab(lun, 'Access').click();
  await field(lun, 'db01').uncheck();
  await field(lun, 'web').check();
  await apply(lun);
  await close(lun);

  await navigate(page, 'Hosts');
  await link(page, 'web').click();
  const host = dialog(page, 'web Properties');
  await field(host, 'Description').fill('Never applied');
  await tab(host, 'LUNs').click();
  await button(dialog(page, 'Discard changes?'), 'Discard').click();
  await expect(field(host, 'orders (host LUN 1)')).toBeChecked();
  await tab(host, 'General').click();
  await expect(field(host, 'Description')).toHaveValue('');
  await close(host);

  await selectRow(page, 'db01');
  await button(page, 'Delete').click();
  await button(dialog(page, 'Delete Host'), 'Delete').click();
  await expectColumn(table(page, 'Hosts'), 'Name', ['web']);
});

test('a snapshot grows with later writes, and its loss is announced', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.lun('sv_1', 'snapshots'));
  const properties = dialog(page, 'orders Properties');
  await expect(fact(properties, 'Snapshot space')).toHaveText('0.0 GB');
  await lab.command({ type: 'workload.start', target: 'orders', profile: 'oltp', iops: 1000 });
  await lab.advance('30m');
  await expect.poll(() => figure(properties, 'Snapshot space')).toBeGreaterThan(0);

  await button(properties, 'Create Snapshot').click();
  const form = dialog(page, 'Create Snapshot');
  await field(form, 'Name').fill('nightly');
  await button(form, 'Create').click();
  await expect(form.getByRole('alert')).toContainText('nightly');
  await field(form, 'Name').fill('noon');
  await button(form, 'Create').click();
  await selectRow(properties, 'nightly');
  await button(properties, 'Delete').click();
  await button(dialog(page, 'Delete Snapshot'), 'Delete').click();
  await expectColumn(table(properties, 'Snapshots'), 'Name', ['noon']);
  await expect(fact(properties, 'Snapshot space')).toHaveText('0.0 GB');
  await close(properties);
  await deleteWithData(page, 'orders', /1 snapshot/);
});
