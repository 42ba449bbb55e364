import { requireObject } from '@/engine/core/objects';
import type { Placement } from '@/engine/systems/onefs/state';
import {
  ACCESS_PATTERNS,
  SSD_STRATEGIES,
  describeFilter,
  type Criterion,
} from '@/engine/systems/onefs/terms';
import type { PolicyView } from '@/engine/systems/onefs/views/smartpools';
import type { Arguments } from '../../../command-line/arguments';
import { splitWords } from '../../../command-line/words';
import { policyRecord } from '../../api/policies';
import type { OnefsLab } from '../../cluster';
import {
  FORCE,
  change,
  changeIfSure,
  command,
  flag,
  listing,
  viewOf,
  type IsiCommand,
  type Row,
} from '../declare';
import { parseFilter } from '../filter';

const STRATEGIES = SSD_STRATEGIES.join('|');
const ACTIONS = `[--data-storage-target <target>] [--data-ssd-strategy ${STRATEGIES}]
  [--snapshot-storage-target <target>] [--snapshot-ssd-strategy ${STRATEGIES}]
  [--data-access-pattern ${ACCESS_PATTERNS.join('|')}] [--enable-coalescer <boolean>]`;
const DETAILS = `[--description <text>] [--apply-order <number>] ${ACTIONS}`;

function actionsOf(given: Arguments): Partial<Placement> {
  return {
    target: given.text('--data-storage-target'),
    ssdStrategy: given.choice('--data-ssd-strategy'),
    snapshotTarget: given.text('--snapshot-storage-target'),
    snapshotSsdStrategy: given.choice('--snapshot-ssd-strategy'),
    accessPattern: given.choice('--data-access-pattern'),
    coalescer: flag(given, '--enable-coalescer'),
  };
}

function detailsOf(
  given: Arguments,
): Partial<Placement> & { description?: string; applyOrder?: number } {
  return {
    ...actionsOf(given),
    description: given.text('--description'),
    applyOrder: given.integer('--apply-order'),
  };
}

function filterOf(given: Arguments): Criterion[][] {
  return parseFilter(splitWords(given.text('--begin-filter')!));
}

function actionsRow(actions: Partial<Placement>): Row {
  return {
    'Data Access Pattern': actions.accessPattern,
    'Enable Coalescer': actions.coalescer,
    'Data Storage Target': actions.target,
    'Data SSD Strategy': actions.ssdStrategy,
    'Snapshot Storage Target': actions.snapshotTarget,
    'Snapshot SSD Strategy': actions.snapshotSsdStrategy,
  };
}

function policyRow({ name, description, applyOrder, filter, actions }: PolicyView): Row {
  return {
    Name: name,
    Description: description,
    'CloudPools State': 'No access',
    'Apply Order': applyOrder,
    'File Matching Pattern': describeFilter(filter),
    ...actionsRow(actions),
  };
}

const policyOf = (lab: OnefsLab, given: Arguments): PolicyView =>
  requireObject(lab.view('policies'), given.text('<policy>')!, 'file pool policy');

export const policyCommands: IsiCommand[] = [
  listing('isi filepool policies list', 'List the policies, in the order that they apply.', {
    items: ({ lab }) => lab.view('policies'),
    row: policyRow,
    columns: ['Name', 'Description', 'CloudPools State'],
    record: policyRecord,
  }),
  command('isi filepool policies view', '<policy>', 'Show a policy.', (given, { lab }) =>
    viewOf(policyRow(policyOf(lab, given))),
  ),
  command(
    'isi filepool policies create',
    `<name> --begin-filter <filter> --end-filter ${DETAILS}`,
    'Create a policy. The SmartPools job applies it.',
    (given, { lab }) =>
      change(lab, {
        type: 'policy.create',
        name: given.text('<name>')!,
        filter: filterOf(given),
        ...detailsOf(given),
      }),
  ),
  command(
    'isi filepool policies modify',
    `<policy> [--name <name>] [--begin-filter <filter>] [--end-filter] ${DETAILS}`,
    'Change a policy.',
    (given, { lab }) =>
      change(lab, {
        type: 'policy.modify',
        policy: policyOf(lab, given).id,
        name: given.text('--name'),
        ...detailsOf(given),
        filter: given.has('--begin-filter') ? filterOf(given) : undefined,
      }),
  ),
  command(
    'isi filepool policies delete',
    `<policy> ${FORCE}`,
    'Delete a policy.',
    (given, { lab }) => {
      const { id, name } = policyOf(lab, given);
      return changeIfSure(
        given,
        lab,
        { type: 'policy.delete', policy: id },
        `File pool policy ${name} will be deleted.`,
      );
    },
  ),
  command('isi filepool default-policy view', '', 'Show the default policy.', (_given, { lab }) =>
    viewOf(actionsRow(lab.view('default-policy'))),
  ),
  command(
    'isi filepool default-policy modify',
    ACTIONS,
    'Change the default policy.',
    (given, { lab }) => change(lab, { type: 'defaultPolicy.modify', ...actionsOf(given) }),
  ),
];
