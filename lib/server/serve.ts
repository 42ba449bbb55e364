import { createServer, type RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { SECOND_MS } from '@/engine/core/units';
import { Gate } from '@/lib/access/gate';
import { loadHosting } from '@/lib/access/hosting';
import { redirectFor } from '@/lib/access/pages';
import { createApi } from '@/lib/api/app';
import type { ApiServices } from '@/lib/api/route';
import { expireVisitors, type Kiosk } from '@/lib/classes/kiosk';
import { originOf } from '@/lib/labs/lab';
import { startBackend, type Backend } from './backend';
import { loadCertificate, type CertificateOptions } from './certificate';
import { addEntrances, ensureDefaultLab, isEntrance } from './entrances';
import { knownHostsOnly } from './host-guard';
import { KEEP_ALIVE_MS, listen } from './listen';
import { isLoopback } from './loopback';
import { packageRoot } from './package';
import { StartError } from './start-error';
import { VendorPorts, type PortOptions } from './vendor-ports';

export interface ServeOptions extends CertificateOptions, PortOptions {
  port: number;
  /** A folder of the user's own scenario files. */
  scenarioDir?: string;
  /** Names to answer to on loopback, besides localhost. */
  allowedHosts?: string[];
  /** Asks for the instructor's token on loopback too, as behind a proxy. A token or a kiosk implies it. */
  hosted?: boolean;
  token?: string;
  /** The scenario of which each visitor gets a lab. */
  kiosk?: string;
  kioskMinutes?: number;
}

export interface RunningServer {
  url: string;
  isHosted: boolean;
  /** Of the default lab's vendor interfaces. */
  vendorUrl: string;
  sshUrl: string;
  /** Saves every lab, then stops. */
  close(): Promise<void>;
}

const EXPIRY_CHECK_MS = 10 * SECOND_MS;

function kioskOf(
  { kiosk: scenario, kioskMinutes: minutes = 30 }: ServeOptions,
  { scenarios }: Backend,
): Kiosk | null {
  if (scenario === undefined) return null;
  try {
    return { scenario: scenarios.get(scenario).scenario.name, minutes };
  } catch (error) {
    throw new StartError(`--kiosk: ${(error as Error).message}`);
  }
}

export async function serve(options: ServeOptions): Promise<RunningServer> {
  const { host, port, dataDir, scenarioDir, allowedHosts = [] } = options;
  const backend = await startBackend(dataDir, scenarioDir);
  let ports: VendorPorts | undefined;
  try {
    const kiosk = kioskOf(options, backend);
    const isHosted = !isLoopback(host) || Boolean(options.hosted ?? options.token ?? kiosk);
    const hosting = isHosted ? loadHosting(dataDir, options.token) : null;
    const [certificate, pages, defaultLab] = await Promise.all([
      loadCertificate(options),
      startPages(),
      ensureDefaultLab(backend),
    ]);
    ports = new VendorPorts(options, certificate, hosting);
    const listener = dispatch(
      { ...backend, ports, kiosk, gate: new Gate(hosting, backend.classes) },
      pages,
    );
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
    const expiry = setInterval(
      () => void expireVisitors(backend.classes, kiosk, Date.now()).catch(console.error),
      EXPIRY_CHECK_MS,
    );
    return {
      url,
      isHosted,
      vendorUrl: originOf('https', host, httpsPort!),
      sshUrl: originOf('ssh', host, sshPort!),
      async close() {
        clearInterval(expiry);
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
    const location = redirectFor(services.gate, path, request.headers.cookie);
    if (location) return void response.writeHead(302, { Location: location }).end();
    return path.startsWith('/api/') || isEntrance(path)
      ? api(request, response)
      : pages(request, response);
  };
}
