import { TierLab, type LabClient } from '@/lib/client';
import { formatNumber } from '@/lib/protocol/format';
import { startServer, type ServerProcess } from '@/lib/testing/server-process';
import { median, timeMs, type Row } from './measure';

const STARTS = 3;
const REPEATS = 25;
const AIM_MS = 20;
const AIM_RATIO = 30;

/** A real server on a new data folder, and a client in another process. */
export async function benchLabs(scenario: string): Promise<Row[]> {
  let server: ServerProcess | undefined;
  const startsMs: number[] = [];
  for (let start = 0; start < STARTS; start++) {
    await server?.stop();
    startsMs.push(await timeMs(async () => (server = await startServer())));
  }
  const startMs = median(startsMs);

  const client = new TierLab(server!.url);
  const times = { Create: [] as number[], Reset: [] as number[], Fork: [] as number[] };
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    let lab!: LabClient;
    times.Create.push(
      await timeMs(async () => (lab = await client.createLab({ scenario, speed: 0 }))),
    );
    await lab.advance('1m');
    times.Fork.push(await timeMs(() => lab.fork()));
    times.Reset.push(await timeMs(() => lab.reset()));
  }
  await server!.stop();

  const against = (name: 'Create' | 'Reset'): Row[] => {
    const ms = median(times[name]);
    return [
      {
        figure: `${name} (median of ${REPEATS})`,
        measured: `${formatNumber(ms, 1)} ms`,
        aim: `${AIM_MS} ms`,
        met: ms <= AIM_MS,
      },
      {
        figure: '  times faster than a start',
        measured: formatNumber(startMs / ms),
        aim: String(AIM_RATIO),
        met: startMs / ms >= AIM_RATIO,
      },
    ];
  };
  return [
    {
      figure: `Starting the server (median of ${STARTS})`,
      measured: `${formatNumber(startMs)} ms`,
    },
    ...against('Create'),
    ...against('Reset'),
    {
      figure: `Fork (median of ${REPEATS})`,
      measured: `${formatNumber(median(times.Fork), 1)} ms`,
    },
  ];
}
