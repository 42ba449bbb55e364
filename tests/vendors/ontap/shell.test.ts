import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { GLOSSARY } from '@/lib/vendors/ontap/shell/glossary';
import { CLUSTER_SHELL } from '@/lib/vendors/ontap/shell/language';
import { BUSY, PROCEDURES, instance, rows, startOntap } from '../support/ontap';

const POOL =
  'storage pool create sp1 2.0.0..2.0.4; aggr modify aggr1 -hybrid-enabled true; aggr add aggr1 -storage-pool sp1 -allocation-units 1';

describe('the cluster shell', () => {
  it("runs the paper's procedures from top to bottom", async () => {
    const { lab, run } = await startOntap();
    await lab.run(BUSY);
    for (const step of PROCEDURES) {
      if (typeof step === 'string') await lab.run({ advance: step });
      else expect(await run(step[0]), step[0]).toMatch(step[1]);
    }
  });

  it('shows the privilege and the directory in its prompt, for one session only', async () => {
    const { type, cli } = await startOntap();
    const prompts = [];
    for (const line of [
      '',
      'storage disk',
      'set adv',
      'n',
      'set diag',
      'y',
      '..',
      'pool',
      'vol',
      'top',
      'exit',
    ])
      prompts.push((await type(line)).prompt);
    const question = 'Do you want to continue? {y|n}: ';
    expect(prompts).toEqual([
      ...[
        'cluster1::> ',
        'cluster1::storage disk> ',
        question,
        'cluster1::storage disk> ',
        question,
        'cluster1::storage disk*> ',
      ],
      ...[
        'cluster1::storage*> ',
        'cluster1::storage pool*> ',
        'cluster1::volume*> ',
        'cluster1::*> ',
        'cluster1::> ',
      ],
    ]);
    await type('set -confirmations off -privilege advanced');
    expect([(await type('')).prompt, (await cli('')).prompt]).toEqual([
      'cluster1::*> ',
      'cluster1::> ',
    ]);
  });

  it.each([
    'storage automated-working-set-analyzer show',
    'system node run -node cluster1-01 wafl awa start aggr1',
    'statistics start -object volume',
    'volume modify vol1 -cache-retention-priority high',
    'volume modify vol1 -caching-policy all_read',
    'volume show -fields cache-retention-priority',
  ])('needs advanced privilege for "%s"', async (line) => {
    const { type, run } = await startOntap();
    expect(await type(line)).toMatchObject({
      exitCode: 1,
      text: expect.stringMatching(/^Error: .*needs? advanced privilege/),
    });
    await run(`set advanced; ${line}`);
  });

  it('takes any unique prefix, in any case, but names as they are', async () => {
    const { run, type } = await startOntap();
    expect(await run('ST d SHOW -container-t SPARE -ty ssd # why not')).toBe(
      await run('storage disk show -container-type spare -type SSD'),
    );
    expect(await run('aggr show AGGR1')).toContain('There are no entries matching your query.');
    expect((await type('storage pool sh')).text).toMatch(
      /^Error: Ambiguous command.* storage pool show storage pool show-aggregate/,
    );
  });

  it.each([
    ['storage bogus', '"bogus" is not a recognized command'],
    ['ls /; cat /etc/passwd', '"ls" is not a recognized command'],
    ['volume show -bogus 1', 'invalid argument "-bogus"'],
    ['volume show -s 1', 'Ambiguous argument "-s"'],
    ['volume show -fields size -instance', 'cannot be used together'],
    ['volume show -size big', '"big" is an invalid value for field "-size"'],
    [
      'aggr modify aggr1 -hybrid-enabled maybe',
      '"maybe" is an invalid value for field "-hybrid-enabled <true|false>"',
    ],
    ['aggr modify nothing -hybrid-enabled true', "command failed: entry doesn't exist"],
    ['aggr add aggr1 -diskcount x', '"x" is an invalid value for field "-diskcount <integer>"'],
    ['aggr add aggr1 -diskcount 3 -disktype SSD', 'is not hybrid-enabled'],
    ['storage pool create sp1 -diskcount 5', 'invalid argument "-diskcount"'],
    ['storage pool create sp1', 'Missing a value for "-disk-list"'],
    ['volume create "a b" aggr1', 'The name must start with a letter'],
    ['volume modify vol1 -comment "open', 'A quotation is not closed'],
    ['volume modify vol1 -caching-policy fast', 'Use: auto, none,'],
    ['volume delete vol1', 'must be offline to be deleted. Use "volume offline"'],
    ['volume modify * -size 100TB -space-guarantee volume', 'which has 9.8 TB available'],
    ['node run -node cluster1-01 sh', 'The nodeshell here has these commands'],
    ['statistics show-periodic -object volume -counter nope', 'There is no counter "nope"'],
    [
      'statistics show-periodic -object volume',
      '-instance must name one instance of volume. It has: vol1, vol2',
    ],
  ])('refuses "%s", and changes nothing', async (line, cause) => {
    const { lab, type } = await startOntap();
    const before = await lab.digest();
    expect(await type(line)).toMatchObject({
      exitCode: 1,
      text: expect.stringContaining(cause),
      prompt: 'cluster1::> ',
    });
    expect(await lab.digest()).toBe(before);
  });

  it.each([
    ['2.0.1*', ['2.0.1', '2.0.10', '2.0.11']],
    ['2.0.8..2.0.10', ['2.0.8', '2.0.9', '2.0.10']],
    ['-type !SAS -bay 0|11', ['2.0.0', '2.0.11']],
    ['-usable-size <1TB -bay >=10', ['2.0.10', '2.0.11']],
    ['-aggregate aggr2 -position !data', ['1.0.12', '1.0.13']],
    ['-aggregate - -owner *01 -rpm !- -bay <2', ['1.1.0', '1.1.1']],
  ])('finds the disks for the query %s', async (query, disks) => {
    const { run } = await startOntap();
    expect(rows(await run(`disk show ${query} -fields disk`)).flat()).toEqual(disks);
  });

  it('changes all that a query in braces matches', async () => {
    const { run } = await startOntap();
    await run('volume create small aggr1 1g; volume create other aggr2 600GB');
    expect(await run('volume modify {-aggregate aggr1 -size >100g} -comment "big; one"')).toContain(
      '2 entries were modified.',
    );
    expect(rows(await run('volume show -comment big* -fields size'))).toEqual([
      ['svm1', 'vol1', '500GB'],
      ['svm1', 'vol2', '500GB'],
    ]);
  });

  it('lays out tables, records and fields as ONTAP does', async () => {
    const { run } = await startOntap();
    await run('aggr rename aggr2 a_rather_long_aggregate_name');
    expect((await run('aggr show')).split('\n')).toEqual([
      'Aggregate                Size Available Used% State  #Vols Nodes       RAID Status',
      '---------------------- ------ --------- ----- ------ ----- ----------- -----------',
      'aggr1                  9.80TB    9.80TB    0% online     2 cluster1-01 raid_dp,',
      '                                                                       normal',
      'a_rather_long_aggregate_name',
      '                       9.80TB    9.80TB    0% online     0 cluster1-01 raid_dp,',
      '                                                                       normal',
      '2 entries were displayed.',
      '',
      '',
    ]);
    const record = await run('volume show -vserver svm1 -volume vol1');
    expect(instance(record)).toMatchObject({
      'Caching Policy Name': '-',
      'Flash Pool Caching Eligibility': 'read-write',
    });
    expect(
      new Set(
        record
          .trim()
          .split('\n')
          .slice(1)
          .map((line) => line.indexOf(':')),
      ).size,
    ).toBe(1);
    expect(await run('storage pool show')).toBe('This table is currently empty.\n\n');
    expect(await run('set -units MB -showseparator ","; vol show vol1 -fields size')).toBe(
      'vserver,volume,size,\nVserver Name,Volume Name,Volume Size,\nsvm1,vol1,512000MB,\n\n',
    );
  });

  it('asks before a storage pool grows, and does nothing for no, or for -simulate', async () => {
    const { lab, run, type } = await startOntap();
    await run(POOL);
    const before = await lab.digest();
    expect(await type('storage pool add sp1 2.0.5; aggr offline aggr2')).toMatchObject({
      text: expect.stringContaining('aggr1 1 558.9GB 186.3GB 745.2GB'),
      prompt: 'Do you want to continue? {y|n}: ',
    });
    expect(await type('n')).toMatchObject({ exitCode: 1, prompt: 'cluster1::> ' });
    expect(await run('aggr add aggr2 -diskcount 2 -simulate true')).toMatch(
      /rg0, existing[^]*data +1\.1\.1 [^]*increased by 1\.96TB/,
    );
    expect(await lab.digest()).toBe(before);
  });

  it("waits for each of a line's jobs, stops at a failure, and leaves a move in the background", async () => {
    const { lab, run, type } = await startOntap();
    await run('aggr create aggr3 5 -node cluster1-02; vol create v3 aggr3; vol size v3 +1g');
    expect(await run('vol move start v3 aggr1; vol move show')).toMatch(
      /Job is queued[^]*v3 +aggr3 +aggr1/,
    );
    await lab.run({ type: 'fault.failJob', job: 'Create storage pool*' });
    expect(await type('storage pool create sp1 2.0.0..2.0.4; vserver create next')).toMatchObject({
      exitCode: 1,
      text: expect.stringContaining('Job failed: Create storage pool sp1'),
    });
    expect(rows(await run('vserver show -fields vserver'))).toEqual([['svm1']]);
  });

  it('holds a user to their role', async () => {
    const { backend, lab } = await startOntap();
    const operator = { Authorization: `Basic ${btoa('operator:Password123!')}` };
    const as = async (line: string) =>
      (await backend.send('POST', `${lab.path}/cli`, { line }, operator)).body;
    expect((await as('aggr show')).exitCode).toBe(0);
    expect((await as('aggr offline aggr2')).output).toContain('not authorized for that command');
  });

  it('gives counters that agree with the metrics, over a sample or for the latest intervals', async () => {
    const { lab, run } = await startOntap();
    await run(`${POOL}; set advanced`);
    await lab.run(
      BUSY,
      { ...BUSY, target: 'vol2', profile: 'backup', iops: 50 },
      { advance: '1h' },
    );
    await run('statistics start -object wafl_hya_per_aggr -sample-id hour');
    await lab.run({ advance: '1h' });
    const { summary } = await lab.read('/metrics?last=1h&object=aggr1');
    const periodic = await run(
      'statistics show-periodic disk:raid_group /aggr1/plex0/rg0 disk_busy -interval 60 -iterations 60',
    );
    await run('statistics stop');
    await lab.run({ advance: '1h' });
    const counters = Object.fromEntries(
      rows(await run('statistics show -sample-id hour')).map(([name, value]) => [
        name,
        parseFloat(value),
      ]),
    );
    expect(counters).toMatchObject({
      read_ops_replaced_percent: Math.round(100 * summary.readHitRatio),
      write_blks_replaced_percent: Math.round(100 * summary.writeCachedRatio),
      hya_read_miss_latency_average: Math.round(1000 * summary.hddReadLatencyMs),
      ssd_total: expect.closeTo((3 * 763_040 * 256) / 4, -4),
    });
    expect(periodic).toMatch(
      new RegExp(`Averages for 60 samples:\\s+${Math.round(100 * summary.hddUtilization)}%`),
    );
    expect(await run('statistics show workload_volume vol2 sequential_reads')).toMatch(
      /sequential_reads +100%/,
    );
  });
});

