import { Suspense, type ReactNode } from 'react';
import { useRouter } from 'next/navigation';
import { useMutation, useQuery } from '@tanstack/react-query';
import { Download, FileText, GitFork, RotateCcw, Upload } from 'lucide-react';
import { downloadFile } from '@/components/browser/download';
import { useLabChange } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { setParams } from '@/components/browser/location';
import { api, queries } from '@/components/browser/queries';
import { closeTool, toolParams, useToolItem } from '@/components/browser/tools';
import { Button } from '@/components/ui/button';
import { CloseFooter, Dialog, DialogBody } from '@/components/ui/dialog/dialog';
import { FormDialog } from '@/components/ui/dialog/form-dialog';
import { FileButton } from '@/components/ui/file-button';
import { Loading } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import { toastDone } from '@/components/ui/toaster';
import { consolePath } from '@/lib/protocol/lab';
import { useImport } from '../use-import';
import { Checkpoints } from './checkpoints';
import { Timeline } from './timeline';

const RESET = 'reset';

export function TimelineTool(): ReactNode {
  const isResetting = useToolItem() === RESET;
  return (
    <>
      <Dialog title="Timeline and Checkpoints" size="wide" onClose={closeTool}>
        <DialogBody>
          <LabActions />
          <div className="grid h-96 grid-cols-[22rem_minmax(0,1fr)] grid-rows-1 gap-5">
            <Suspense fallback={<Loading />}>
              <Checkpoints />
              <Timeline />
            </Suspense>
          </div>
        </DialogBody>
        <CloseFooter onClose={closeTool} />
      </Dialog>
      {isResetting && <ResetDialog />}
    </>
  );
}

function LabActions(): ReactNode {
  const { id, name } = useLabIdentity();
  const router = useRouter();
  const mayCopy = useQuery(queries.me()).data?.isInstructor;
  const upload = useImport();
  const action = useMutation({
    mutationFn: (run: () => Promise<void>) => run(),
    onMutate: upload.reset,
  });
  const fork = async (): Promise<void> => router.push(consolePath(await api.forkLab(id)));
  const exportLab = async (): Promise<void> =>
    downloadFile(await api.exportLab(id), name, 'tierlab');
  const saveScenario = async (): Promise<void> =>
    downloadFile(await api.labAsScenario(id), `${name} history`, 'yaml');
  const busy = action.isPending || upload.isPending;
  return (
    <>
      <div className="flex flex-wrap gap-2">
        <Button icon={RotateCcw} to={toolParams('timeline', RESET)}>
          Reset
        </Button>
        {mayCopy && (
          <>
            <Button icon={GitFork} busy={busy} onClick={() => action.mutate(fork)}>
              Fork
            </Button>
            <Button icon={Download} busy={busy} onClick={() => action.mutate(exportLab)}>
              Export
            </Button>
            <FileButton icon={Upload} accept=".tierlab" busy={busy} onFile={upload.mutate}>
              Import
            </FileButton>
            <Button icon={FileText} busy={busy} onClick={() => action.mutate(saveScenario)}>
              Save as Scenario
            </Button>
          </>
        )}
      </div>
      <ErrorNotice error={upload.error ?? action.error} />
    </>
  );
}

function ResetDialog(): ReactNode {
  const close = (): void => setParams(toolParams('timeline'));
  const reset = useLabChange(
    (id) => api.resetLab(id),
    () => {
      toastDone('The lab has been reset.');
      close();
    },
  );
  return (
    <FormDialog
      title="Reset Lab"
      submitLabel="Reset"
      isDestructive
      onSubmit={reset.mutate}
      onClose={close}
      error={reset.error}
      busy={reset.isPending}
    >
      <p>
        Put this lab back to its scenario? Everything done since is undone, and the clock goes back
        too. Checkpoints are kept.
      </p>
    </FormDialog>
  );
}
