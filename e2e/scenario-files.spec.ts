import { upload } from './support/files';
import { button, dialog } from './support/find';
import { expect, open, test } from './support/test';

function scenarioFile(count: string): { name: string; buffer: Buffer } {
  const lines = [
    'name: evening-class',
    'title: Evening class',
    'system: unity',
    'model: Unity 400',
    'drives:',
    `  - { driveType: SAS, driveSizeGB: 1200, count: ${count} }`,
  ];
  return { name: 'evening.yaml', buffer: Buffer.from(lines.join('\n')) };
}

test('a scenario file is refused by line, added once mended, and deleted', async ({
  page,
  tierlab,
}) => {
  await open(page, `${tierlab.origin}/labs`);
  const refusal = page.getByRole('main').getByRole('alert');
  await upload(button(page, 'Add Scenario File'), scenarioFile('many'));
  await expect(refusal).toHaveText(/evening\.yaml(:|, line )6\b.*count/);
  await upload(button(page, 'Add Scenario File'), scenarioFile('6'));
  await expect(button(page, 'Create lab from Evening class')).toBeVisible();
  await expect(refusal).toBeHidden();

  await expect(button(page, 'Delete Empty Unity')).toBeHidden();
  await button(page, 'Delete Evening class').click();
  await button(dialog(page, 'Delete Scenario'), 'Delete').click();
  await expect(page.getByRole('list', { name: 'Scenarios' })).not.toContainText('Evening class');
});
