import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { createApi } from '@/lib/api/app';
import { startBackend, type Backend } from './backend';
import { addEntrances, ensureDefaultLab, isEntrance } from './entrances';
import { isLoopback, knownHostsOnly } from './host-guard';
import { packageRoot } from './package';
import { StartError } from './start-error';

/** Longer than clients keep an idle connection, so that the server never closes one in use. */
const KEEP_ALIVE_MS = 120_000;

export interface ServeOptions {
  host: string;
  port: number;
  dataDir: string;
  /** A folder of the user's own scenario files. */
  scenarioDir?: string;
  /** Names to answer to on loopback, besides localhost. */
  allowedHosts?: string[];
}

export interface RunningServer {
  url: string;
  /** Saves every lab, then stops. */
  close(): Promise<void>;
}

export async function serve({
  host,
  port,
  dataDir,
  scenarioDir,
  allowedHosts = [],
}: ServeOptions): Promise<RunningServer> {
  const backend = await startBackend(dataDir, scenarioDir);
  try {
    const [pages] = await Promise.all([startPages(), ensureDefaultLab(backend)]);
    const listener = dispatch(backend, pages);
    const server = createServer(
      { keepAliveTimeout: KEEP_ALIVE_MS },
      isLoopback(host) ? knownHostsOnly(allowedHosts, listener) : listener,
    );
    const url = await listen(server, host, port);
    for (const error of backend.scenarios.list().errors) console.warn(error);
    return {
      url,
      async close() {
        server.close();
        await backend.close();
        server.closeAllConnections();
      },
    };
  } catch (error) {
    await backend.close();
    throw error;
  }
}

async function startPages(): Promise<RequestListener> {
  process.env.NEXT_TELEMETRY_DISABLED = '1';
  Object.assign(process.env, { NODE_ENV: 'production' });
  const { default: next } = await import('next');
  const app = next({ dev: false, dir: packageRoot, quiet: true });
  await app.prepare();
  return app.getRequestHandler();
}

/** Hono goes ahead of Next, whose own route handlers are many times slower. */
function dispatch(backend: Backend, pages: RequestListener): RequestListener {
  const app = createApi(backend);
  addEntrances(app, backend);
  const api = getRequestListener(app.fetch);
  return (request, response) => {
    const [path] = request.url!.split('?', 1);
    return path.startsWith('/api/') || isEntrance(path)
      ? api(request, response)
      : pages(request, response);
  };
}

async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'it is in use. Choose another with --port' : message;
    throw new StartError(`Cannot listen on ${host} port ${port}: ${cause}.`);
  }
  const { port: actualPort } = server.address() as AddressInfo;
  return `http://${host.includes(':') ? `[${host}]` : host}:${actualPort}`;
}
