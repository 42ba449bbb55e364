import { describe, expect, it } from 'vitest';
import type { LabContents } from '@/lib/formats/lab-file';
import { packLab, unpackLab } from '@/tests/support/lab-files';
import { problem, startBackend } from './support/backend';
import { query } from './support/database';

describe('an export', () => {
  it('opens on another server, paused, under its own name or a given one', async () => {
    const lab = await (await startBackend()).createLab({ name: 'Prüfung 💾', speed: 1, seed: 7 });
    const file = await lab.export();
    const { post } = await startBackend();
    expect((await post('/labs/import', file)).body).toMatchObject({
      name: 'Prüfung 💾',
      seed: 7,
      clock: { speed: 0 },
    });
    expect((await post('/labs/import?name=a%26b', file)).body.name).toBe('a&b');
  });

  it.each([
    ['My "lab"; ../x', 'my-lab-x'],
    ['実験', 'lab'],
  ])('of %s downloads as %s', async (name, slug) => {
    const { createLab, request } = await startBackend();
    const { headers } = await request(`${(await createLab({ name })).path}/export`);
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'application/octet-stream',
      'content-disposition': `attachment; filename="${slug}.tierlab"`,
    });
  });
});

describe('an import', () => {
  it('refuses a bad file by its fault, and changes nothing', async () => {
    const { createLab, get, post, dataDir } = await startBackend();
    const file = await (await createLab()).export();
    const withByte = (at: number, byte: number) => Buffer.from(file).fill(byte, at, at + 1);
    async function repacked(change: (contents: LabContents) => void) {
      const contents = await unpackLab(file);
      change(contents);
      return (await packLab(contents)).bytes;
    }
    const cases: [Uint8Array, string, string][] = [
      [Buffer.alloc(0), 'not_a_lab', 'not a TierLab lab'],
      [Buffer.from('system: unity\n'), 'not_a_lab', 'not a TierLab lab'],
      [file.subarray(0, 20), 'lab_damaged', 'cut short'],
      [file.subarray(0, -1), 'lab_damaged', 'checksum'],
      [Buffer.concat([file, Buffer.from('\n')]), 'lab_damaged', 'checksum'],
      [withByte(100, file[100] ^ 1), 'lab_damaged', 'checksum'],
      [withByte(4, 0), 'lab_damaged', 'no version'],
      [withByte(4, 200), 'lab_too_new', 'format 200'],
      [
        await repacked(({ state }) => Object.assign(state, { pools: null })),
        'lab_damaged',
        'does not run',
      ],
      [
        await repacked(({ story }) => Object.assign(story, { timeline: 1 })),
        'lab_damaged',
        'cannot be read',
      ],
    ];
    const labs = (await get('/labs')).body;
    for (const [bytes, code, cause] of cases) {
      expect(await post('/labs/import', bytes)).toMatchObject(problem(422, code, cause));
    }
    expect((await get('/labs')).body).toEqual(labs);
    expect(query(dataDir, 'SELECT hash FROM Image')).toHaveLength(1);
  });
});
