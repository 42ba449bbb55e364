import { streamSSE } from 'hono/streaming';
import { defineRoute } from '../route';

/** Keeps proxies from closing the stream of a paused lab. */
const HEARTBEAT_MS = 20_000;
const RECONNECT_MS = 1000;

export const eventRoutes = [
  defineRoute({
    name: 'followLab',
    method: 'GET',
    path: '/labs/:id/events',
    summary: 'Follow a lab as server-sent events',
    returns: 'text/event-stream',
    async handle({ context, lab, withUrl }) {
      const handle = lab();
      await handle.describe();
      // Without this, nginx holds events back until it has a buffer full.
      context.header('X-Accel-Buffering', 'no');
      return streamSSE(context, async (stream) => {
        let ending: string | null = null;
        let hasNews = true;
        let wake = (): void => {};
        const onChange = (): void => {
          hasNews = true;
          wake();
        };
        const onEnd = (reason: string): void => {
          ending = reason;
          wake();
        };
        const heartbeat = setInterval(onChange, HEARTBEAT_MS);
        const stops = [handle.changed.listen(onChange), handle.gone.listen(onEnd)];
        stream.onAbort(() => onEnd('abort'));

        // Only the newest state is ever sent, so a slow reader makes nothing pile up.
        while (ending === null) {
          if (!hasNews) await new Promise<void>((resolve) => (wake = resolve));
          hasNews = false;
          const data = JSON.stringify(withUrl(handle.summary));
          if (ending === null) await stream.writeSSE({ event: 'lab', data, retry: RECONNECT_MS });
        }
        clearInterval(heartbeat);
        for (const stop of stops) stop();
        if (ending === 'delete') await stream.writeSSE({ event: 'deleted', data: '{}' });
      });
    },
  }),
];
