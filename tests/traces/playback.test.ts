import { describe, expect, it } from 'vitest';
import { copyState } from '@/engine/core/state-codec';
import { GB, MB } from '@/engine/core/units';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import { SYSTEMS, resumeSimulation } from '@/engine/systems/registry';
import { DistinctCounter } from '@/lib/formats/traces/distinct';
import { SteadyClock } from '@/lib/formats/traces/steady-clock';
import { nodeClock } from '@/lib/server/clock';
import { scenariosDir } from '@/lib/server/package';
import { catalogueIn } from '@/lib/server/scenario-folders';
import { TraceFolder } from '@/lib/server/trace-folder';
import { buildQuiet } from '@/lib/worker/compare/quiet';
import { Turns } from '@/lib/worker/turns';
import { temporaryFolder } from '@/tests/server/support/folders';
import { CREATE_CACHE, SMALL, createLun } from '@/tests/server/support/scenarios';
import { TestLab, createLab } from '@/tests/support/lab';
import { hotRequests, piecesOf, textOf, type Request } from './support';

async function shelve(requests: Request[]) {
  const library = new TraceFolder(temporaryFolder());
  const trace = await library.add(piecesOf(textOf('alibaba', requests)), { fileName: 'hot.csv' });
  return { library, trace };
}

/** A Unity with the LUNs db and log on five drives, behind FAST Cache. */
async function start(requests = hotRequests(), sampling = 1) {
  const { library, trace } = await shelve(requests);
  const setup = [...SMALL.setup.slice(0, 4), createLun('log'), CREATE_CACHE, { until: 'idle' }];
  const lab = new TestLab(resumeSimulation(createLab({ sampling, setup }).state, library.shelf));
  const play = (fields: object = {}) =>
    lab.run({ type: 'trace.start', trace: trace.id, ...fields });
  return { lab, library, trace, play };
}

describe('the preview of a trace', () => {
  it('gives its span, mix, sizes, working set and volumes', async () => {
    const { trace } = await shelve(hotRequests());
    expect(trace).toMatchObject({
      requests: 12_000,
      reads: 9000,
      spanMs: 599_950,
      sequentialRequests: 0,
      workingSetBytes: 600 * 65_536,
      sizes: expect.arrayContaining([
        { upToKB: 4, requests: 3000 },
        { upToKB: 16, requests: 9000 },
      ]),
      volumes: ['0', '1', '2'].map((name) => ({ name, requests: 4000, slices: 39 })),
    });
  });

  it('finds streams that are interleaved, from their third request', async () => {
    const streams = hotRequests(100).map((request, index) => ({
      ...request,
      isWrite: false,
      volume: 0,
      size: 8192,
      offset: (index % 4) * GB + Math.floor(index / 4) * 8192,
    }));
    expect((await shelve(streams)).trace.sequentialRequests).toBe(100 - 4 * 2);
  });

  it('estimates a working set too large to hold to within 2%', () => {
    const counter = new DistinctCounter();
    for (let key = 0; key < 2e6; key++) counter.add(key % 2, key % 1e6);
    expect(Math.abs(counter.count / 1e6 - 1)).toBeLessThan(0.02);
  });

  it.each([
    ['steps back', [5000, 7000, 6000, 8000], [0, 2000, 2000, 3000]],
    ['starts late', [1000, 0, 1000], [0, 0, 1000]],
    ['has one wrapped time', [0, 1000, 1.2e12, 2000, 3000], [0, 1000, 1000, 1000, 2000]],
    ['is idle for hours', [0, 5e7], [0, 5e7]],
  ])('keeps time that %s from falling or leaping', (_, times, expected) => {
    const clock = new SteadyClock();
    expect(times.map((time) => clock.advance(time))).toEqual(expected);
  });

  it('lets time go on after a counter has wrapped', () => {
    const clock = new SteadyClock();
    for (let second = 0; second < 6000; second++) clock.advance((second % 4295) * 1000);
    expect([clock.nowMs, clock.jumps]).toEqual([5_998_000, 1]);
  });
});

describe.each(SYSTEMS.map(({ id }) => id))('a trace on %s', (system) => {
  it('is served whole, and the same however time is divided or the lab is saved', async () => {
    const { library, trace } = await shelve(hotRequests());
    const { scenario } = catalogueIn({ builtIn: scenariosDir }).get(`${system}-demo`);
    const { simulation, warnings } = await new Turns(nodeClock).finish(
      buildQuiet({ ...scenario, warmUp: undefined }, { sampling: 1, tapes: library.shelf }),
    );
    const lab = new TestLab(simulation);
    const targets = lab.view('workload-targets').targets.filter(({ isGroup }) => !isGroup);
    lab.run({
      type: 'trace.start',
      trace: trace.id,
      target: targets[0].id,
      volumes: [{ volume: '2', target: targets[1].id }],
    });
    const copy = () => new TestLab(resumeSimulation(copyState(lab.state), library.shelf));
    const atOnce = copy().advance('10m');
    const resumed = lab.advance('215s') && copy().advance('385s');

    expect(warnings).toEqual([]);
    expect(resumed.digest()).toBe(atOnce.digest());
    expect(atOnce.state.simulatedIos).toBe(12_000);
    const { iops, readIops, bandwidthMBps } = atOnce.summary('10m');
    expect([iops, readIops]).toEqual([20, 15]);
    expect(bandwidthMBps).toBeCloseTo((trace.readBytes + trace.writeBytes) / MB / 600, 4);
    expect(atOnce.summary('10m', targets[1].id).iops).toBeCloseTo(20 / 3, 3);
    expect(atOnce.view('workloads').map((workload) => workload.trace?.state)).toEqual([
      'ended',
      'ended',
    ]);
  });
});

