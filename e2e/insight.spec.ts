import { button, fact, field, figure, numberIn, region } from './support/find';
import { fillIn } from './support/objects';
import { expectColumn, expectRow, readRows, table } from './support/tables';
import { expect, open, test } from './support/test';

test('repeated probes promote a chunk, and sequential ones do not', async ({
  page,
  lab,
  paths,
}) => {
  await lab.command({ type: 'lun.create', name: 'cold', pool: 'Bulk', sizeGB: 10, thin: false });
  await open(page, paths.probe);
  const [request, path] = [region(page, 'Request'), region(page, 'Path')];
  const history = table(page, 'Recent probes');
  const send = async (times: number): Promise<void> => {
    for (let sent = 0; sent < times; sent++) await button(request, 'Send').click();
  };
  await fillIn(request, { Target: 'cold', 'Offset (MB)': '999999' });
  await send(1);
  await expect(request.getByRole('alert')).toContainText('10.0 GB');

  await field(request, 'Offset (MB)').fill('64');
  await field(request, 'Skip System Cache').check();
  await send(4);
  await expectColumn(history, 'Served By', ['FAST Cache', 'Pool', 'Pool', 'Pool']);
  await expectColumn(history, 'Promoted', ['No', 'Yes', 'No', 'No']);
  await expect(path.getByRole('listitem').filter({ hasText: /^Memory map: hit/i })).toBeVisible();

  await fillIn(request, { Pattern: 'Sequential', 'Offset (MB)': '128' });
  await send(4);
  await expectRow(history, { Probe: '8', 'Served By': 'Pool', Promoted: 'No' });
  await expect(path).toContainText(/sequential/i);
});

test('Cache Activity divides I/O among layers, and counts refused promotions', async ({
  page,
  lab,
  paths,
}) => {
  await open(page, paths.cacheActivity);
  const flow = region(page, 'Where I/O is served');
  const shares = (await flow.getByRole('definition').allInnerTexts()).map(numberIn);
  expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(100, 0);
  expect(await figure(flow, 'FAST Cache')).toBeGreaterThan(0);
  await field(flow, 'I/O of').selectOption({ label: 'orders' });
  await expect(fact(flow, 'FAST Cache')).toHaveText('0.0% 0 IO/s');

  const pairs = await readRows(table(page, 'Mirrored pairs'));
  expect(pairs.map(({ Clean }) => numberIn(Clean) > 0)).toEqual([true, true]);
  const refused = region(page, 'Refused promotions');
  expect(await figure(refused, 'Already on flash')).toBeGreaterThan(0);
  await expect(fact(refused, 'Switched off')).toHaveText('0 IO/s');
  await lab.command({ type: 'pool.modify', pool: 'Bulk', useFastCache: false });
  await lab.advance('10m');
  await expect.poll(() => figure(refused, 'Switched off')).toBeGreaterThan(0);
});
