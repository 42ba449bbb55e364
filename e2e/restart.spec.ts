import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unityPaths } from '@/components/unity/paths';
import { ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import { startServer } from '@/lib/testing/server-process';
import { button, dialog, field } from './support/find';
import { simulatedTime } from './support/frame';
import { STOCKED } from './support/labs';
import { expect, open, test } from './support/test';

test('a page reports a lost server, and carries on when it is back', async ({ page }) => {
  const dataDir = mkdtempSync(join(tmpdir(), 'tierlab-'));
  let server = await startServer({ dataDir });
  try {
    const api = new ControlApi(server.url);
    const lab = new LabClient(api, await api.createLab({ scenario: STOCKED.scenario!, speed: 0 }));
    await open(page, unityPaths(lab.url).lun('sv_1'));
    const properties = page.getByRole('dialog');
    await field(properties, 'Name').fill('survivor');

    await server.stop();
    const lost = page.getByRole('alert').filter({ hasText: 'connection to the server is lost' });
    await expect(lost).toBeVisible();
    await button(properties, 'Apply').click();
    await expect(properties.getByRole('alert')).toContainText('The server cannot be reached.');

    server = await startServer({ dataDir, port: Number(new URL(server.url).port) });
    await expect(lost).toBeHidden();
    await button(properties, 'Apply').click();
    await expect(dialog(page, 'survivor Properties')).toBeVisible();
    await lab.advance('1h');
    await expect(simulatedTime(page)).toHaveText('Mon 5 Jan 2026 13:00:00');
  } finally {
    await server.stop();
    rmSync(dataDir, { recursive: true });
  }
});
