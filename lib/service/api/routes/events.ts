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
    async handle({ context, lab, withUrl, gate, actor }) {
      const handle = lab();
      await handle.describe();
      const giveBack = gate.takeStream(actor);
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
        const stops = [giveBack, handle.changed.listen(onChange), handle.life.gone.listen(onEnd)];
        stream.onAbort(() => onEnd('abort'));
        // The client may have gone while the lab was loading, or never have wanted a body.
        const { signal, method } = context.req.raw;
        signal.addEventListener('abort', () => stream.abort());
        if (signal.aborted || method === 'HEAD') stream.abort();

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
