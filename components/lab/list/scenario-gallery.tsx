import type { ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import { Play, Plus, Trash2, Upload } from 'lucide-react';
import { dialogParams } from '@/components/browser/location';
import { api, queries } from '@/components/browser/queries';
import { Button } from '@/components/ui/button';
import { RoutedDialogs } from '@/components/ui/dialog/routed-dialogs';
import { FileButton } from '@/components/ui/file-button';
import { ErrorNotice, Warnings } from '@/components/ui/notice';
import { toastDone, toastError } from '@/components/ui/toaster';
import { consolePath, type ScenarioList, type ScenarioSummary } from '@/lib/protocol/lab';
import { TOUR_PARAM, tourOf } from '@/lib/protocol/tours';
import { CreateLabDialog, DeleteScenarioDialog } from './lab-dialogs';

export function ScenarioGallery({ items, errors }: ScenarioList): ReactNode {
  const client = useQueryClient();
  const upload = useMutation({
    mutationFn: (file: File) => api.addScenario(file, file.name),
    onSuccess({ title }) {
      toastDone(`“${title}” has been added.`);
      return client.invalidateQueries(queries.scenarios());
    },
  });
  return (
    <>
      <div className="mt-2 flex items-center justify-between">
        <h2 className="text-base font-semibold">Start from a scenario</h2>
        <FileButton
          icon={Upload}
          accept=".yaml,.yml,.json"
          busy={upload.isPending}
          onFile={upload.mutate}
        >
          Add Scenario File
        </FileButton>
      </div>
      <ErrorNotice error={upload.error} />
      <Warnings warnings={errors} />
      <ul aria-label="Scenarios" className="grid grid-cols-3 gap-4">
        {items.map((scenario) => (
          <ScenarioCard key={scenario.name} {...scenario} />
        ))}
      </ul>
      <RoutedDialogs
        items={items.map((scenario) => ({ ...scenario, id: scenario.name }))}
        itemDialogs={{ create: CreateLabDialog, 'delete-scenario': DeleteScenarioDialog }}
      />
    </>
  );
}

function TourButton({ name, title }: Pick<ScenarioSummary, 'name' | 'title'>): ReactNode {
  const router = useRouter();
  const start = useMutation({
    mutationFn: () => api.createLab({ scenario: name, name: `Tour of ${title}`, speed: 0 }),
    onSuccess: (lab) => router.push(`${consolePath(lab)}?${TOUR_PARAM}=play`),
    onError: toastError,
  });
  return (
    <Button
      icon={Play}
      aria-label={`Take the tour of ${title}`}
      busy={start.isPending || start.isSuccess}
      onClick={() => start.mutate()}
    >
      Take the tour
    </Button>
  );
}

function ScenarioCard({ name, title, description, model, origin }: ScenarioSummary): ReactNode {
  return (
    <li className="flex flex-col gap-2 rounded-lg border bg-surface p-4 wrap-anywhere">
      <div>
        <h3 className="font-semibold">{title}</h3>
        <p className="text-xs text-muted">
          {model} · {name}
          {origin !== 'built-in' && ' · yours'}
        </p>
      </div>
      <p className="mb-1 flex-1 text-muted">{description}</p>
      <div className="flex justify-between">
        <Button
          icon={Plus}
          aria-label={`Create lab from ${title}`}
          to={dialogParams('create', name)}
        >
          Create lab
        </Button>
        {tourOf(name) && <TourButton name={name} title={title} />}
        {origin === 'uploaded' && (
          <Button
            variant="quiet"
            icon={Trash2}
            label={`Delete ${title}`}
            to={dialogParams('delete-scenario', name)}
          />
        )}
      </div>
    </li>
  );
}
