import { rmSync } from 'node:fs';
import type { RunningServer } from '@/lib/server/serve';
import { log } from '@/lib/service/log';

/** The ways in which the server's process ends. */

export interface EndingOptions {
  dataDir: string;
  /** It was started with a channel to its parent, and closes when that does. */
  endWithParent?: boolean;
  /** The data folder is temporary. The parent may not be there to remove it. */
  discardData?: boolean;
}

export function closeWhenAsked(
  starting: Promise<RunningServer>,
  { dataDir, endWithParent, discardData }: EndingOptions,
): void {
  let closing: Promise<void> | undefined;
  const close = (): void => {
    closing ??= starting.then(async (server) => {
      await server.close();
      if (discardData) rmSync(dataDir, { recursive: true, force: true });
      process.exit(0);
    });
  };
  // Under npm one Ctrl-C arrives twice: from the terminal, and passed on.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, close);
  // Whoever read the output may have gone, and labs must still be saved.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  if (!endWithParent) return;
  if (process.connected) process.once('disconnect', close);
  else close();
}

/** React leaves a promise unhandled when a page's reader goes away, which harms nothing. */
function isFromPages(reason: unknown): boolean {
  const [, frame = ''] = /\n\s+at (.*)/.exec((reason as Error | undefined)?.stack ?? '') ?? [];
  return /[\\/](node_modules[\\/]next|\.next)[\\/]/.test(frame);
}

/**
 * After a fault that nothing caught, the server's state cannot be trusted, and the journal has
 * everything. Next would log it and go on, so call this once Next has started.
 */
export function exitOnFault(): void {
  const exit = (err: unknown): never => {
    log.error({ err }, 'The server has failed, and is exiting');
    process.exit(1);
  };
  process.prependListener('uncaughtException', exit);
  process.prependListener('unhandledRejection', (reason) => isFromPages(reason) || exit(reason));
}
