import { usage, type Language } from '../../command-line/language';
import type { Printed } from '../../command-line/shell';
import { fileCommands } from './commands/files';
import { hardwareCommands } from './commands/hardware';
import { jobCommands } from './commands/jobs';
import { policyCommands } from './commands/policies';
import { poolCommands } from './commands/pools';
import { statisticsCommands } from './commands/statistics';
import type { Context } from './declare';
import { GLOSSARY } from './glossary';

const names = (items: { name: string }[]): string[] => items.map(({ name }) => name);

export const ISI: Language<Context, Printed> = {
  switches: usage(''),
  commands: [
    ...statisticsCommands,
    ...poolCommands,
    ...policyCommands,
    ...jobCommands,
    ...hardwareCommands,
    ...fileCommands,
  ],
  helpWords: ['--help', '-h'],
  topics: {
    isi: 'Manage the cluster.',
    'isi devices': 'Drives.',
    'isi devices drive': 'List, smartfail and add drives.',
    'isi filepool': 'File pool policies.',
    'isi filepool default-policy': 'What applies where no policy does.',
    'isi filepool policies': 'Where files go, and how they are read.',
    'isi job': 'The Job Engine.',
    'isi job jobs': 'Start and control jobs.',
    'isi job types': 'The kinds of job.',
    'isi statistics': 'What uses the cluster.',
    'isi storagepool': 'Node pools, tiers, L3 cache and GNA.',
    'isi storagepool nodepools': 'Node pools and their L3 cache.',
    'isi storagepool settings': 'GNA, and L3 for new pools.',
    'isi storagepool tiers': 'Groups of node pools.',
  },
  glossary: GLOSSARY,
  values: {
    pool: ({ lab }) => names(lab.state.pools),
    tier: ({ lab }) => names(lab.state.tiers),
    target: ({ lab }) => ['anywhere', ...names([...lab.state.pools, ...lab.state.tiers])],
    policy: ({ lab }) => names(lab.state.policies),
    path: ({ lab }) => names(lab.state.datasets),
    job: ({ lab }) =>
      lab.view('engine-jobs').flatMap(({ isActive, number }) => (isActive ? String(number) : [])),
    boolean: () => ['true', 'false'],
  },
};
