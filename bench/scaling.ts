import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { copyState } from '@/engine/core/state-codec';
import { buildScenario, type Scenario } from '@/engine/scenario';
import { resumeSimulation } from '@/engine/systems/registry';
import { formatNumber } from '@/lib/protocol/format';
import { atMost, inTemporaryFolder, inTurns, runTierlab, type Row } from './measure';
import { labWithSlices } from './slice-map';
import { zipfStream } from './zipf';

const ROUNDS = 3;
const AIM_TIME = 12;
/** The heap of a longer run settles a little higher. */
const AIM_MEMORY = 1.25;
const LINES = 1_000_000;
const SLICES = 40_000;

/** In the alibaba format, at 2,000 IOPS. A longer one goes round the same 8 GB again. */
function writeTextTrace(file: string, stream: Int32Array, passes: number): void {
  for (let pass = 0; pass < passes; pass++) {
    const line = (key: number, index: number): string =>
      `${key % 4},${index % 3 ? 'R' : 'W'},${(key >> 2) * 8192},8192,${1.6e15 + (pass * LINES + index) * 500}\n`;
    appendFileSync(file, Array.from(stream, line).join(''));
  }
}

async function traceRows(
  name: string,
  files: string[],
  args: (file: string) => string[],
): Promise<Row[]> {
  const peaksMB = [0, 0];
  const run = (index: number) => (): void => {
    peaksMB[index] = Math.max(peaksMB[index], runTierlab(...args(files[index])).peakMB);
  };
  const ms = await inTurns(ROUNDS, { short: run(0), long: run(1) });
  return [
    {
      figure: `${name}: CSV lines a second`,
      measured: formatNumber((10 * LINES * 1000) / ms.long),
    },
    atMost('  time for 10 million, against 1 million', ms.long / ms.short, AIM_TIME),
    atMost(
      `  peak memory, against ${formatNumber(peaksMB[0])} MB`,
      peaksMB[1] / peaksMB[0],
      AIM_MEMORY,
    ),
  ];
}

export function benchScaling(demo: Scenario): Promise<Row[]> {
  return inTemporaryFolder(async (folder) => {
    const files = [join(folder, 'short.csv'), join(folder, 'long.csv')];
    const stream = zipfStream(LINES, LINES, 0.9);
    writeTextTrace(files[0], stream, 1);
    writeTextTrace(files[1], stream, 10);
    const { state } = buildScenario(demo);
    const [few, many] = [labWithSlices(SLICES), labWithSlices(10 * SLICES)];
    const ms = await inTurns(ROUNDS, {
      day: () => resumeSimulation(copyState(state)).skip({ advance: '1d' }),
      days: () => resumeSimulation(copyState(state)).skip({ advance: '10d' }),
      few: () => few.skip({ advance: '1d' }),
      many: () => many.skip({ advance: '1d' }),
    });
    return [
      ...(await traceRows('replay', files, (file) => [
        'replay',
        file,
        '--pages',
        '100000',
        '--page-bytes',
        '8192',
      ])),
      ...(await traceRows('simulate', files, (file) => [
        'simulate',
        demo.name,
        '--target',
        'mail',
        '--trace',
        file,
      ])),
      atMost(`Ten days of ${demo.name}, against one`, ms.days / ms.day, AIM_TIME),
      atMost('A day with 400,000 slices, against 40,000', ms.many / ms.few, AIM_TIME),
    ];
  });
}
