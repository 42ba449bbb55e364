import { usualParameters, type FastParameters } from '../../fast/parameters';
import type { UnityModel } from './models';

/** What Dell does not publish, beyond the usual parameters. All are listed in docs/fidelity.md. */

export function unityParameters(model: UnityModel): FastParameters {
  const processors = model.platform === 'virtual' ? 1 : 2;
  return usualParameters(processors * model.coresPerSp, model.memoryPerSpGB);
}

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
