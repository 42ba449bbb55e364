import { createServer, type RequestListener } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { HOUR_MS, SECOND_MS } from '@/engine/core/units';
import { originOf } from '@/lib/protocol/lab';
import { HOSTED_RATE_LIMIT, USUAL_LIMITS, type ServerLimits } from '@/lib/protocol/limits';
import { Gate } from '@/lib/service/access/gate';
import { redirectFor } from '@/lib/service/access/pages';
import { createApi } from '@/lib/service/api/app';
import { addHomeRoutes, ensureDefaultLab, isHomePath } from '@/lib/service/api/home';
import type { ApiServices } from '@/lib/service/api/route';
import { expireVisitors, type Kiosk } from '@/lib/service/classes/kiosk';
import { log } from '@/lib/service/log';
import { startBackend, type Backend } from './backend';
import { loadCertificate, type CertificateOptions } from './certificate';
import { serveWithin } from './connections';
import { pagesFrom } from './dev-pages';
import { knownHostsOnly } from './host-guard';
import { KEEP_ALIVE_MS, listen } from './listen';
import { isLoopback } from './loopback';
import { logAsJson, type LogLevel } from './monitoring/json-log';
import { protectPage } from './page-headers';
import { startPages, type Pages } from './pages';
import { loadSecrets } from './secrets';
import { StartError } from './start-error';
import { VendorPorts, type PortOptions } from './vendor-ports';

export interface ServeOptions extends CertificateOptions, PortOptions, Partial<ServerLimits> {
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
  /** Begins the ids of its labs and classes, for a proxy in front of several servers. */
  instance?: string;
  trustProxy?: boolean;
  logLevel?: LogLevel;
  /** The address of a development server for the pages, in place of their build. */
  pagesFrom?: string;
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

const LONGEST_UPLOAD_MS = HOUR_MS;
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
  const { instance, trustProxy, maxLabs, maxLoadedLabs, maxConnections, learnerMemory } = {
    ...USUAL_LIMITS,
    ...options,
  };
  const isHosted = !isLoopback(host) || Boolean(options.hosted || options.token || options.kiosk);
  const { rateLimit = isHosted ? HOSTED_RATE_LIMIT : 0 } = options;
  logAsJson(options.logLevel ?? (isHosted ? 'info' : 'warn'));
  const idPrefix = instance && `${instance}-`;
  const starting = startBackend(dataDir, scenarioDir, {
    idPrefix,
    maxLabs,
    maxLoadedLabs,
    learnerMemory,
  });
  // Next loads on this thread while the store opens on its own.
  const startingPages = options.pagesFrom ? pagesFrom(options.pagesFrom) : startPages();
  startingPages.catch(() => {});
  const backend = await starting;
  let ports: VendorPorts | undefined;
  try {
    const kiosk = kioskOf(options, backend);
    const secrets = isHosted ? loadSecrets(dataDir, options.token) : null;
    const [certificate, pages, defaultLab] = await Promise.all([
      loadCertificate(options),
      startingPages,
      ensureDefaultLab(backend),
    ]);
    ports = new VendorPorts({ ...options, rateLimit }, certificate, secrets);
    const gate = new Gate(secrets, backend.classes, { rateLimit, trustProxy });
    const listener = dispatch({ ...backend, ports, kiosk, gate }, pages);
    const server = serveWithin(
      createServer({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: LONGEST_UPLOAD_MS }),
      maxConnections,
      isLoopback(host) ? knownHostsOnly(allowedHosts, listener) : listener,
      ({ headers, socket }) =>
        secrets &&
        gate.shareOfConnections(
          (name) => headers[name.toLowerCase()]?.toString(),
          socket.remoteAddress,
          maxConnections,
        ),
    );
    pages.attachTo?.(server);
    const url = originOf('http', host, await listen(server, host, port, '--port'));
    await ports.reopen(backend.labs.handles()).catch((error: unknown) => {
      server.close();
      throw error;
    });
    for (const error of backend.scenarios.list().errors) log.warn({}, error);
    const { httpsPort, sshPort } = ports.portsOf(defaultLab);
    const expiry = setInterval(
      () =>
        void expireVisitors(backend.classes, kiosk, Date.now()).catch((err: unknown) =>
          log.error({ err }, 'A visitor could not be removed'),
        ),
      EXPIRY_CHECK_MS,
    );
    log.info(
      { url, version: backend.version, labs: backend.labs.census().stored },
      'The server has started',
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
        log.info({}, 'The server has stopped');
      },
    };
  } catch (error) {
    ports?.closeAll();
    await backend.close();
    throw error;
  }
}

/** Hono goes ahead of Next, whose own route handlers are many times slower. */
function dispatch(services: ApiServices, pages: Pages): RequestListener {
  const app = createApi(services);
  addHomeRoutes(app, services);
  const api = getRequestListener(app.fetch);
  return (request, response) => {
    const [path] = request.url!.split('?', 1);
    const location = redirectFor(services.gate, path, request.headers.cookie);
    if (location) return void response.writeHead(302, { Location: location }).end();
    if (path === '/metrics') request.url = '/api/v1/metrics';
    else if (!path.startsWith('/api/') && !isHomePath(path)) {
      protectPage(request, response, pages.isDevelopment);
      return pages.listener(request, response);
    }
    response.setHeader('X-Content-Type-Options', 'nosniff');
    return api(request, response);
  };
}
