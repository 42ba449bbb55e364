import { copyState } from '@/engine/core/state-codec';
import { DAY_MS, MB } from '@/engine/core/units';
import { buildScenario, type Scenario } from '@/engine/scenario';
import { resumeSimulation } from '@/engine/systems/registry';
import { packLab } from '@/lib/formats/lab-file';
import { formatNumber } from '@/lib/protocol/format';
import { nodeCodecs } from '@/lib/server/codecs';
import { newStory } from '@/lib/worker/timeline';
import { liveBytes, median, timeMs, type Row } from './measure';

const DAYS = 7;
const COPIES = 20;
const AIM_DAY_MS = 1000;
const AIM_LAB_MB = 10;

/** Runs copies of the built scenario, as a server does, on one thread. */
export async function benchEngine(scenario: Scenario): Promise<Row[]> {
  const built = buildScenario(scenario).state;
  const simulation = resumeSimulation(copyState(built));
  const daysMs: number[] = [];
  for (let day = 0; day < DAYS; day++)
    daysMs.push(await timeMs(() => simulation.skip({ advance: '24h' })));
  const dayMs = median(daysMs);
  const iosPerDay = (simulation.state.simulatedIos - built.simulatedIos) / DAYS;

  const before = liveBytes();
  const copies = Array.from({ length: COPIES }, () => copyState(simulation.state));
  const labMB = (liveBytes() - before) / copies.length / MB;
  const savedMB =
    (await packLab({ story: newStory(scenario, 0), state: simulation.state }, nodeCodecs)).bytes
      .length / MB;

  return [
    {
      figure: `A simulated day (median of ${DAYS})`,
      measured: `${formatNumber(dayMs)} ms`,
      aim: `${AIM_DAY_MS} ms`,
      met: dayMs <= AIM_DAY_MS,
    },
    { figure: 'Times real time', measured: formatNumber(DAY_MS / dayMs) },
    { figure: 'Simulated I/Os per second', measured: formatNumber(iosPerDay / (dayMs / 1000)) },
    {
      figure: `Memory for a lab, ${DAYS} days on`,
      measured: `${formatNumber(labMB, 1)} MB`,
      aim: `${AIM_LAB_MB} MB`,
      met: labMB <= AIM_LAB_MB,
    },
    { figure: 'Its saved state', measured: `${formatNumber(savedMB, 1)} MB` },
  ];
}
