import { useEffect, useState } from 'react';
import { useQueryClient, type QueryClient } from '@tanstack/react-query';
import { ApiError } from '@/lib/client/api';
import type { Lab } from '@/lib/protocol/lab';
import { api, queries, refreshState } from './queries';

/** A fast clock changes the lab many times a second; the screen need not keep up with that. */
const REFRESH_GAP_MS = 500;
const RETRY_MS = 2000;

export type Connection = 'open' | 'lost' | 'deleted';

/** Keeps the lab's queries in step with the server. */
export function useLabEvents(labId: string): Connection {
  const client = useQueryClient();
  const [connection, setConnection] = useState<Connection>('open');

  useEffect(() => {
    const refresh = throttledRefresh(client, labId);
    let source: EventSource | undefined;
    let retry: ReturnType<typeof setTimeout> | undefined;
    let revision: string | undefined;

    const disconnect = (): void => {
      source?.close();
      clearTimeout(retry);
    };
    const onDeleted = (): void => {
      disconnect();
      setConnection('deleted');
    };
    const connect = (): void => {
      disconnect();
      // Browsers allow few connections to one server, so a hidden tab gives its stream up.
      if (document.hidden) return;
      source = new EventSource(api.eventsUrl(labId));
      source.addEventListener('lab', ({ data }) => {
        const lab: Lab = JSON.parse(data);
        client.setQueryData(queries.lab(labId).queryKey, lab);
        setConnection('open');
        if (lab.revision !== revision) refresh();
        revision = lab.revision;
      });
      source.addEventListener('deleted', onDeleted);
      source.addEventListener('error', () => {
        disconnect();
        setConnection('lost');
        retry = setTimeout(connect, RETRY_MS);
        // A stream does not say why it failed, and the lab may have gone while none was open.
        api.lab(labId).catch((error: unknown) => {
          if (error instanceof ApiError && error.problem.status === 404) onDeleted();
        });
      });
    };

    connect();
    document.addEventListener('visibilitychange', connect);
    return () => {
      document.removeEventListener('visibilitychange', connect);
      disconnect();
    };
  }, [client, labId]);

  return connection;
}

/** Refreshes at once, and once more afterwards if it was asked again meanwhile. */
function throttledRefresh(client: QueryClient, labId: string): () => void {
  let isWanted = false;
  let isRunning = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    while (isWanted) {
      isWanted = false;
      await refreshState(client, labId);
      await new Promise((resolve) => setTimeout(resolve, REFRESH_GAP_MS));
    }
    isRunning = false;
  };
}
