import type { ReactNode } from 'react';
import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { Download, Unplug } from 'lucide-react';
import { downloadFile } from '@/components/browser/download';
import { useLabChange } from '@/components/browser/hooks';
import { useLabIdentity } from '@/components/browser/lab-context';
import { api, queries } from '@/components/browser/queries';
import { closeTool } from '@/components/browser/tools';
import { Button } from '@/components/ui/button';
import { Snippets } from '@/components/ui/code';
import { CloseFooter, Dialog } from '@/components/ui/dialog/dialog';
import { Fact, Facts } from '@/components/ui/layout';
import { ErrorNotice } from '@/components/ui/notice';
import { Tabs } from '@/components/ui/tabs';
import { DEFAULT_LAB_ID, originOf } from '@/lib/protocol/lab';
import { OpenPort } from './open-port';
import { RequestLog } from './request-log';

export function ConnectTool(): ReactNode {
  return (
    <Dialog title="Connect" size="large" onClose={closeTool}>
      <Tabs
        label="Connect"
        place="tool"
        tabs={[
          { id: 'address', label: 'Address', content: <Address /> },
          { id: 'requests', label: 'Request Log', content: <RequestLog /> },
        ]}
      />
      <CloseFooter onClose={closeTool} />
    </Dialog>
  );
}

function Address(): ReactNode {
  const { id } = useLabIdentity();
  const { endpoints, snippets } = useSuspenseQuery(queries.endpoints(id)).data;
  const close = useLabChange((labId) => api.closeEndpoints(labId));
  const download = useMutation({
    mutationFn: async () => downloadFile(await api.certificate(), 'tierlab', 'pem'),
  });
  if (!endpoints) return <OpenPort />;

  const { host, httpsPort, sshPort, username, password } = endpoints;
  return (
    <>
      <div className="flex items-start justify-between gap-4">
        <Facts>
          {Object.entries({
            Address: originOf('https', host, httpsPort),
            SSH: `ssh -p ${sshPort} ${username}@${host}`,
            User: username,
            Password: password,
          }).map(([label, value]) => (
            <Fact key={label} label={label}>
              <span className="font-mono select-all">{value}</span>
            </Fact>
          ))}
        </Facts>
        <div className="flex gap-2">
          <Button icon={Download} busy={download.isPending} onClick={() => download.mutate()}>
            Certificate
          </Button>
          {id !== DEFAULT_LAB_ID && (
            <Button icon={Unplug} busy={close.isPending} onClick={() => close.mutate()}>
              Close Port
            </Button>
          )}
        </div>
      </div>
      <ErrorNotice error={close.error ?? download.error} />
      <Snippets label="Clients" snippets={snippets} />
    </>
  );
}
