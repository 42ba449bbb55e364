import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { MODELLED_NOTE, type Comparison } from '@/lib/protocol/comparison';
import { kneeOf } from '@/lib/worker/compare/knee';
import { problem, startBackend, type Backend } from '@/tests/server/support/backend';
import { CREATE_CACHE, SMALL } from '@/tests/server/support/scenarios';
import { hotRequests, textOf } from './support';

const FILE = gzipSync(textOf('alibaba', hotRequests(3000)));
const SHORT = { warmUp: '2h', for: '1h' };

async function upload({ post }: Backend): Promise<string> {
  const { status, body } = await post('/traces?name=hot.csv.gz', FILE);
  expect(status, body.detail).toBe(201);
  return body.id;
}

async function compare({ post, get }: Backend, request: object): Promise<Comparison> {
  const { status, body } = await post('/comparisons', request);
  expect(status, body.detail).toBe(201);
  return vi.waitUntil(
    async () => {
      const comparison = (await get(`/comparisons/${body.id}`)).body;
      return comparison.state !== 'running' && comparison;
    },
    { timeout: 100_000, interval: 20 },
  );
}

async function outcomes(backend: Backend, request: object) {
  const { result, error } = await compare(backend, request);
  expect(error).toBeNull();
  return {
    ...result!,
    runs: result!.kind === 'compare' ? result!.outcomes : [],
    points: result!.kind === 'sizing' ? result!.points : [],
  };
}

describe('traces on a server', () => {
  it('refuses a bad file with its line, and keeps nothing of it', async () => {
    const backend = await startBackend();
    const answer = await backend.post('/traces?name=a.csv', `${textOf('spc')}0,x,1,R,1`);
    expect(answer).toMatchObject(problem(422, 'bad_trace_line', 'a.csv:13: The offset "x"'));
    expect(await backend.post('/traces?timeUnit=years', 'x')).toMatchObject(
      problem(422, 'invalid_input', 'timeUnit'),
    );
    expect(readdirSync(join(backend.dataDir, 'traces'))).toEqual([]);
  });

  it('plays one in an exact copy of a lab, through a crash', async () => {
    const backend = await startBackend();
    const trace = await upload(backend);
    const lab = await backend.newLab(`${(await backend.createLab()).path}/rebuild`, {});
    expect(await lab.read()).toMatchObject({ sampling: 1, name: 'inline (exact)' });
    expect((await lab.view('luns')).items.map(({ name }: { name: string }) => name)).toEqual([
      'db',
    ]);
    await lab.run({ type: 'trace.start', trace }, { advance: '1m' });
    const digest = await lab.digest();
    backend.labs.get(lab.id).life.drop();
    expect(await lab.digest()).toBe(digest);
    expect((await lab.view('workloads')).items).toMatchObject([
      { servedIops: 20, trace: { name: 'hot.csv.gz' } },
    ]);
  });

  it('is not deleted while it plays, and leaves labs whole once it is', async () => {
    const backend = await startBackend();
    const trace = await upload(backend);
    const lab = await backend.createLab();
    await lab.run({ type: 'trace.start', trace });
    expect(await backend.send('DELETE', `/traces/${trace}`)).toMatchObject(
      problem(409, 'trace_in_use', '"inline"'),
    );
    await lab.run({ type: 'trace.start', trace }, { advance: '5m' });
    const digest = await lab.digest();
    backend.labs.get(lab.id).life.drop();
    expect((await backend.send('DELETE', `/traces/${trace}`)).status).toBe(204);
    backend.labs.get(lab.id).life.drop();
    expect(await lab.digest()).toBe(digest);
  });

  it('lists a damaged one as such, and takes it again', async () => {
    const backend = await startBackend();
    const trace = await upload(backend);
    truncateSync(join(backend.dataDir, 'traces', `${trace}.tape`), 100);
    expect((await backend.get('/traces')).body).toEqual({
      items: [],
      errors: [expect.stringContaining('is damaged')],
    });
    await upload(backend);
    expect((await backend.get('/traces')).body).toMatchObject({
      items: [{ id: trace }],
      errors: [],
    });
  });
});

