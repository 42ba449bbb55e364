import { get, type ClientRequest } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { MB } from '@/engine/core/units';
import type { ControlApi } from '@/lib/client/api';
import { formatNumber } from '@/lib/protocol/format';
import { startServer } from '@/lib/testing/server-process';
import {
  atLeast,
  atMost,
  inTemporaryFolder,
  median,
  percentile,
  timeMs,
  withServer,
  type Row,
} from './measure';

const LABS = 200;
const SPEED = 60;
const STORED_LABS = 2000;
/** Long enough for every lab to pass an hourly analysis, and for saves to be under way. */
const WATCH_MS = 60_000;
const GAP_MS = 10;
const VIEWS = ['pools', 'luns', 'fast-cache', 'system'];
const AIM_LAB_MB = 10;
const STARTS = 5;

async function serverFigure(url: string, name: string): Promise<number> {
  const text = await (await fetch(`${url}/metrics`)).text();
  return Number(
    text
      .split('\n')
      .find((line) => line.startsWith(`${name} `))!
      .split(' ')[1],
  );
}

/** One view after another, of each lab in turn, until `end`. */
async function p95Ms(api: ControlApi, ids: string[], end: Promise<unknown>): Promise<number> {
  let isOver = false;
  const ended = end.finally(() => (isOver = true));
  const times: number[] = [];
  for (let turn = 0; !isOver; turn++) {
    times.push(
      await timeMs(() => api.view(ids[turn % ids.length], VIEWS[(turn % 7) % VIEWS.length])),
    );
    await setTimeout(GAP_MS);
  }
  await ended;
  return percentile(times, 0.95);
}

/** Each lab has an event stream open, as its browser would. */
export function benchClassroom(scenario: string): Promise<Row[]> {
  return withServer(async ({ url }, api) => {
    const ids: string[] = [];
    const streams: ClientRequest[] = [];
    async function addLab(): Promise<void> {
      ids.push((await api.createLab({ scenario, speed: SPEED })).id);
      streams.push(
        get(api.eventsUrl(ids.at(-1)!), (response) => response.resume()).on('error', () => {}),
      );
    }
    const clocksMs = async (): Promise<number[]> =>
      (await api.labs()).slice(1).map(({ clock }) => Date.parse(clock.now));
    const memoryMB = async (): Promise<number> =>
      (await serverFigure(url, 'process_resident_memory_bytes')) / MB;

    await api.moveClock('default', { speed: 0 });
    await addLab();
    await p95Ms(api, ids, setTimeout(5000));
    const aloneMs = await p95Ms(api, ids, setTimeout(WATCH_MS / 4));
    const aloneMB = await memoryMB();

    while (ids.length < LABS) await addLab();
    const [fromMs, fromAt] = [await clocksMs(), performance.now()];
    const fullMs = await p95Ms(api, ids, setTimeout(WATCH_MS));
    const skipMs = performance.now();
    const skippingMs = await p95Ms(api, ids, api.moveClock('default', { advance: '30d' }));
    const endAt = performance.now();
    const slowest = Math.min(
      ...(await clocksMs()).map((ms, index) => (ms - fromMs[index]) / (endAt - fromAt)),
    );
    const labMB = ((await memoryMB()) - aloneMB) / (LABS - 1);
    for (const stream of streams) stream.destroy();

    const ms = (figure: string, value: number): Row => ({
      figure,
      measured: `${formatNumber(value, 1)} ms`,
    });
    return [
      ms('p95 of a view, one lab alone', aloneMs),
      ms(`With ${LABS} labs`, fullMs),
      atMost('  against one', fullMs / aloneMs, 10),
      ms('While another skips 30 days', skippingMs),
      atMost('  against one', skippingMs / aloneMs, 10),
      { figure: 'That skip', measured: `${formatNumber((endAt - skipMs) / 1000)} s` },
      atLeast('The slowest clock, throughout', slowest, 0.98 * SPEED),
      {
        figure: 'Resident memory for each lab',
        measured: `${formatNumber(labMB, 1)} MB`,
        aim: `${AIM_LAB_MB} MB`,
        met: labMB <= AIM_LAB_MB,
      },
    ];
  });
}

export function benchStored(scenario: string): Promise<Row[]> {
  return inTemporaryFolder(async (folder) => {
    const [few, many] = [`${folder}/few`, `${folder}/many`];
    await withServer(async () => {}, { dataDir: few });
    await withServer(
      async (_, api) => {
        for (let count = 0; count < STORED_LABS; count++)
          await api.createLab({ scenario, speed: 0 });
      },
      { dataDir: many, flags: ['--max-loaded-labs', '50'] },
    );
    const startsMs: number[][] = [[], []];
    for (let round = 0; round < STARTS; round++) {
      for (const [index, dataDir] of [few, many].entries()) {
        const startedAt = performance.now();
        const server = await startServer({ dataDir });
        startsMs[index].push(performance.now() - startedAt);
        await server.stop();
      }
    }
    const [fewMs, manyMs] = startsMs.map(median);
    return [
      { figure: `With one lab (median of ${STARTS})`, measured: `${formatNumber(fewMs)} ms` },
      { figure: `With ${formatNumber(STORED_LABS)} more`, measured: `${formatNumber(manyMs)} ms` },
      atMost('  against one', manyMs / fewMs, 1.2),
    ];
  });
}
