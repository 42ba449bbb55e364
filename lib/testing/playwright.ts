import { test as base } from '@playwright/test';
import type { NewLabRequest } from '@/lib/api/routes/labs';
import { ApiError, ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import { startServer } from './server-process';

export { expect } from '@playwright/test';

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
  tierlab: ControlApi;
}

export const test = base.extend<LabFixtures, ServerFixtures>({
  tierlabUrl: [process.env.TIERLAB_URL, { scope: 'worker', option: true }],
  tierlab: [
    async ({ tierlabUrl }, use) => {
      const server = tierlabUrl ? null : await startServer();
      await use(new ControlApi(tierlabUrl ?? server!.url));
      await server?.stop();
    },
    { scope: 'worker' },
  ],

  labOptions: [{}, { option: true }],
  async createLab({ tierlab, labOptions }, use) {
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
    for (const lab of labs) await lab.delete().catch(ignoreMissing);
  },
  lab: async ({ createLab }, use) => use(await createLab()),
});

/** A test may have deleted its lab itself. */
function ignoreMissing(error: unknown): void {
  if (!(error instanceof ApiError && error.problem.status === 404)) throw error;
}
