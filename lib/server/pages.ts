import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import { join } from 'node:path';
import { packageRoot } from './package';

/** Whatever draws the console's pages. */
export interface Pages {
  listener: RequestListener;
  /** React's development build needs `eval`. */
  isDevelopment: boolean;
  attachTo?(server: Server): void;
}

export async function startPages(): Promise<Pages> {
  const built = readFileSync(join(packageRoot, '.next/required-server-files.json'), 'utf8');
  Object.assign(process.env, {
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_ENV: 'production',
    // As in Next's own standalone output. It would otherwise load a compiler for next.config.ts.
    __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(JSON.parse(built).config),
  });
  const { default: next } = await import('next');
  // Next listens for `upgrade` on its server, and leaves unanswered a client that offers HTTP/2.
  // So it is given one that never listens.
  const app = next({ dev: false, dir: packageRoot, quiet: true, httpServer: createServer() });
  await app.prepare();
  return { listener: app.getRequestHandler(), isDevelopment: false };
}
