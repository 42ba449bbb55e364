import { createServer, type RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { createApi } from '@/lib/api/app';
import type { ApiServices } from '@/lib/api/route';
import { originOf } from '@/lib/labs/lab';
import { startBackend } from './backend';
import { loadCertificate, type CertificateOptions } from './certificate';
import { addEntrances, ensureDefaultLab, isEntrance } from './entrances';
import { knownHostsOnly } from './host-guard';
import { KEEP_ALIVE_MS, listen } from './listen';
import { isLoopback } from './loopback';
import { packageRoot } from './package';
import { VendorPorts, type PortOptions } from './vendor-ports';

export interface ServeOptions extends CertificateOptions, PortOptions {
  port: number;
  /** A folder of the user's own scenario files. */
  scenarioDir?: string;
  /** Names to answer to on loopback, besides localhost. */
  allowedHosts?: string[];
}

export interface RunningServer {
  url: string;
  /** Of the default lab's vendor interfaces. */
  vendorUrl: string;
  sshUrl: string;
  /** Saves every lab, then stops. */
  close(): Promise<void>;
}

export async function serve(options: ServeOptions): Promise<RunningServer> {
  const { host, port, dataDir, scenarioDir, allowedHosts = [] } = options;
  const backend = await startBackend(dataDir, scenarioDir);
  let ports: VendorPorts | undefined;
  try {
    const [certificate, pages, defaultLab] = await Promise.all([
      loadCertificate(options),
      startPages(),
      ensureDefaultLab(backend),
    ]);
    ports = new VendorPorts(options, certificate);
    const listener = dispatch({ ...backend, ports }, pages);
    const server = createServer(
      { keepAliveTimeout: KEEP_ALIVE_MS },
      isLoopback(host) ? knownHostsOnly(allowedHosts, listener) : listener,
    );
    const url = originOf('http', host, await listen(server, host, port, '--port'));
    await ports.reopen(backend.labs.handles()).catch((error: unknown) => {
      server.close();
      throw error;
    });
    for (const error of backend.scenarios.list().errors) console.warn(error);
    const { httpsPort, sshPort } = ports.portsOf(defaultLab);
    return {
      url,
      vendorUrl: originOf('https', host, httpsPort!),
      sshUrl: originOf('ssh', host, sshPort!),
      async close() {
        server.close();
        await backend.close();
        server.closeAllConnections();
      },
    };
  } catch (error) {
    ports?.closeAll();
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
function dispatch(services: ApiServices, pages: RequestListener): RequestListener {
  const app = createApi(services);
  addEntrances(app, services);
  const api = getRequestListener(app.fetch);
  return (request, response) => {
    const [path] = request.url!.split('?', 1);
    return path.startsWith('/api/') || isEntrance(path)
      ? api(request, response)
      : pages(request, response);
  };
}
