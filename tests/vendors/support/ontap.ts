import { expect } from 'vitest';
import { startBackend } from '@/tests/server/support/backend';
import { clientsOf } from './clients';

/** A paused `ontap-empty`, unless the fields say otherwise, with one shell session and a REST client. */
export async function startOntap(fields: object = {}, { withPorts = false } = {}) {
  const backend = await startBackend({ withPorts });
  const lab = await backend.createLab({ scenario: 'ontap-empty', ...fields });
  const { cli, send, requests } = clientsOf(backend, lab);
  const { session } = await cli('');

  /** Long messages are joined up again. */
  async function type(line: string) {
    const answer = await cli(line, session);
    return { ...answer, text: (answer.output as string).replace(/\s+/g, ' ').trim() };
  }
  /** The output of a line that must succeed. Any question is answered with yes. */
  async function run(line: string): Promise<string> {
    let output = '';
    for (let answer = await type(line); ; answer = await type('y')) {
      expect(answer.exitCode, answer.output).toBe(0);
      output += answer.output;
      if (!answer.prompt.includes('{y|n}')) return output;
    }
  }
  const rest = (method: string, path: string, body?: unknown, headers: object = {}) =>
    send(
      method,
      path.startsWith('/') ? path : `/api/${path}`,
      { Authorization: `Basic ${btoa('admin:Password123!')}`, ...headers },
      body,
    );
  async function records(path: string) {
    const { status, body } = await rest('GET', path, undefined, { Accept: 'application/json' });
    expect(status, JSON.stringify(body)).toBe(200);
    return body.records;
  }
  return { backend, lab, session, cli, type, run, rest, records, requests };
}

/** The `Label: value` lines of one record. */
export function instance(output: string): Record<string, string> {
  return Object.fromEntries(
    [...output.matchAll(/^ *([^:\n]+): (.*)$/gm)].map(([, label, value]) => [label, value]),
  );
}

/** The words of each line under the dashes. */
export function rows(output: string): string[][] {
  const lines = output.trim().split('\n');
  return lines
    .slice(lines.findIndex((line) => /^ *-+( -+)*$/.test(line)) + 1)
    .filter((line) => !line.endsWith('were displayed.'))
    .map((line) => line.trim().split(/ +/));
}

export const BUSY = { type: 'workload.start', target: 'vol1', profile: 'oltp', iops: 3200 };

/**
 * The procedures of "Work with Flash Pool aggregates", in order, for `ontap-empty` under `BUSY`.
 * Each line has what it must print. A duration stands for letting the clock run.
 */
