import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { EVERY_KIND, FLASH, NL_SAS, SAS } from '@/e2e/support/labs';
import { packageRoot } from '@/lib/server/package';
import { startBackend, type ApiLab } from '@/tests/server/support/backend';
import { need } from '@/tests/support/needs';
import { clientsOf } from '../support/clients';

const NAME = `it's $HOME, "new" \\ \`x\``;
const STORAGE = {
  name: NAME,
  description: 'a; b',
  pool: 'Bulk',
  sizeGB: 12.5,
  tieringPolicy: 'lowest',
};

const COMMANDS: [object, object?][] = [
  [
    {
      type: 'pool.create',
      name: NAME,
      description: 'd',
      useFastCache: false,
      tiers: [
        { ...FLASH, count: 4, raid: 'RAID 1/0', width: '2+2' },
        { ...NL_SAS, count: 8 },
      ],
    },
  ],
  [
    {
      type: 'pool.create',
      name: 'v',
      virtualDrives: [
        { drive: 'vdisk_1', tier: 'capacity' },
        { drive: 'vdisk_2', tier: 'extremePerformance' },
      ],
    },
    { scenario: 'unity-vsa' },
  ],
  [{ type: 'pool.expand', pool: 'Bulk', tiers: [{ ...SAS, count: 10 }] }],
  [{ type: 'fastCache.create', ...FLASH, count: 4, enableForExistingPools: true }],
  [{ type: 'fastCache.create', ...FLASH, count: 2, enableForExistingPools: false }],
  [{ type: 'lun.create', ...STORAGE, count: 2, thin: false, hosts: ['db01'] }],
  [{ type: 'consistencyGroup.create', name: NAME, luns: ['orders'], tieringPolicy: 'auto' }],
  [{ type: 'nasServer.create', name: NAME, pool: 'Bulk', sp: 'SP B' }],
  [{ type: 'fileSystem.create', ...STORAGE, nasServer: 'nas', protocol: 'SMB' }],
  [{ type: 'datastore.create', ...STORAGE, hosts: ['db01'] }],
  [{ type: 'datastore.create', ...STORAGE, datastoreType: 'NFS', nasServer: 'nas' }],
  [{ type: 'datastore.create', ...STORAGE, datastoreType: 'vVol' }],
  [
    {
      type: 'host.create',
      name: NAME,
      description: 'd',
      osType: 'Windows Server',
      luns: ['orders', 'logs'],
    },
  ],
];

const shell = (script: string) =>
  promisify(execFile)(
    'sh',
    ['-ec', `uemcli() { "${process.execPath}" bin/uemcli.js "$@"; }\n${script}`],
    { cwd: packageRoot, env: { ...process.env, no_proxy: '*' } },
  );

async function configuration(lab: ApiLab) {
  await lab.run({ until: 'idle' });
  return Promise.all(
    ['pools', 'storage', 'consistency-groups', 'hosts', 'fast-cache', 'drives'].map(lab.view),
  );
}

describe('what a wizard shows', () => {
  it('does the same as the wizard, as UEMCLI in a shell and as curl', async () => {
    need('sh');
    const { createLab, post } = await startBackend({ withPorts: true });
    for (const [command, fields = EVERY_KIND] of COMMANDS) {
      const byWizard = await createLab(fields);
      await byWizard.run(command);
      for (const title of ['UEMCLI', 'curl']) {
        const lab = await createLab(fields);
        await post(`${lab.path}/endpoints`);
        const { snippets } = (await post(`${lab.path}/commands/show`, command)).body;
        const { text } = snippets.find((snippet: { title: string }) => snippet.title === title);
        expect((await shell(text)).stdout).not.toMatch(/error/i);
        expect(await configuration(lab), text).toEqual(await configuration(byWizard));
      }
    }
  });

  it('runs in the terminal while the port is closed, when curl cannot be shown', async () => {
    const backend = await startBackend();
    const lab = await backend.createLab(EVERY_KIND);
    const show = async (command: object) =>
      (await backend.post(`${lab.path}/commands/show`, command)).body;
    const [uemcli, curl] = (await show({ type: 'lun.create', ...STORAGE })).snippets;
    expect(curl.text).toBeNull();
    await clientsOf(backend, lab).run(uemcli.text);
    expect((await lab.view('luns')).items.at(-1)).toMatchObject({ name: NAME });
    expect(await show({ type: 'lun.create', ...STORAGE })).toMatchObject({
      code: 'lun_name_in_use',
    });
    expect(await show({ type: 'vvol.create', name: 'v', datastore: 'vms', sizeGB: 1 })).toEqual({
      snippets: [],
      note: expect.stringContaining('vSphere'),
    });
  });
});
