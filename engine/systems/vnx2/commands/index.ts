import { faultCommands } from '../../../fast/faults/commands';
import { copyCommands } from '../../../fast/faults/copy';
import { fillCommands } from '../../../fast/fill';
import { probeCommands } from '../../../fast/insight/probe';
import { fastVpCommands } from '../../../fast/vp/commands';
import type { VnxState } from '../state';
import { diskCommands } from './disks';
import { fastCacheCommands } from './fast-cache';
import { lunCommands } from './luns';
import { newLunCommands, planPoolLuns } from './new-luns';
import { poolCommands } from './pools';
import { raidGroupCommands } from './raid-groups';
import { systemCommands } from './system';

/** A VNX2's own commands, without those that every system has. */
export const ownCommands = {
  ...faultCommands,
  ...copyCommands,
  ...diskCommands,
  ...systemCommands,
  ...poolCommands,
  ...raidGroupCommands,
  ...newLunCommands,
  ...lunCommands,
  ...fastCacheCommands,
  ...fastVpCommands,
  ...fillCommands<VnxState>({ namesakes: (state) => state.resources, plan: planPoolLuns }),
  ...probeCommands,
};