describe("the cluster shell's help", () => {
  it('describes every directory, command and parameter', async () => {
    const { run } = await startOntap();
    await run('set advanced');
    for (const words of [
      ...CLUSTER_SHELL.commands.map(({ usage }) => usage.words.join(' ')),
      ...Object.keys(CLUSTER_SHELL.directories),
      '',
    ])
      expect(await run(`${words} ?`), words).toMatch(/^(?![^]*undefined) {2}\S?/);
    const options = CLUSTER_SHELL.commands.flatMap(({ usage }) =>
      usage.options.map(({ names }) => names[0]),
    );
    expect(Object.keys(GLOSSARY).filter((name) => !options.includes(name))).toEqual([]);
  });

  it('marks what is advanced, hides it from an admin, and lists the values of a parameter', async () => {
    const { run } = await startOntap();
    expect(await run('storage ?')).not.toContain('automated');
    expect(await run('set advanced; help storage')).toMatch(/automated-working-set-analyzer> +\*/);
    expect((await run('vol modify vol1 -caching-policy ?')).trim().split(/\s+/)).toHaveLength(14);
  });

  it('completes words, parameters and names, from where the session is', async () => {
    const { backend, lab, session, run } = await startOntap();
    const complete = async (line: string) =>
      (await backend.post(`${lab.path}/cli/complete`, { line, session })).body.candidates;
    expect(await complete('storage a')).toEqual(['aggregate']);
    expect(await complete('version; aggr add ag')).toEqual(['aggr1', 'aggr2']);
    expect(await complete('storage pool create sp -disk-list 2.0.0,2.0.1')).toEqual([
      '2.0.0,2.0.1',
      '2.0.0,2.0.10',
      '2.0.0,2.0.11',
    ]);
    await run('set advanced; volume');
    expect(await complete('modify vol1 -ca')).toEqual([
      '-cache-retention-priority',
      '-caching-policy',
    ]);
  });

  it('meets any line with an answer, and no control codes', async () => {
    const { type, backend, lab } = await startOntap({ scenario: 'ontap-demo', sampling: 4096 });
    const words = CLUSTER_SHELL.commands.flatMap(({ usage }) =>
      usage.options.flatMap(({ names }) => names),
    );
    const values = [
      '{',
      '}',
      '?',
      ';',
      '"',
      '*',
      '-',
      '!',
      '..',
      '<',
      'aggr1',
      'aggr3',
      'vol1',
      'shared1',
      'cluster1-02',
      '0',
      '3',
      'y',
      'constructor',
      '\x1b[2J',
      'wafl awa print -l',
    ];
    const line = fc.tuple(
      fc.constantFrom(...CLUSTER_SHELL.commands),
      fc.array(
        fc.oneof(fc.constantFrom(...words), fc.constantFrom(...values), fc.constantFrom(...values)),
        { maxLength: 4 },
      ),
    );
    for (const [{ usage }, rest] of fc.sample(line, { numRuns: 500, seed: 1 })) {
      const text = `set -c off adv; ${[...usage.words, ...rest].join(' ')}`;
      expect((await type(text)).output, text).toMatch(/^(?![^]*(\x1b|undefined|NaN))/);
      expect((await backend.post(`${lab.path}/cli/complete`, { line: text })).status, text).toBe(
        200,
      );
    }
  });
});