describe('a comparison', () => {
  it("sends a fork the first lab's I/O, whatever it has done since, and changes neither", async () => {
    const backend = await startBackend();
    const lab = await backend.createLab();
    const fork = await backend.newLab(`${lab.path}/fork`, {});
    await fork.run({ type: 'workload.modify', workload: 'workload_1', iops: 50 }, CREATE_CACHE, {
      advance: '17m',
    });
    const digests = [await lab.digest(), await fork.digest()];
    const { runs, notes } = await outcomes(backend, {
      ...SHORT,
      subjects: [{ lab: lab.id }, { lab: fork.id }, { lab: lab.id }],
    });
    const [plain, cached, again] = runs;
    expect(again).toEqual(plain);
    expect([plain.iops, cached.iops, plain.flashHitRatio, plain.seconds, notes]).toEqual([
      300,
      300,
      null,
      3600,
      [],
    ]);
    expect(cached.flashHitRatio).toBeGreaterThan(0.05);
    expect(cached.responseTimeMs).toBeLessThan(plain.responseTimeMs!);
    expect(cached.drives.map(({ name }) => name)).toEqual(['FAST Cache', 'Main: Performance']);
    expect([await lab.digest(), await fork.digest()]).toEqual(digests);
  });

  it('says that figures across systems are modelled', async () => {
    const backend = await startBackend();
    const subjects = [
      { lab: (await backend.createLab()).id },
      { scenario: 'ontap-empty', target: 'vol2' },
    ];
    for (const io of [SHORT, { trace: await upload(backend) }]) {
      const { runs, notes } = await outcomes(backend, { ...io, subjects });
      expect(notes).toEqual([MODELLED_NOTE]);
      expect(runs).toMatchObject([
        { flashCache: 'FAST Cache' },
        { system: 'ontap', targets: ['vol2'], iops: runs[0].iops },
      ]);
    }
  });

  it.each([
    [
      'unity',
      'Unity 300',
      [
        'None',
        '2 × 200.0 GB SAS Flash 2',
        '2 × 400.0 GB SAS Flash 2',
        '6 × 200.0 GB SAS Flash 2',
        '4 × 400.0 GB SAS Flash 2',
      ],
    ],
    [
      'vnx2',
      'VNX5200',
      [
        'None',
        '2 × 100.0 GB SAS Flash',
        expect.stringContaining('2 × 200.0 GB'),
        '6 × 100.0 GB SAS Flash',
        expect.stringContaining('4 × 200.0 GB'),
        expect.stringContaining('6 × 200.0 GB'),
      ],
    ],
  ])(
    'draws each size of FAST Cache that a %s allows, with the knee',
    async (system, model, names) => {
      const backend = await startBackend();
      const pool = {
        type: 'pool.create',
        name: 'Main',
        tiers: [{ driveType: 'SAS', driveSizeGB: 1200, count: 5, raid: 'RAID 5', width: '4+1' }],
      };
      const setup = [
        SMALL.setup[0],
        pool,
        { until: 'idle' },
        SMALL.setup[3],
        { until: 'idle' },
        { ...SMALL.setup[4], workingSetGB: 60 },
      ];
      const lab = await backend.createLab({ scenario: { system, model, setup } });
      const { points } = await outcomes(backend, {
        ...SHORT,
        sizing: true,
        subjects: [{ lab: lab.id }],
      });
      expect(points.map(({ name }) => name)).toEqual(names);
      expect(points.map(({ isKnee }) => isKnee).indexOf(true)).toBe(1);
      expect(points[0]).toMatchObject({ isPresent: true, flashHitRatio: null });
      expect(points[1].responseTimeMs).toBeLessThan(points[0].responseTimeMs!);
      expect(new Set(points.map(({ iops }) => iops))).toEqual(new Set([300]));
    },
  );

  it('finds the knee where a curve bends most, and none in a line', () => {
    const knee = (ratios: number[]) => kneeOf(ratios.map((ratio, size) => ({ size, ratio })));
    expect([
      knee([0, 0.3, 0.6, 0.8, 0.82, 0.83]),
      knee([0, 0.1, 0.2, 0.3]),
      knee([0, 0.001, 0.002]),
    ]).toEqual([3, -1, -1]);
  });

  it('names the cause when it cannot run, and can be cancelled', async () => {
    const backend = await startBackend();
    const subjects = [{ scenario: 'ontap-empty' }, { scenario: 'unity-empty' }];
    const lab = { lab: (await backend.createLab()).id };
    expect((await compare(backend, { subjects })).error).toContain('has no workloads');
    expect((await compare(backend, { subjects: [lab, subjects[1]], ...SHORT })).error).toMatch(
      /^Empty Unity: A workload needs/,
    );
    expect(
      (
        await compare(backend, {
          subjects: [subjects[0]],
          sizing: true,
          trace: await upload(backend),
        })
      ).error,
    ).toContain('no FAST Cache to size');
    expect(await backend.post('/comparisons', { subjects: [lab] })).toMatchObject(
      problem(422, 'invalid_input', 'needs two'),
    );

    const long = () => backend.post('/comparisons', { subjects: [lab, lab], for: '366d' });
    const running = [await long(), await long(), await long(), await long()];
    expect(await long()).toMatchObject(problem(409, 'too_many_comparisons', 'At most 4'));
    for (const { body } of running) await backend.send('DELETE', `/comparisons/${body.id}`);
    expect((await backend.get(`/comparisons/${running[0].body.id}`)).status).toBe(404);
  });
});
