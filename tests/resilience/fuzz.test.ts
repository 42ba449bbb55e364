import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RefusalError } from '@/engine/core/refusal';
import { SYSTEMS } from '@/engine/systems/registry';
import { scenarioFromText } from '@/lib/formats/scenarios/source';
import { scenariosDir } from '@/lib/server/package';
import { nodePlatform } from '@/lib/server/platform';
import { unpackImport } from '@/lib/worker/import-check';
import { startBackend } from '@/tests/server/support/backend';
import { attempt } from '@/tests/support/lab';
import { mutated } from '@/tests/support/mutations';
import { runs } from '@/tests/support/random-runs';
import { idleDemo } from '@/tests/support/scenarios';
import { clientsOf } from '@/tests/vendors/support/clients';
import { labFileWith, partsOf } from './support';

const tryImport = (file: Uint8Array, trialMs?: number) =>
  unpackImport(file, nodePlatform(''), trialMs);

/** Whatever is sent, the answer is the system's own or a refusal: never a fault of the server's. */

const LINES: Record<string, string[]> = {
  unity: [
    '/stor/prov/luns/lun create -name "a b" -pool pool_1 -size 10G -thin yes -fastvpPolicy auto',
    '/stor/config/pool -id pool_1 show -output csv -filter "ID,Name,Total space"',
    '/stor/prov/luns/lun -id sv_1 set -size 1.5T -descr x -async',
    '/metrics/value/hist -path sp.*.cpu.summary.utilization show -interval 60 -count 2',
  ],
  vnx2: [
    'lun -create -type Thin -capacity 10 -sq gb -poolId 0 -name "a b" -l 77',
    'storagepool -list -id 0 -tiers -availableCap',
    'getdisk 0_0_4 -state -capacity',
    'cache -fast -info -perfData',
  ],
  ontap: [
    'volume show -size >1GB -volume vol*|!home -fields size,aggregate',
    'vol modify {-volume vol1} -vserver svm1 -comment "a b" -size +10g',
    'set -privilege advanced -confirmations off; storage aggregate show -size 1GB..9TB',
    'set -privilege advanced; node run -node cluster1-01 "priv set advanced; wafl awa start aggr1"',
  ],
  onefs: [
    'isi filepool policies create p --begin-filter --name=*.mp4 --and --size=1MB --operator=gt --or --path=/ifs/a --end-filter --data-access-pattern streaming',
    'isi storagepool nodepools list --format csv --limit 2 -v',
    'isi statistics workload --limit 5 --nodes 1,2',
  ],
  vsp: [
    'raidcom add ldev -parity_grp_id 1-1 -ldev_id 0x20 -capacity 10G',
    'raidcom get ldev -ldev_list defined -fx',
    'raidcom modify ldev -ldev_id 00:01 -ldev_name "a b"',
  ],
};

const VALUES = [
  '0',
  '-1',
  '1e99',
  '99999999999999999999',
  '0x',
  '1G',
  '*',
  '""',
  '"',
  '..',
  '__proto__',
  'constructor',
  'toString',
  '\x1b[2J\x07',
  '\x9b',
  'pool_1',
  'vol1',
  'aggr1',
  '1-1',
  'yes',
  '?',
];

const QUERIES: Record<string, [path: string, query: string][]> = {
  unity: [
    [
      '/api/types/lun/instances?fields=name&filter=',
      'not (name lk "%a_" or sizeTotal gt 1000) and pool.id in ("pool_1", "x") and hostAccess.host.name ne null',
    ],
    [
      '/api/types/pool/instances?fields=',
      'name,tiers.name,free::(sizeTotal - sizeUsed) / 2,x::name eq "a" ? 1 : @concat(id, name)',
    ],
    ['/api/types/disk/instances?fields=name&orderby=', 'size desc,pool.name asc'],
  ],
  ontap: [
    ['/api/storage/volumes?name=', 'vol*|!home|"a|b"'],
    ['/api/storage/volumes?size=', '>=1GB|1..5TB|<7'],
    ['/api/storage/aggregates?fields=', 'node.name,block_storage.primary.{disk_count,raid_type},*'],
  ],
  onefs: [['/platform/1/statistics/current?key=', 'node.ifs.cache']],
  vsp: [['/ConfigurationManager/v1/objects/ldevs?count=', '16']],
};

async function start(system: string) {
  const backend = await startBackend();
  const lab = await backend.createLab({ scenario: idleDemo(system) });
  return { backend, lab };
}

