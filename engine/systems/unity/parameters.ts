import { spinning, type DriveTimings } from '../../drives/timing';
import { usualParameters, type FastParameters } from '../../fast/parameters';
import type { UnityModel } from './models';

/** What Dell does not publish, beyond the usual parameters. All are listed in docs/fidelity.md. */

/** What Dell does not publish, beyond the usual parameters. All are listed in docs/fidelity.md. */
export function unityParameters(model: UnityModel): FastParameters {
  const usual = usualParameters(model.coresPerSp, model.memoryPerSpGB);
  const { ports } = usual.processors;
  return {
    ...usual,
    processors: {
      ...usual.processors,
      count: model.platform === 'virtual' ? 1 : 2,
      ports: { ...ports, servers: model.portsPerSp },
    },
    mirror: { ...usual.mirror, MBps: model.mirrorMBps },
  };
}

/** A light read falls within the paper's Table 2. */
export const DRIVE_TIMINGS: DriveTimings = {
  0: { readAccessMs: 0.25, writeAccessMs: 0.35, transferMBps: 800, parallelism: 6 },
  15000: spinning(4.7, 180),
  10000: spinning(5.3, 150),
  7200: spinning(9.3, 120),
};

/** For drives whose real size is not on record: raw bytes for each GB on the label. */
export const RAW_BYTES_PER_LABEL_GB = 984_800_000;

/** A virtual drive performs like this many physical ones of its backing's type. */
export const DRIVES_BEHIND_VIRTUAL = 4;

/** The pool space that a NAS server takes for its own configuration. */
export const NAS_SERVER_GB = 2;

/** What enclosures draw, and how warm they run: a processor is warmer by its utilization. */
export const ENVIRONMENT = {
  processorWatts: 130,
  enclosureWatts: 60,
  flashDriveWatts: 4,
  spinningDriveWatts: 8,
  roomCelsius: 22,
  wattsPerDegree: 100,
  busyProcessorDegrees: 20,
};
