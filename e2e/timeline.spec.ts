import type { Locator, Page } from '@playwright/test';
import { LabClient } from '@/lib/client/lab-client';
import { download, upload } from './support/files';
import { button, dialog, field } from './support/find';
import { heading, openTool, simulatedTime } from './support/frame';
import { EVERY_KIND } from './support/labs';
import { expectColumn, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close } from './support/wizards';

test.use({ labOptions: EVERY_KIND });

const openTimeline = (page: Page) => openTool(page, 'Timeline', 'Timeline and Checkpoints');

function entries(tool: Locator): Locator {
  return tool.getByRole('list', { name: 'Timeline' }).getByRole('listitem');
}

/** The lab that the page has moved to. The fixture does not know of it, so the test deletes it. */
async function arriveInNewLab(page: Page, from: LabClient): Promise<LabClient> {
  await expect(page).not.toHaveURL(new RegExp(`/labs/${from.id}/`));
  await expect(heading(page)).toHaveText('Dashboard');
  return new LabClient(from.api, { id: page.url().split('/')[4], url: page.url() });
}

test('a checkpoint outlives a reset, and restores objects and clock', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.hosts);
  const start = await simulatedTime(page).innerText();
  await lab.advance('1h');
  await lab.command({ type: 'host.create', name: 'web' });
  const tool = await openTimeline(page);
  await expect(entries(tool).first()).toContainText('host.createname: web');
  await field(tool, 'New checkpoint').fill('Two hosts / 1');
  await button(tool, 'Save').click();
  await expect(field(tool, 'New checkpoint')).toHaveValue('');

  await button(tool, 'Reset').click();
  await button(dialog(page, 'Reset Lab'), 'Reset').click();
  await expect(entries(tool)).toHaveCount(1);
  await close(tool);
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01']);
  await expect(simulatedTime(page)).toHaveText(start);

  await openTimeline(page);
  await button(tool, 'Restore Two hosts / 1').click();
  await expect(entries(tool)).toHaveCount(2);
  await button(tool, 'Delete Two hosts / 1').click();
  await expect(tool).toContainText('No checkpoints');
  await close(tool);
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01', 'web']);
  await expect(simulatedTime(page)).toContainText('10:0');
});

test('a fork, an export and a saved scenario each give the same lab', async ({
  page,
  lab,
  paths,
}) => {
  await lab.command({ type: 'host.create', name: 'web' });
  await open(page, paths.hosts);
  const tool = await openTimeline(page);
  const scenario = await download(button(tool, 'Save as Scenario'));
  expect(scenario.name).toMatch(/\.yaml$/);
  const { name } = await lab.api.addScenario(scenario.buffer.toString(), scenario.name);
  const rebuilt = await lab.api.createLab({ scenario: name, speed: 0 });
  await lab.api.deleteScenario(name);
  const copies = [new LabClient(lab.api, rebuilt)];

  const exported = await download(button(tool, 'Export'));
  await upload(button(tool, 'Import'), {
    name: 'cut.tierlab',
    buffer: exported.buffer.subarray(0, -20),
  });
  await expect(tool.getByRole('alert')).toHaveText(/^cut\.tierlab: .*damaged/);
  await upload(button(tool, 'Import'), exported);
  copies.push(await arriveInNewLab(page, lab));
  await button(await openTimeline(page), 'Fork').click();
  copies.push(await arriveInNewLab(page, copies[1]));

  for (const copy of copies) {
    expect(await copy.digest()).toBe(await lab.digest());
    await copy.delete();
  }
});

test('a timed event is listed, and either runs or is cancelled', async ({ page, lab, paths }) => {
  await lab.command({ type: 'event.schedule', after: '10m', command: { type: 'power.fail' } });
  await lab.command({
    type: 'event.schedule',
    after: '20m',
    command: { type: 'host.create', name: 'late' },
  });
  await open(page, paths.hosts);
  const tool = await openTimeline(page);
  const coming = entries(tool).filter({ hasText: 'To come' });
  await expect(coming).toHaveText([/host\.create/, /power\.fail/]);
  await button(tool, 'Cancel power.fail').click();
  await expect(coming).toHaveText([/host\.create/]);
  await lab.advance('21m');
  await expect(coming).toHaveCount(0);
  await close(tool);
  await expectColumn(table(page, 'Hosts'), 'Name', ['db01', 'late']);
  expect((await lab.view('alerts')).filter(({ severity }) => severity === 'critical')).toEqual([]);
});
