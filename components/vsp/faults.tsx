import type { ReactNode } from 'react';
import { ChosenFault, Fault, FaultList } from '@/components/lab/faults/fault-list';
import { useView, type VspCommand } from './api';

export function VspFaults(): ReactNode {
  const [{ generation, refusals: system }, controllers] = [
    useView('system'),
    useView('controllers'),
  ];
  const other = generation === 'current' ? 'previous' : 'current';
  const supplies = [
    { id: 'A', name: 'Side A', refusal: system.failSideA },
    { id: 'B', name: 'Side B', refusal: system.failSideB },
    { id: 'both', name: 'Both sides', refusal: system.failAllPower },
  ] as const;
  return (
    <FaultList>
      <ChosenFault
        title="Controller failure"
        effect="Its LDEVs move, and mirrors stand in for the writes that it held."
        button="Fail Controller"
        label="Controller to fail"
        items={controllers.filter(({ state }) => state === 'up')}
        none="No controller is up."
        strike={({ id, name, refusals }) => ({
          command: { type: 'controller.fail', controller: id } satisfies VspCommand,
          refusal: refusals.fail,
          done: `${name} has failed.`,
        })}
      />
      <ChosenFault
        title="Controller repair"
        effect="It comes back with an empty cache, and takes its LDEVs again."
        button="Repair Controller"
        label="Controller to repair"
        items={controllers.filter(({ state }) => state === 'failed')}
        none="No controller has failed."
        strike={({ id, name }) => ({
          command: { type: 'controller.repair', controller: id } satisfies VspCommand,
          done: `${name} has been repaired.`,
        })}
      />
      <ChosenFault
        title="Power loss"
        effect="One side can serve alone. With neither, the cache is saved to SSD."
        button="Cut Power"
        label="Power to cut"
        items={[...supplies]}
        none="There is no power supply."
        strike={({ id, name, refusal }) => ({
          command: { type: 'power.fail', side: id } satisfies VspCommand,
          refusal,
          done: `${name} lost power.`,
        })}
      />
      <Fault<VspCommand>
        title="Power return"
        effect="A cache that was saved is read back first."
        button="Restore Power"
        command={{ type: 'power.restore' }}
        refusal={system.restorePower}
        done="Power is back."
      />
      <ChosenFault
        title="Corrupted transfer"
        effect="The LDEV's next transfer fails its integrity check. The other copy is used."
        button="Corrupt Transfer"
        label="LDEV to corrupt"
        items={useView('ldevs')}
        none="There is no LDEV."
        strike={({ id, name }) => ({
          command: { type: 'transfer.corrupt', ldev: id } satisfies VspCommand,
          done: `The next transfer of ${name} will be damaged.`,
        })}
      />
      <Fault<VspCommand>
        title={`Cache design: ${generation} generation`}
        effect="For contrast. The previous one updates two directories at a miss, and writes through after a controller fails."
        button={other === 'previous' ? 'Use Previous' : 'Use Current'}
        command={{ type: 'generation.set', generation: other }}
        refusal={system.switchGeneration}
        done={`The cache now behaves as the ${other} generation does.`}
      />
    </FaultList>
  );
}
