import { useState, type ReactNode } from 'react';
import { useSuspenseQuery } from '@tanstack/react-query';
import { Flag, Trash2 } from 'lucide-react';
import { useLabChange } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { api, queries } from '@/components/browser/queries';
import { useTimeFormat } from '@/components/browser/time-format';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/form/fields';
import { Form } from '@/components/ui/form/form';
import { EmptyState } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import { toastDone, toastError } from '@/components/ui/toaster';
import type { Checkpoint } from '@/lib/protocol/lab';

export function Checkpoints(): ReactNode {
  const checkpoints = useSuspenseQuery(queries.checkpoints(useLabIdentity().id)).data;
  const [name, setName] = useState('');
  const create = useLabChange(
    (id) => api.createCheckpoint(id, name),
    () => setName(''),
  );
  return (
    <div className="flex min-h-0 flex-col gap-3">
      <Form error={create.error} onSubmit={create.mutate} className="flex items-end gap-2">
        <TextField
          label="New checkpoint"
          name="name"
          className="flex-1"
          value={name}
          onChange={setName}
        />
        <Button type="submit" variant="primary" icon={Flag} busy={create.isPending}>
          Save
        </Button>
      </Form>
      <ErrorNotice error={create.error} />
      <div className="flex min-h-0 flex-1 flex-col overflow-y-auto rounded-lg border">
        {checkpoints.length === 0 ? (
          <EmptyState
            icon={Flag}
            title="No checkpoints"
            hint="Save one before you try something, and come back to it as often as you like."
          />
        ) : (
          <ul aria-label="Checkpoints" className="divide-y">
            {checkpoints.map((checkpoint) => (
              <CheckpointRow key={checkpoint.name} {...checkpoint} />
            ))}
          </ul>
        )}
      </div>
    </div>
  );
}

function CheckpointRow({ name, at }: Checkpoint): ReactNode {
  const time = useTimeFormat();
  const restore = useLabChange(
    (id) => api.restoreCheckpoint(id, name),
    () => toastDone(`Restored “${name}”.`),
  );
  const remove = useLabChange((id) => api.deleteCheckpoint(id, name));
  return (
    <li className="flex items-center gap-1 py-2 pr-2 pl-3">
      <div className="min-w-0 flex-1">
        <div className="font-medium wrap-anywhere">{name}</div>
        <div className="text-xs text-muted">{time.dayAndTime(at)}</div>
      </div>
      <Button
        aria-label={`Restore ${name}`}
        busy={restore.isPending}
        onClick={() => restore.mutate(undefined, { onError: toastError })}
      >
        Restore
      </Button>
      <Button
        variant="quiet"
        icon={Trash2}
        label={`Delete ${name}`}
        busy={remove.isPending}
        onClick={() => remove.mutate(undefined, { onError: toastError })}
      />
    </li>
  );
}
