import { useEffect, useState } from 'react';
import { useQueryClient, type QueryClient } from '@tanstack/react-query';
import { followLab } from './follow-lab';
import { queries, refreshState } from './queries';

/** A fast clock changes the lab many times a second; the screen need not keep up with that. */
const REFRESH_GAP_MS = 500;

export type Connection = 'open' | 'lost' | 'deleted';

/** Keeps the lab's queries in step with the server. */
export function useLabEvents(labId: string): Connection {
  const client = useQueryClient();
  const [connection, setConnection] = useState<Connection>('open');

  useEffect(() => {
    const refresh = throttledRefresh(client, labId);
    let revision: string | undefined;
    return followLab(labId, {
      onLab(lab) {
        client.setQueryData(queries.lab(labId).queryKey, lab);
        setConnection('open');
        if (lab.revision !== revision) refresh();
        revision = lab.revision;
      },
      onLost: () => setConnection('lost'),
      onDeleted: () => setConnection('deleted'),
    });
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
