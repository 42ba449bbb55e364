import { startBackend } from '@/tests/server/support/backend';
import { clientsOf } from './clients';

export { disks } from '@/tests/support/vnx';

/** A paused `vnx2-empty`, unless the fields say otherwise. */
export async function startVnx(fields: object = {}, { withPorts = false } = {}) {
  const backend = await startBackend({ withPorts });
  const lab = await backend.createLab({ scenario: 'vnx2-empty', ...fields });
  const clients = clientsOf(backend, lab);
  /** The first record that a line prints. */
  const show = async (line: string) => labelled(await clients.run(line));
  return { backend, lab, ...clients, show };
}

/** Where a label comes twice, the first stands. */
export function labelled(output: string): Record<string, string> {
  return Object.fromEntries(
    [...output.matchAll(/^([^:\n]+): *(.*)$/gm)]
      .map(([, label, value]) => [label, value])
      .reverse(),
  );
}

export const POOL =
  'storagepool -create -disks 2_0_0 2_0_1 2_0_2 2_0_3 2_0_4 -rtype r_5 -name Main';
export const GROUP = 'createrg 3 2_0_5 2_0_6 2_0_7 2_0_8 2_0_9';
export const CACHE = 'cache -fast -create -disks 1_0_0 1_0_1 -mode rw -rtype r_1';
