import {
  button,
  dialog,
  expectRefused,
  fact,
  field,
  figure,
  link,
  numberIn,
  region,
} from './support/find';
import {
  expectHealth,
  finishJob,
  navigate,
  openTerminal,
  openTool,
  skip,
  typeLine,
} from './support/frame';
import { ONEFS_DEMO, ONEFS_EMPTY } from './support/onefs';
import { expectRow, selectRow, table } from './support/tables';
import { expect, open, test } from './support/test';
import { close } from './support/wizards';

test.describe('the busy cluster', () => {
  test.use({ labOptions: ONEFS_DEMO });

  test('sizing finds the pool that needs L3, and enabling it cuts the latency', async ({
    page,
    lab,
  }) => {
    await open(page, `${lab.url}/l3-sizing`);
    const sizing = region(page, 'render');
    await button(page, 'Reset Counters').click();
    await expect(sizing).toContainText('No misses yet');
    await skip(page, 'Skip 1 day');
    await expect(sizing).toContainText('Too small');
    expect(
      (await figure(sizing, 'Advised (150%)')) / (await figure(sizing, 'Working set')),
    ).toBeCloseTo(1.5, 2);
    await expect(fact(sizing, 'SSDs for a node')).toHaveText('1 × 400 GB');

    await link(sizing, 'Enable L3 on its 745.1 GB of SSD').click();
    const enable = dialog(page, 'Enable L3 Cache on render');
    await field(enable, 'Impact policy').selectOption('High');
    await enable.getByText('Show as command').click();
    await expect(enable.getByRole('code')).toContainText(
      'isi storagepool nodepools modify render --l3 true',
    );
    await button(enable, 'Enable').click();
    await finishJob(page);
    const pools = table(page, 'Node pools');
    const cold = await expectRow(pools, { Name: 'render', 'L3 Cache': 'On' });
    await skip(page, 'Skip 1 day');
    const warm = await expectRow(pools, { Name: 'render', 'L3 Data Hits': /^[5-9]\d%/ });
    expect(numberIn(warm.Latency)).toBeLessThan(numberIn(cold.Latency) / 2);
    await selectRow(page, 'flash');
    await expectRefused(button(page, 'Enable L3'), /all of its data is on SSD/);
    await navigate(page, 'L3 Sizing');
    await expect(fact(sizing, 'L2 and L3 now')).toHaveText('775.6 GB');
  });

  test('the probe follows a read to L3 and shows MESI, and a failed SSD is replaced', async ({
    page,
    lab,
  }) => {
    await open(page, `${lab.url}/io-probe`);
    await field(page, 'Offset (MB)').fill('1000000');
    await field(page, 'Then evict from L2').check();
    for (const [node, layer] of [
      ['lab-1', 'HDD'],
      ['lab-2', 'L3'],
    ]) {
      await field(page, 'Through node').selectOption(node);
      await button(page, 'Send').click();
      await expect(fact(page, 'Served by')).toHaveText(layer);
    }
    await field(page, 'Operation').selectOption('Write');
    await button(page, 'Send').click();
    const states = table(page, 'MESI states');
    await expectRow(states, {
      'L1 of': 'lab-2',
      Block: 'Inode',
      Before: 'Shared',
      After: 'Modified',
    });
    await expectRow(states, { 'L1 of': /^lab-1\b/, Block: 'Inode', After: 'Invalid' });

    const faults = await openTool(page, 'Faults');
    await button(faults, 'Fail L3 SSD').click();
    await expect(field(faults, 'Drive to replace')).toContainText('lab-1 bay 1');
    await close(faults);
    await navigate(page, 'Drives');
    await selectRow(page, 'lab-1 bay 1');
    await button(page, 'Replace').click();
    await button(dialog(page, 'Replace lab-1 bay 1'), 'Replace').click();
    await expectRow(table(page, 'Drives'), { Drive: 'lab-1 bay 1', State: 'L3', Cached: /^0/ });
    await expectHealth(page, 'OK');
  });
});

test.describe('the empty cluster', () => {
  test.use({ labOptions: ONEFS_EMPTY });

  test('a policy moves a directory to new nodes, as the terminal then shows', async ({
    page,
    lab,
  }) => {
    await open(page, `${lab.url}/nodes`);
    await button(page, 'Add Nodes').click();
    const add = dialog(page, 'Add Nodes');
    await field(add, 'Model').selectOption('F200 (Flash)');
    await expect(add).toContainText('form the new node pool f200_7.68tb-ssd_96gb');
    await button(add, 'Add').click();
    await expect(page.getByRole('listitem', { name: 'lab-8' })).toContainText('Journal in NVDIMM');

    await open(page, `${lab.url}/smartpools/policies?dialog=create`);
    const policy = dialog(page, 'Create File Pool Policy');
    await field(policy, 'Storage target').selectOption('f200_7.68tb-ssd_96gb');
    await button(policy, 'OK').click();
    await expect(page.getByRole('note')).toContainText('will change /ifs/data');
    await button(page, 'Run SmartPools').click();
    await button(dialog(page, 'Start Job'), 'Start').click();
    await finishJob(page);
    await navigate(page, 'Job Engine');
    await expectRow(table(page, 'Job Engine jobs'), { Type: 'SmartPools', State: 'Succeeded' });

    const terminal = await openTerminal(page);
    await typeLine(page, 'isi get -D /ifs/data');
    await expect(terminal).toContainText('Node pool: f200_7.68tb-ssd_96gb');
  });
});