describe.each(SYSTEMS.map(({ id }) => id))('the command language of %s', (system) => {
  it('answers any line, and puts no control character on the terminal', async () => {
    const { backend, lab } = await start(system);
    for (const line of LINES[system])
      expect.soft((await backend.post(`${lab.path}/cli`, { line })).body.exitCode, line).toBe(0);
    /** A line that follows the language's own completions, with awkward values among them. */
    async function lineFrom(choices: number[]): Promise<string> {
      let line = '';
      for (const choice of choices) {
        const { status, body } = await backend.post(`${lab.path}/cli/complete`, { line });
        expect(status, line).toBe(200);
        const { start, candidates } = body;
        const follows = candidates.length > 0 && choice % 7 > 0;
        line = follows
          ? line.slice(0, start) + candidates[choice % candidates.length]
          : line + VALUES[choice % VALUES.length];
        if (!/[/=]$/.test(line)) line += ' ';
      }
      return line;
    }
    const input = fc.oneof(
      mutated(LINES[system]).map(String),
      fc.array(fc.noBias(fc.nat(9999)), { minLength: 2, maxLength: 12, size: 'max' }),
    );
    await fc.assert(
      fc.asyncProperty(input, async (given) => {
        const line = typeof given === 'string' ? given : await lineFrom(given);
        const { status, body } = await backend.post(`${lab.path}/cli`, { line });
        expect(status, line).toBe(200);
        expect(body.output + body.prompt, line).not.toMatch(
          /(?![\n\t])\p{Cc}|\bundefined\b|\bNaN\b|\[object /u,
        );
      }),
      runs(120),
    );
  });
});

it.each(Object.keys(QUERIES))("%s's REST API answers any query, however deep", async (system) => {
  const { backend, lab } = await start(system);
  const { send } = clientsOf(backend, lab);
  const headers = {
    Authorization: `Basic ${btoa('admin:Password123!')}`,
    'X-EMC-REST-CLIENT': 'true',
  };
  const statusOf = async (path: string, query: string) =>
    (await send('GET', path + encodeURIComponent(query), headers)).status;
  for (const [path, query] of QUERIES[system]) {
    expect(await statusOf(path, query), query).toBe(200);
    for (const mark of ['(', '{', '!', 'not ', 'a.', '*a'])
      expect(await statusOf(path, mark.repeat(3000))).toBeLessThan(500);
    await fc.assert(
      fc.asyncProperty(
        mutated([query]),
        async (text) => void expect(await statusOf(path, String(text))).toBeLessThan(500),
      ),
      runs(60),
    );
  }
});

it('a scenario file is read or refused, whatever is done to it', () => {
  const files = ['unity-empty', 'onefs-demo', 'vsp-demo'].map((name) =>
    readFileSync(join(scenariosDir, `${name}.yaml`)),
  );
  fc.assert(
    fc.property(mutated(files), (bytes) => {
      expect(
        attempt(() => scenarioFromText(String(bytes), 'f.yaml'))?.detail ?? 'f.yaml:1: ',
      ).toMatch(/^f\.yaml:\d+: /);
    }),
    runs(100),
  );
});

describe('an import with a true checksum', () => {
  const exported = async () => partsOf(await (await (await startBackend()).createLab()).export());

  it('is let in or refused, whatever is done to its parts', async () => {
    const parts = await exported();
    const damaged = fc
      .oneof(fc.nat(1), fc.nat(parts.length - 1))
      .chain((index) => mutated([parts[index]]).map((part) => parts.with(index, part)));
    await fc.assert(
      fc.asyncProperty(damaged, async (changed) => {
        const outcome = await tryImport(labFileWith(changed), 1000).catch(
          (error: unknown) => error,
        );
        expect(outcome).toEqual(
          outcome instanceof Error
            ? expect.any(RefusalError)
            : expect.objectContaining({ story: expect.anything() }),
        );
      }),
      runs(30),
    );
  });

  it('is refused if its page table leads round in a circle, or uses one array many times', async () => {
    const parts = await exported();
    const { systemCache, ...state } = JSON.parse(String(parts[1]));
    const spoilt = parts.map((part) => Buffer.from(part));
    for (const { index } of [systemCache.table.nodes, systemCache.table.buckets])
      spoilt[2 + index].fill(Buffer.of(16, 0, 0, 0));
    await expect(tryImport(labFileWith(spoilt), 200)).rejects.toThrow('does not run');
    const repeated = JSON.stringify({ ...state, systemCache, more: [systemCache.table.nodes] });
    await expect(tryImport(labFileWith(parts.with(1, Buffer.from(repeated))))).rejects.toThrow(
      'cannot be read',
    );
  });
});
