import { useState, type ReactNode } from 'react';
import { useParams } from 'next/navigation';
import { api } from '@/components/browser/queries';
import { SelectField, optionsOf } from '@/components/ui/form/fields';
import { toastDone } from '@/components/ui/toaster';
import { plural } from '@/engine/core/units';
import type { ClassFault, RosterRow } from '@/lib/protocol/classes';
import { ActionDialog } from './action-dialog';

type Props = { item: RosterRow };

const FAULTS = optionsOf<ClassFault>({
  component: 'A drive in use fails (on a VSP, a controller)',
  power: 'The power fails',
});

export function useClassId(): string {
  return useParams<{ classId: string }>().classId;
}

/** For the lab given, or else for all. */
export function FaultDialog({ item }: Partial<Props>): ReactNode {
  const id = useClassId();
  const [fault, setFault] = useState<ClassFault>('component');
  async function inject(): Promise<void> {
    const outcomes = await api.classes.injectFault(id, fault, item && (item.labId ?? ''));
    const refused = outcomes.filter(({ refusal }) => refusal);
    const why =
      refused.length > 0
        ? ` Not in ${refused.length}, such as that of ${refused[0].learner}: ${refused[0].refusal}`
        : '';
    toastDone(`The fault has struck ${plural(outcomes.length - refused.length, 'lab')}.${why}`);
  }
  return (
    <ActionDialog
      title={`Inject a Fault for ${item?.learner ?? 'Everyone'}`}
      submitLabel="Inject"
      act={inject}
    >
      <SelectField<ClassFault>
        label="Fault"
        hint="For any other, open the lab and use Faults in its bar."
        options={FAULTS}
        value={fault}
        onChange={setFault}
      />
    </ActionDialog>
  );
}

export function ResetDialog({ item: { labId, learner, title } }: Props): ReactNode {
  return (
    <ActionDialog
      title="Reset Lab"
      submitLabel="Reset"
      isDestructive
      act={() => api.resetLab(labId ?? '')}
    >
      <p className="wrap-anywhere">
        <strong>{learner}</strong> will start “{title}” again.
      </p>
    </ActionDialog>
  );
}

export function RemoveDialog({ item: { learnerId, learner } }: Props): ReactNode {
  const id = useClassId();
  return (
    <ActionDialog
      title="Remove Learner"
      submitLabel="Remove"
      isDestructive
      act={() => api.classes.removeLearner(id, learnerId)}
    >
      <p className="wrap-anywhere">
        Remove <strong>{learner}</strong>, with their labs and results? They can join again.
      </p>
    </ActionDialog>
  );
}

export function EndDialog(): ReactNode {
  const id = useClassId();
  return (
    <ActionDialog
      title="End Class"
      submitLabel="End Class"
      isDestructive
      act={() => api.classes.end(id)}
    >
      <p>Every lab of the class is deleted, and its link stops working. The results stay.</p>
    </ActionDialog>
  );
}
