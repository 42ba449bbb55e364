import { createHistory } from '../../core/history';
import { createCostEstimate } from '../../drives/admission';
import type { DriveTiming } from '../../drives/drive';
import { FLASH_TIMING, SPINNING_TIMING } from '../../drives/timing';
import { Io, Sample, Station } from './counters';
import { groupOf } from './objects';
import type { Activity, Ldev, ParityGroup, Vsp } from './state';
import { DRIVE_TYPES } from './terms';

/** All that an LDEV's requests need, worked out once for many of them. */
export interface Route {
  vsp: Vsp;
  ldev: Ldev;
  group: ParityGroup;
  activity: Activity;
  timing: DriveTiming;
}

const STREAMS_FOLLOWED = 4;
const NO_STREAM = -2;

export function activityOf(ldev: Ldev): Activity {
  return (ldev.activity ??= {
    ...createCostEstimate(Station.Count),
    step: new Float64Array(Io.Count),
    sample: new Float64Array(Sample.Count),
    streams: Array.from({ length: STREAMS_FOLLOWED }, () => NO_STREAM),
    history: createHistory(Io.Count, ldev.createdAtMs),
  });
}

export function timingOf({ driveType }: Pick<ParityGroup, 'driveType'>): DriveTiming {
  return SPINNING_TIMING[DRIVE_TYPES[driveType].rpm] ?? FLASH_TIMING;
}

export function routeTo(vsp: Vsp, ldev: Ldev): Route {
  const group = groupOf(vsp, ldev);
  return { vsp, ldev, group, activity: activityOf(ldev), timing: timingOf(group) };
}

export type Routes = (number: number) => Route;

/** By LDEV number, made as they are first needed. */
export function routesOf(vsp: Vsp): Routes {
  const routes = new Map<number, Route>();
  return (number) => {
    if (!routes.has(number))
      routes.set(
        number,
        routeTo(
          vsp,
          vsp.ldevs.find((each) => each.number === number)!,
        ),
      );
    return routes.get(number)!;
  };
}
