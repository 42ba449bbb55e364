import { buildScenario, scenarioSchema } from '@/engine/scenario';
import { MOST_NODES } from '@/engine/systems/onefs/models';
import { formatNumber } from '@/lib/protocol/format';
import { median, timeMs, type Row } from './measure';

const FEWEST_NODES = 4;
const AIM_FACTOR = 2;
const ROUNDS = 5;

/** The same load on clusters of two sizes, in turn, once their caches have had half a day. */
export async function benchNodes(): Promise<Row[]> {
  const labs = [FEWEST_NODES, MOST_NODES].map((count) =>
    buildScenario(
      scenarioSchema.parse({
        system: 'onefs',
        model: 'H400',
        setup: [
          { type: 'nodes.add', count, ssdCount: 2, ssdSizeGB: 400 },
          { type: 'dataset.create', path: '/ifs/data', sizeGB: 2048 },
        ],
        workloads: [{ target: '/ifs/data', profile: 'randomReads', iops: 4000, readShare: 0.8 }],
        warmUp: '12h',
      }),
    ),
  );
  const samples: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, lab] of labs.entries()) {
      const before = lab.state.simulatedIos;
      const ms = await timeMs(() => lab.skip({ advance: '12h' }));
      samples[index].push((1e6 * ms) / (lab.state.simulatedIos - before));
    }
  }
  const [few, many] = samples.map(median);
  return [
    { figure: `An I/O at ${FEWEST_NODES} nodes`, measured: `${formatNumber(few)} ns` },
    {
      figure: `An I/O at ${MOST_NODES} nodes`,
      measured: `${formatNumber(many)} ns, ${formatNumber(many / few, 2)} ×`,
      aim: `${AIM_FACTOR} ×`,
      met: many <= AIM_FACTOR * few,
    },
  ];
}
