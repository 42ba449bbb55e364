import { readFile } from 'node:fs/promises';
import type { Locator } from '@playwright/test';

export interface File {
  name: string;
  buffer: Buffer;
}

/** Presses a button, and returns the file that it saves. */
export async function download(control: Locator): Promise<File> {
  const [saved] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  return { name: saved.suggestedFilename(), buffer: await readFile(await saved.path()) };
}

/** Presses a button, and chooses this file. */
export async function upload(control: Locator, file: File): Promise<void> {
  const [chooser] = await Promise.all([
    control.page().waitForEvent('filechooser'),
    control.click(),
  ]);
  await chooser.setFiles({ ...file, mimeType: 'application/octet-stream' });
}