describe('a lab that is built again with no I/O', () => {
  const quiet = (fields: object) =>
    new Turns(nodeClock).finish(
      buildQuiet(scenarioSchema.parse({ ...SMALL, ...fields }), { sampling: 1 }),
    );

  it('keeps its timed events, but for those that send I/O', async () => {
    const events = [SMALL.setup[4], createLun('later')].map((command) => ({
      after: '1m',
      command,
    }));
    const { simulation, scenario } = await quiet({ events });
    const lab = new TestLab(simulation);
    expect(new TestLab(buildScenario(scenario)).digest()).toBe(lab.digest());
    expect(lab.view('timed-events').map(({ id }) => id)).toEqual(['timed_2']);
    expect([lab.advance('2m').view('luns').length, lab.state.simulatedIos]).toEqual([2, 0]);
  });

  it("is refused for its author's mistake, and warns of what only the lab's state forbids", async () => {
    await expect(quiet({ setup: [createLun('a')] })).rejects.toThrow(
      'Step 1 of scenario "inline" was refused',
    );
    const { warnings } = await quiet({ setup: [...SMALL.setup, { type: 'fastCache.delete' }] });
    expect(warnings).toEqual([
      expect.stringContaining('fastCache.delete was refused and is left out'),
    ]);
  });
});

describe('playing a trace', () => {
  it('loops at its own pace or a multiple of it, and can be skipped to the end of a pass', async () => {
    const { lab, play } = await start();
    expect(lab.view('milestones').map(({ id }) => id)).not.toContain('traceEnd');
    play({ target: 'db', loop: true, speed: 2 });
    lab.until('traceEnd').until('traceEnd').advance('10m');
    expect(lab.view('workloads')[0].trace!.passes).toBeCloseTo(4, 1);
    expect(lab.summary('10m').iops).toBeCloseTo(40, 1);
  });

  it('is late, and loses nothing, where the drives cannot keep up', async () => {
    const dense = hotRequests(30_000).map((request, index) => ({
      ...request,
      ms: index / 10,
      isWrite: false,
      offset: index * 3 * MB,
    }));
    const { lab, play } = await start(dense);
    play();
    const seconds = lab.stepUntil(() =>
      lab.view('workloads').every(({ trace }) => trace!.state === 'ended'),
    );
    expect(seconds).toBeGreaterThan(30);
    expect(lab.state.simulatedIos).toBe(30_000);
  });

  it('in a sampled lab, warns, and follows a share of the chunks with exact totals', async () => {
    const { lab, play } = await start(hotRequests(), 8);
    expect(play().warnings.join()).toContain('about 1,500 requests');
    lab.advance('10m');
    expect(lab.summary('10m').iops).toBe(20);
    expect(lab.state.simulatedIos / 1500).toBeCloseTo(1, 0);
  });

  it('spreads volumes by room, leaves some out, and warns of an overlap', async () => {
    const { lab, trace } = await start();
    const command = { type: 'trace.start', trace: trace.id } as const;
    const placed = (fields: object) =>
      (
        lab.simulation.execute({ ...command, ...fields }, { dryRun: true }).preview as {
          target: { name: string };
          volumes: number;
        }[]
      ).map(({ target, volumes }) => `${target.name} ${volumes}`);
    expect(placed({})).toEqual(['db 2', 'log 1']);
    expect(placed({ target: null, volumes: [{ volume: '1', target: 'log' }] })).toEqual(['log 1']);
    lab.run({ type: 'lun.create', name: 'tiny', pool: 'Main', sizeGB: 1 });
    expect(lab.run({ ...command, target: 'tiny' }).warnings.join()).toContain('They will overlap');
    expect(lab.advance('10m').state.simulatedIos).toBe(12_000);
  });

  it('refuses what it cannot play, and changes nothing', async () => {
    const { lab, trace, play } = await start();
    const { id } = play();
    const before = lab.digest();
    const refusal = (fields: object) =>
      lab.refusal({ type: 'trace.start', trace: trace.id, ...fields }).code;
    expect(refusal({ trace: '../../etc/passwd' })).toBe('trace_not_found');
    expect(refusal({ target: 'nope' })).toBe('lun_not_found');
    expect(refusal({ volumes: [{ volume: '9', target: 'db' }] })).toBe('unknown_volume');
    expect(refusal({ target: null })).toBe('invalid_input');
    expect(lab.refusal({ type: 'workload.modify', workload: id, iops: 5 }).code).toBe(
      'plays_trace',
    );
    expect(lab.digest()).toBe(before);
  });

  it('waits while the trace is missing, and goes on when it is back', async () => {
    const { lab, library, trace, play } = await start();
    play({ target: 'db' });
    lab.advance('5m');
    library.delete(trace.id);
    expect(lab.advance('1h').view('workloads')[0].trace).toMatchObject({ state: 'missing' });
    await library.add(piecesOf(textOf('systor', hotRequests())), { fileName: 'other.csv' });
    await library.add(piecesOf(`\uFEFF${textOf('alibaba', hotRequests())}`), {
      fileName: 'again.csv',
    });
    expect(lab.advance('5m').state.simulatedIos).toBe(12_000);
  });
});
