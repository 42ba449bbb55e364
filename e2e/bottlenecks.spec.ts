import { button, dialog, fact, field, region } from './support/find';
import { labBar } from './support/frame';
import { STOCKED } from './support/labs';
import { ONEFS_DEMO } from './support/onefs';
import { ONTAP_DEMO } from './support/ontap';
import { downloadCsv, selectRow } from './support/tables';
import { expect, open, test } from './support/test';
import { VNX_STOCKED } from './support/vnx';
import { VSP_DEMO } from './support/vsp';

const FLOOD = { profile: 'uniform', iops: 1_000_000, readShare: 1, queueDepth: 4096 } as const;
const SENTENCE = /Waiting for .+, \d+% busy/;

const SYSTEMS = [
  { system: 'Unity', options: STOCKED, list: 'block', holder: 'Pool' },
  { system: 'VNX2', options: VNX_STOCKED, list: 'luns', holder: 'RAID Group' },
  { system: 'ONTAP', options: ONTAP_DEMO, list: 'volumes', holder: 'Aggregate' },
  { system: 'OneFS', options: ONEFS_DEMO, list: 'files', holder: 'Node Pool' },
  { system: 'VSP', options: VSP_DEMO, list: 'ldevs', holder: 'Parity Group' },
];

for (const { system, options, list, holder } of SYSTEMS) {
  test(`${system} names a bottleneck for as long as it lasts`, async ({ page, createLab }) => {
    const lab = await createLab(options);
    const workloads = await lab.view('workloads');
    for (const { id } of workloads) await lab.command({ type: 'workload.stop', workload: id });
    const { target } = workloads[0];
    const { id } = await lab.command({ type: 'workload.start', target: target.id, ...FLOOD });
    await lab.advance('1m');
    const said = region(page, 'Bottlenecks');
    await open(page, lab.url);
    await expect(said).toContainText(`${target.name}: Waiting for`);

    const { id: holderId } = (await lab.view('metric-objects')).find(
      ({ kind }) => kind === holder,
    )!;
    await open(page, `${lab.url}/performance?charts=${holderId}~queueLength`);
    await expect(fact(page, 'Latest')).toHaveText(/^[1-9][\d,]*\.\d\d requests$/);
    await expect(said).toContainText(SENTENCE);

    await open(page, `${lab.url}/${list}?dialog=properties&id=${target.id}`);
    await expect(region(page.getByRole('dialog'), 'Bottlenecks')).toContainText(SENTENCE);
    await button(page.getByRole('dialog'), 'Close').click();
    await expect(said).toContainText(`${target.name}: Waiting for`);

    await lab.command({ type: 'workload.modify', workload: id!, iops: 1 });
    await lab.advance('10m');
    await expect(said).toBeHidden();
  });
}

test("an SP's queue is charted and exported, and other pools' troubles are left out", async ({
  page,
  lab,
  paths,
}) => {
  await lab.command({ type: 'workload.stop', workload: 'workload_1' });
  await lab.command({ type: 'workload.start', target: 'mail', ...FLOOD });
  await lab.advance('1m');
  await open(page, `${paths.performance}?charts=pool_1~iops*system~iops`);
  await expect(region(page, 'Bottlenecks')).toContainText('mail: Waiting for');
  await button(page, 'Remove System: IOPS').click();
  await expect(region(page, 'Bottlenecks')).toBeHidden();

  await button(page, 'Add Charts').click();
  const add = dialog(page, 'Add Charts');
  await field(add, 'Type').selectOption('SP');
  await field(add, 'Queue Length').check();
  await button(add, 'Add').click();
  await expect(fact(region(page, 'SP A: Queue Length'), 'Latest')).toContainText('requests');
  const { lines } = await downloadCsv(button(page, 'Export CSV'));
  expect(lines[0]).toBe('Time,SP A: Queue Length (requests),Gold: IOPS (IO/s)');
});

test('the editor sets queue depth and burstiness, and sends nothing else', async ({
  page,
  lab,
  paths,
}) => {
  await lab.command({ type: 'lun.create', name: 'thin', pool: 'Unused', sizeGB: 100, thin: true });
  await open(page, paths.jobs);
  await button(labBar(page), 'Workloads').click();
  const workloads = dialog(page, 'Workloads');
  const editor = page.getByRole('dialog', { name: /^(Start|Edit) Workload$/ });
  const [depth, burstiness] = [field(editor, 'Queue depth'), field(editor, 'Burstiness')];
  const settings = async () =>
    (await lab.view('workloads')).find(({ target }) => target.name === 'thin');
  const edit = async (change: () => Promise<unknown>): Promise<void> => {
    await button(workloads, 'Edit').click();
    await change();
    await button(editor, 'Apply').click();
    await expect(editor).toBeHidden();
  };

  await button(workloads, 'Start Workload').click();
  await field(editor, 'Target').selectOption({ label: 'thin' });
  await field(editor, 'Fill the working set with data first').uncheck();
  for (const [control, bad, good] of [
    [depth, '1.5', ''],
    [burstiness, '2', '0.1'],
  ] as const) {
    await control.fill(bad);
    await button(editor, 'Start').click();
    await expect(control).toHaveAttribute('aria-invalid', 'true');
    await control.fill(good);
  }
  await button(editor, 'Start').click();
  await selectRow(workloads, 'workload on thin');

  await edit(() => field(editor, 'IOPS').fill('20000'));
  expect(await settings()).toMatchObject({
    queueDepth: 400,
    hasOwnQueueDepth: false,
    burstiness: 0.1,
    staysThin: true,
  });
  expect((await lab.view('luns')).at(-1)).toMatchObject({ name: 'thin', allocatedBytes: 0 });

  await edit(async () => {
    await field(editor, 'Reads (%)').fill('100');
    await depth.fill('1');
  });
  await lab.advance('1m');
  await expect(region(workloads, 'Bottlenecks')).toContainText(
    'thin: Held back by its host, which keeps only 1 request outstanding.',
  );

  await edit(() => field(editor, 'Profile').selectOption('uniform'));
  expect(await settings()).toMatchObject({ profile: 'uniform', queueDepth: 1, burstiness: 0.1 });
  await edit(async () => {
    await depth.clear();
    await field(editor, 'Fill the working set with data first').check();
  });
  expect(await settings()).toMatchObject({ hasOwnQueueDepth: false, staysThin: false });
});
