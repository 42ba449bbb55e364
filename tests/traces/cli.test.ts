import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runNode, tierlab } from '@/tests/server/support/cli';
import { temporaryFolder } from '@/tests/server/support/folders';
import { CREATE_CACHE, SMALL } from '@/tests/server/support/scenarios';
import { hotRequests, textOf } from './support';

const TRACE = textOf('alibaba', hotRequests(3000));

function files(name = 'lab.json') {
  const folder = temporaryFolder();
  const [trace, scenario] = [join(folder, 'hot.csv'), join(folder, name)];
  writeFileSync(trace, TRACE);
  writeFileSync(scenario, JSON.stringify({ ...SMALL, name: 'small', model: 'Unity XT 380' }));
  return { trace, scenario };
}

it('replay counts hits from a file or a pipe, and names what is wrong', async () => {
  const flags = ['--policy', 'fifo', '--page-bytes', '65536', '--pages', '600', '--json'];
  const piped = await runNode(['bin/tierlab.js', 'replay', '-', ...flags], {}, TRACE);
  expect(JSON.parse(piped.stdout)).toMatchObject({
    requests: 3000,
    pageAccesses: 3000,
    hits: 2400,
    misses: 600,
  });
  expect(await tierlab('replay', files().trace, ...flags)).toEqual(piped);
  expect(await tierlab('replay', 'nope.csv', ...flags)).toEqual({
    code: 1,
    stdout: '',
    stderr: 'nope.csv: There is no such file.\n',
  });
  expect((await tierlab('replay', files().trace, '--pages', '1')).stderr).toContain(
    '--page-bytes is required',
  );
});

it("simulate plays a trace exactly, in place of the scenario's workloads", async () => {
  const { trace, scenario } = files();
  const run = async (...flags: string[]) =>
    JSON.parse((await tierlab('simulate', scenario, '--trace', trace, '--json', ...flags)).stdout);
  expect(await run()).toMatchObject({ sampling: 1, simulatedIos: 3000, summary: { iops: 20 } });
  expect(await run('--loop', '--for', '5m')).toMatchObject({ simulatedIos: 6000 });
});

it('compare prints a table, JSON or CSV, in which a name is no formula', async () => {
  const { trace, scenario } = files('=lab.json');
  const change = ['compare', scenario, '--change', JSON.stringify(CREATE_CACHE), '--trace', trace];
  const [table, json, csv] = await Promise.all([
    tierlab(...change),
    tierlab(...change, '--json'),
    tierlab('compare', scenario, '--sizing', '--for', '1h', '--warm-up', '1h', '--csv'),
  ]);
  expect(table.stdout).toMatch(
    /=lab.json +=lab.json, changed\n.*\nFlash cache hits +– +\d[^]*IOPS served +20 +20\n/,
  );
  expect(JSON.parse(json.stdout).outcomes).toMatchObject([{ flashHitRatio: null }, { iops: 20 }]);
  expect(
    csv.stdout
      .trim()
      .split('\r\n')
      .map((row) => row.split(',').at(-1)),
  ).toEqual(['isKnee', 'false', 'true', 'false']);
  expect((await tierlab(...change, '--csv')).stdout).toContain("\r\n'=lab.json,Unity XT 380,");
});
