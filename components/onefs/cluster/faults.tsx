import type { ReactNode } from 'react';
import {
  ChosenFault,
  DriveReplacement,
  Fault,
  FaultList,
} from '@/components/lab/faults/fault-list';
import { useView, type OnefsCommand } from '../api';

const DRIVE_FAULTS = [
  {
    state: 'L3',
    kind: 'L3 SSD',
    effect: 'It goes straight to REPLACE. Only its share of the cache is lost.',
  },
  {
    state: 'HEALTHY',
    kind: 'Data drive',
    effect: 'It is smartfailed, and FlexProtect adds load until that is done.',
  },
];

const BUDDY_LOSSES = [
  {
    title: 'Short loss of a buddy',
    button: 'Lose for 2 Minutes',
    time: '2m',
    effect: 'SyncForward catches the same buddy up.',
  },
  {
    title: 'Long loss of a buddy',
    button: 'Lose for an Hour',
    time: '1h',
    effect: 'After ten minutes the journal is mirrored to a new buddy.',
  },
];

export function ClusterFaults(): ReactNode {
  const [drives, nodes, { refusals: cluster }] = [
    useView('drives'),
    useView('nodes'),
    useView('system'),
  ];
  const withBuddies = nodes.filter(({ journal }) => journal.protection === 'buddy');
  return (
    <FaultList>
      {DRIVE_FAULTS.map(({ state, kind, effect }) => (
        <ChosenFault
          key={kind}
          title={`${kind} failure`}
          effect={effect}
          button={state === 'L3' ? 'Fail L3 SSD' : 'Fail Drive'}
          label={`${kind} to fail`}
          items={drives.filter((drive) => drive.state === state)}
          none={state === 'L3' ? 'No node pool has L3 cache.' : 'There is no drive.'}
          strike={({ id, name, refusals }) => ({
            command: { type: 'drive.fail', drive: id } satisfies OnefsCommand,
            refusal: refusals.fail,
            done: `${name} has failed.`,
          })}
        />
      ))}
      <DriveReplacement
        failed={drives.filter(({ state }) => state === 'REPLACE')}
        effect="A new cache SSD takes its share back, and warms up."
      />
      <ChosenFault
        title="Node reboot"
        effect="L1 and L2 come back cold. L3 stays warm."
        button="Reboot Node"
        label="Node to reboot"
        items={nodes}
        none="There is no node."
        strike={({ id, name, refusals }) => ({
          command: { type: 'node.reboot', node: id } satisfies OnefsCommand,
          refusal: refusals.reboot,
          done: `${name} is rebooting.`,
        })}
      />
      <ChosenFault
        title="Journal failure"
        effect="It is restored from its mirror. Without one, the node is smartfailed."
        button="Fail Journal"
        label="Node whose journal fails"
        items={nodes.filter(({ pool }) => pool)}
        none="There is no storage node."
        strike={({ id, name, refusals }) => ({
          command: { type: 'journal.fail', node: id } satisfies OnefsCommand,
          refusal: refusals.failJournal,
          done: `The journal of ${name} has failed.`,
        })}
      />
      {BUDDY_LOSSES.map(({ time, ...wording }) => (
        <ChosenFault
          key={time}
          {...wording}
          label={`Node for a ${wording.title.toLowerCase()}`}
          items={withBuddies}
          none="Buddies need OneFS 9.11, and F710 or F910 nodes with drives of 61 TB or more."
          strike={({ id, name, refusals }) => ({
            command: { type: 'buddy.lose', node: id, for: time } satisfies OnefsCommand,
            refusal: refusals.loseBuddy,
            done: `${name} has lost its buddy.`,
          })}
        />
      ))}
      <Fault<OnefsCommand>
        title="Power loss"
        effect="Every node stops. The journals keep what was acknowledged, and are replayed at boot."
        button="Cut Power"
        command={{ type: 'power.fail' }}
        refusal={cluster.losePower}
        done="The cluster has lost power."
      />
    </FaultList>
  );
}
