import { probeCommands } from '../probe';
import { datasetCommands } from './datasets';
import { faultCommands } from './faults';
import { groupingCommands } from './grouping';
import { hardwareCommands } from './hardware';
import { jobCommands } from './jobs';
import { policyCommands } from './policies';
import { poolCommands } from './pools';

export const ownCommands = {
  ...hardwareCommands,
  ...poolCommands,
  ...groupingCommands,
  ...policyCommands,
  ...datasetCommands,
  ...jobCommands,
  ...faultCommands,
  ...probeCommands,
};

/** One line for each, for the API reference and for editors that read the scenario schema. */
export const SUMMARIES: Record<keyof typeof ownCommands, string> = {
  'nodes.add': 'Add nodes. They join a pool of their like, or make a new one.',
  'drives.add': 'Install SSDs in every node of a pool.',
  'license.install': 'Install the SmartPools license.',
  'system.upgrade': 'Move to a newer OneFS, at once.',
  'nodePool.modify': "Change a pool's name, protection or tier, or switch its L3 cache.",
  'settings.modify': 'Switch GNA, or whether new pools have L3.',
  'tier.create': 'Group node pools into a tier.',
  'tier.delete': 'Delete a tier.',
  'compatibility.create': 'Merge two pools that differ only in their SSDs.',
  'compatibility.delete': 'Split them again.',
  'policy.create': 'Create a file pool policy. The SmartPools job applies it.',
  'policy.modify': 'Change a file pool policy.',
  'policy.delete': 'Delete a file pool policy.',
  'defaultPolicy.modify': 'Change what applies where no policy says otherwise.',
  'dataset.create': 'Create a directory of like files, or one file, with its data.',
  'dataset.modify': 'Set its access pattern, prefetch, coalescer, SSD strategy or pool by hand.',
  'dataset.delete': 'Delete it.',
  'job.start': 'Start a Job Engine job.',
  'job.modify': "Change a job's impact policy or priority, or pause or resume it.",
  'job.cancel': 'Cancel a Job Engine job.',
  'cacheStats.reset': 'Set the cache counters to zero, as isi_cache_stats -c does.',
  'drive.fail': 'Fail a drive. Only one that holds data starts FlexProtect.',
  'drive.replace': 'Replace a failed drive.',
  'node.reboot': 'Reboot a node. Its L3 stays warm.',
  'power.fail': 'Cut the power to every node.',
  'journal.fail':
    "Fail a node's journal. It is restored from its mirror, or else the node is smartfailed.",
  'buddy.lose': "Cut a node off from its journal's buddy for a time.",
  'io.probe': 'Send one request through a node, and say where it went.',
};
