import { faultCommands } from '../../../fast/faults/commands';
import { probeCommands } from '../../../fast/insight/probe';
import { fastVpCommands } from '../../../fast/vp/commands';
import { blockCommands } from './block';
import { fastCacheCommands } from './fast-cache';
import { fileCommands } from './file';
import { unityFillCommands } from './fill';
import { hardwareCommands } from './hardware';
import { hostCommands } from './hosts';
import { initiatorCommands } from './initiators';
import { unityJobCommands } from './jobs';
import { poolCommands } from './pools';
import { shareCommands } from './shares';
import { snapshotCommands } from './snapshots';
import { softwareCommands } from './software';
import { vmwareCommands } from './vmware';

/** Unity's own commands, without those that every system has. */
export const ownCommands = {
  ...faultCommands,
  ...hardwareCommands,
  ...softwareCommands,
  ...poolCommands,
  ...blockCommands,
  ...fileCommands,
  ...vmwareCommands,
  ...hostCommands,
  ...initiatorCommands,
  ...shareCommands,
  ...unityJobCommands,
  ...snapshotCommands,
  ...fastCacheCommands,
  ...fastVpCommands,
  ...unityFillCommands,
  ...probeCommands,
};
