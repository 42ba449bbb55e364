import { createHistory } from '../../core/history';
import type { DriveTiming } from '../../drives/drive';
import { createStation, type Station } from '../../timing/station';
import { createWriteBack } from '../../workload/activity';
import { Io, Sample } from './counters';
import { groupOf } from './objects';
import { DRIVE_TIMINGS } from './parameters';
import type { Activity, Ldev, ParityGroup, Vsp } from './state';
import { DRIVE_TYPES, LAYOUTS } from './terms';

/** All that an LDEV's requests need, worked out once for many of them. */
export interface Route {
  vsp: Vsp;
  ldev: Ldev;
  group: ParityGroup;
  activity: Activity;
  timing: DriveTiming;
  /** What its tracked requests have cost so far, for the probe. */
  driveOperations: number;
}

const STREAMS_FOLLOWED = 4;
const NO_STREAM = -2;

export function activityOf(ldev: Ldev): Activity {
  return (ldev.activity ??= {
    writeBack: createWriteBack(),
    pendingSegments: 0,
    step: new Float64Array(Io.Count),
    sample: new Float64Array(Sample.Count),
    streams: Array.from({ length: STREAMS_FOLLOWED }, () => NO_STREAM),
    history: createHistory(Io.Count, ldev.createdAtMs),
  });
}

export function timingOf({ driveType }: Pick<ParityGroup, 'driveType'>): DriveTiming {
  return DRIVE_TIMINGS[DRIVE_TYPES[driveType].rpm];
}

export function drivesOf(group: Pick<ParityGroup, 'driveType' | 'layout'>): Station {
  return createStation(LAYOUTS[group.layout].drives * timingOf(group).parallelism);
}

export function routeTo(vsp: Vsp, ldev: Ldev): Route {
  const group = groupOf(vsp, ldev);
  return {
    vsp,
    ldev,
    group,
    activity: activityOf(ldev),
    timing: timingOf(group),
    driveOperations: 0,
  };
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
