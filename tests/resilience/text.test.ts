import { describe, expect, it } from 'vitest';
import { AWKWARD, AWKWARD_OBJECTS } from '@/e2e/support/awkward';
import { SYSTEMS } from '@/engine/systems/registry';
import { toCsv } from '@/lib/client/csv';
import { problem, startBackend } from '@/tests/server/support/backend';
import { idleDemo } from '@/tests/support/scenarios';

const ESCAPES = ['a\x1b[31m', 'a\x9b31m', 'a\r\nSet-Cookie: x=1', 'a\x07'];

const SHOWN_BY: Record<string, { line: string; csv?: string }> = {
  unity: { line: '/stor/prov/luns/lun show -detail', csv: '/stor/prov/luns/lun show -output csv' },
  vnx2: { line: 'lun -list' },
  ontap: { line: 'volume show -instance' },
  onefs: { line: 'isi filepool policies list -v', csv: 'isi filepool policies list --format csv' },
  vsp: { line: 'raidcom get ldev -ldev_id 7' },
};

describe.each(SYSTEMS.map(({ id }) => id))("a user's text on %s", (system) => {
  const { command, field } = AWKWARD_OBJECTS[system];

  it('is shown as it was typed at the terminal, and is no formula in its CSV', async () => {
    const { createLab, post } = await startBackend();
    const lab = await createLab({ scenario: idleDemo(system) });
    await lab.run({ ...command, [field]: AWKWARD }, { until: 'idle' });
    const output = async (line: string) => (await post(`${lab.path}/cli`, { line })).body.output;
    const { line, csv } = SHOWN_BY[system];
    expect(await output(line)).toContain(AWKWARD);
    if (csv) expect(await output(csv)).toContain(`"'${AWKWARD.replaceAll('"', '""')}"`);
  });

  it('is refused if it has a terminal escape or a line break', async () => {
    const lab = await (await startBackend()).createLab({ scenario: idleDemo(system) });
    for (const text of ESCAPES)
      expect(await lab.command({ ...command, [field]: text })).toMatchObject(
        problem(422, 'invalid_input', field),
      );
  });
});

it("only the letters and digits of a lab's name reach a header", async () => {
  const { createLab, request, post } = await startBackend();
  const lab = await createLab({ name: AWKWARD });
  for (const route of ['export', 'scenario'])
    expect((await request(`${lab.path}/${route}`)).headers.get('Content-Disposition')).toMatch(
      /^attachment; filename="[a-z0-9-]+\.\w+"$/,
    );
  for (const name of ESCAPES)
    expect((await post('/labs', { scenario: 'unity-empty', name })).status).toBe(422);
});

it("a table's CSV holds no formula", async () => {
  expect(await toCsv([['=1', '+1', '-1', '@a', -1]])).toBe("\uFEFF'=1,'+1,'-1,'@a,-1\r\n");
});
