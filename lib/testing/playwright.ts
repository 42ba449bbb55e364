import { writeFile } from 'node:fs/promises';
import { test as base, type TestInfo } from '@playwright/test';
import { ApiError, ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import type { NewLabRequest } from '@/lib/protocol/schemas';
import { startServer } from './server-process';

export { expect } from '@playwright/test';
export { startServer, type ServerProcess } from './server-process';

export type LabOptions = Partial<NewLabRequest>;

export interface LabFixtures {
  /** What `lab` is made from. Set it with `test.use`. */
  labOptions: LabOptions;
  /** This test's own lab, paused. */
  lab: LabClient;
  /** Makes further paused labs. All are deleted when the test ends. */
  createLab(options?: LabOptions): Promise<LabClient>;
}

export interface ServerFixtures {
  /** A running server to use. Without one, each worker starts its own. */
  tierlabUrl: string | undefined;
  /** A folder of scenario files, for the server that a worker starts. */
  scenarioDir: string | undefined;
  tierlab: ControlApi;
}

export const test = base.extend<LabFixtures, ServerFixtures>({
  tierlabUrl: [process.env.TIERLAB_URL, { scope: 'worker', option: true }],
  scenarioDir: [undefined, { scope: 'worker', option: true }],
  tierlab: [
    async ({ tierlabUrl, scenarioDir }, use) => {
      const server = tierlabUrl ? null : await startServer({ scenarioDir });
      await use(new ControlApi(tierlabUrl ?? server!.url));
      await server?.stop();
    },
    { scope: 'worker' },
  ],

  labOptions: [{}, { option: true }],
  async createLab({ tierlab, labOptions }, use, testInfo) {
    const labs: LabClient[] = [];
    await use(async (options) => {
      const lab = await tierlab.createLab({
        scenario: 'unity-demo',
        speed: 0,
        ...labOptions,
        ...options,
      });
      labs.push(new LabClient(tierlab, lab));
      return labs.at(-1)!;
    });
    for (const [index, lab] of labs.entries()) {
      if (testInfo.status !== testInfo.expectedStatus)
        await attachExport(lab, index + 1, testInfo).catch(ignoreMissing);
      await lab.delete().catch(ignoreMissing);
    }
  },
  lab: async ({ createLab }, use) => use(await createLab()),
});

/** Importing the file shows the lab as the test left it. */
async function attachExport(lab: LabClient, number: number, testInfo: TestInfo): Promise<void> {
  const name = `lab-${number}.tierlab`;
  const path = testInfo.outputPath(name);
  await writeFile(path, await lab.export());
  await testInfo.attach(name, { path, contentType: 'application/octet-stream' });
}

/** A test may have deleted its lab itself. */
function ignoreMissing(error: unknown): void {
  if (!(error instanceof ApiError && error.problem.status === 404)) throw error;
}