export const PROCEDURES: ([line: string, prints: RegExp] | string)[] = [
  '10m',
  ['set advanced', /Warning: /],
  [
    'statistics show-periodic -object disk:raid_group -instance /aggr1/plex0/rg0 -counter disk_busy|user_read_latency -interval 1 -iterations 60',
    /Averages for 60 samples:\s+(8\d|90)% +\d{5}us/,
  ],
  ['storage automated-working-set-analyzer start -node cluster1-01 -aggregate aggr1', /^$/],
  ['set admin', /^$/],
  '4h',
  ['set advanced', /Warning: /],
  [
    'storage automated-working-set-analyzer show -node cluster1-01',
    /cluster1-01 aggr1 +24 +100% +[\d.]+GB +\d\d%/,
  ],
  ['storage automated-working-set-analyzer stop cluster1-01', /^$/],
  ['set admin', /^$/],

  ['storage aggregate modify -aggregate aggr2 -hybrid-enabled true', /^$/],
  [
    'storage aggregate add aggr2 -diskcount 3 -disktype SSD -checksumstyle block -raidtype raid4 -cache-raid-group-size 6',
    /Job succeeded/,
  ],
  [
    'storage aggregate show-status aggr2',
    /rg1 \(normal, block checksums, raid4\)\s[^]*parity +2\.0\.0 /,
  ],

  [
    'storage aggregate show-spare-disks -disk-type SSD',
    /2\.0\.3 +SSD +- block +745\.2GB[^]*9 entries/,
  ],
  [
    'storage pool create -storage-pool sp1 -disk-list 2.0.3, 2.0.4, 2.0.5, 2.0.6, 2.0.7',
    /\[Job \d+\] Job succeeded/,
  ],
  ['storage pool show -storage-pool sp1', /Number of Disks in Storage Pool: 5/],
  ['storage aggregate modify -aggregate aggr1 -hybrid-enabled true', /^$/],
  ['storage pool show-available-capacity', /cluster1-01 sp1 +SSD +Pool0 +931\.4GB +2 +1\.82TB/],
  ['storage aggregate add aggr1 -storage-pool sp1 -allocation-units 2', /Job succeeded/],
  ['storage aggregate show aggr1', /Total Hybrid Cache Size: 1\.09TB/],
  [
    'storage aggregate show-status aggr1',
    /rg2 \(normal, block checksums, raid_dp\) \(Storage Pool: sp1\)[^]*shared +2\.0\.7/,
  ],

  ['storage disk show 2.0.8 -fields usable-size', /2\.0\.8 +745\.2GB/],
  ['storage pool show-available-capacity sp1', /cluster1-01 sp1 .* 0 +0B\s+cluster1-02 sp1 .* 2 /],
  [
    'storage pool show -instance sp1',
    /Allocation Unit Data Size for RAID4: 745\.2GB\s+Allocation Unit Data Size for RAID-DP: 558\.9GB/,
  ],
  ['storage disk show -container-type spare -type SSD', /2\.0\.11 .*\s+4 entries were displayed/],
  [
    'storage pool add -storage-pool sp1 -disk-list 2.0.8,2.0.9',
    /aggr1 +2 +1\.09TB +745\.2GB +1\.82TB[^]*Job succeeded/,
  ],
  ['storage pool show-aggregate', /sp1 +aggr1 +2\.55TB +2 cluster1-01/],
  ['storage pool show-disks', /7 entries were displayed/],
  [
    'storage pool reassign -storage-pool sp1 -from-node cluster1-02 -to-node cluster1-01 -allocation-units 1',
    /Job succeeded/,
  ],

  ['set -privilege advanced', /Warning: /],
  ['statistics start -object workload_volume', /being started for Sample-id: sample_1/],
  '6h',
  [
    'statistics show -object workload_volume -instance vol1-workload -counter sequential_reads',
    /sequential_reads +0%/,
  ],
  [
    'statistics show -object wafl_hya_vvol -instance vol1 -counter read_ops_replaced_percent|wc_write_blks_overwritten_percent',
    /read_ops_replaced_percent +[5-8]\d%\s+wc_write_blks_overwritten_percent +[7-9]\d%/,
  ],
  ['system node run -node cluster1-01 wafl awa start aggr1', /AWA has started/],
  '1h',
  [
    'system node run -node cluster1-01 wafl awa print aggr1',
    /Summary of the past 6 intervals[^]*Cacheable Read \(%\) +100 %[^]*Project Cache Alloc[^]*vol1 +100/,
  ],
  [
    'volume modify -volume vol2 -caching-policy none',
    /Volume modify successful on volume vol2 of Vserver svm1/,
  ],
  ['volume show -volume vol1 -fields cache-retention-priority', /svm1 +vol1 +normal/],
  [
    'priority hybrid-cache set vol1 read-cache=random-read write-cache=none cache-retention-priority=low',
    /Job succeeded/,
  ],
  [
    'volume show -fields caching-policy,cache-retention-priority',
    /vol1 +random_read +low\s+svm1 +vol2 +none +normal/,
  ],
  [
    'volume modify -volume vol1 -vserver svm1 -caching-policy high',
    /That set the cache retention priority/,
  ],
  ['volume show -volume vol1 -fields cache-retention-priority', /svm1 +vol1 +high/],
  ['set -privilege admin', /^$/],
];
