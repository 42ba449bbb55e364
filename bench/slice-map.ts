import { KB } from '@/engine/core/units';
import type { SliceMapView } from '@/engine/fast/insight/slice-map';
import { buildScenario, scenarioSchema } from '@/engine/scenario';
import type { Simulation } from '@/engine/simulation';
import { formatNumber } from '@/lib/protocol/format';
import { median, timeMs, type Row } from './measure';

const SLICES = 400_000;
const REPEATS = 15;

export function labWithSlices(slices: number): Simulation {
  const tiers = [
    { driveType: 'SAS Flash 2', driveSizeGB: 1600, count: 10 },
    { driveType: 'SAS', driveSizeGB: 1800, count: 25 },
    { driveType: 'NL-SAS', driveSizeGB: 6000, count: 24 },
  ];
  return buildScenario(
    scenarioSchema.parse({
      system: 'unity',
      model: 'Unity 600',
      drives: tiers.map((tier) => ({ ...tier, count: tier.count + 1 })),
      setup: [
        { type: 'pool.create', name: 'pool', tiers },
        { type: 'lun.create', name: 'lun', pool: 'pool', sizeGB: slices / 4, thin: false },
      ],
      workloads: [{ target: 'lun', profile: 'oltp', iops: 5000 }],
      warmUp: '9h',
    }),
  );
}

export async function benchSliceMap(): Promise<Row[]> {
  const simulation = labWithSlices(SLICES);
  const map = simulation.view('slice-map') as SliceMapView;
  const timeView = async (name: string, params: Record<string, string>): Promise<string> => {
    const times: number[] = [];
    for (let repeat = 0; repeat < REPEATS; repeat++)
      times.push(await timeMs(() => simulation.view(name, params)));
    return `${formatNumber(median(times), 1)} ms`;
  };
  return [
    {
      figure: `Binning ${formatNumber(SLICES)} slices (median of ${REPEATS})`,
      measured: await timeView('slice-map', {}),
    },
    { figure: 'Its answer', measured: `${formatNumber(JSON.stringify(map).length / KB)} KB` },
    {
      figure: 'Explaining one slice',
      measured: await timeView('slice', { id: String(map.hottestSlice) }),
    },
  ];
}
