import { ApiError } from '@/lib/client/api';
import type { Lab } from '@/lib/protocol/lab';
import { api } from './queries';
import { StreamSlot } from './stream-slot';

const POLL_MS = 500;
const STREAM_RETRY_MS = 2000;

export interface Follower {
  onLab(lab: Lab): void;
  onLost(): void;
  onDeleted(): void;
}

/** By an event stream where it can have one, and else by asking. Answers with the way to stop. */
export function followLab(labId: string, follower: Follower): () => void {
  const slot = new StreamSlot();
  let source: EventSource | null = null;
  let streamFailedAt = -Infinity;
  let [isPolling, isStopped] = [false, false];

  function closeStream(): void {
    source?.close();
    source = null;
  }

  function rest(): void {
    closeStream();
    slot.release();
  }

  function stop(): void {
    isStopped = true;
    clearInterval(timer);
    document.removeEventListener('visibilitychange', keepUp);
    window.removeEventListener('pagehide', rest);
    rest();
  }

  function onDeleted(): void {
    stop();
    follower.onDeleted();
  }

  function openStream(): EventSource {
    const stream = new EventSource(api.eventsUrl(labId));
    stream.addEventListener('lab', ({ data }) => follower.onLab(JSON.parse(data)));
    stream.addEventListener('deleted', onDeleted);
    // A stream does not say why it failed, so a poll finds out.
    stream.addEventListener('error', () => {
      streamFailedAt = performance.now();
      keepUp();
    });
    return stream;
  }

  async function poll(): Promise<void> {
    isPolling = true;
    const answer = await api.lab(labId).catch((error: Error) => error);
    isPolling = false;
    if (isStopped) return;
    if (answer instanceof ApiError && answer.problem.status === 404) onDeleted();
    // An open stream knows better.
    else if (source?.readyState === EventSource.OPEN) return;
    else if (answer instanceof Error) follower.onLost();
    else follower.onLab(answer);
  }

  function keepUp(): void {
    if (document.hidden) return rest();
    if (performance.now() - streamFailedAt > STREAM_RETRY_MS && slot.hold()) {
      source ??= openStream();
    } else {
      rest();
      if (!isPolling) void poll();
    }
  }

  const timer = setInterval(keepUp, POLL_MS);
  document.addEventListener('visibilitychange', keepUp);
  window.addEventListener('pagehide', rest);
  keepUp();
  return stop;
}
