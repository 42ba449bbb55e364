import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { loadCertificate } from '@/lib/server/certificate';
import { nodeClock } from '@/lib/server/clock';
import { prometheusMeters } from '@/lib/server/monitoring/metrics';
import { exercisesDir, migrationsDir, scenariosDir, version } from '@/lib/server/package';
import { nodePlatform } from '@/lib/server/platform';
import { catalogueIn } from '@/lib/server/scenario-folders';
import { loadSecrets } from '@/lib/server/secrets';
import { SqliteStore } from '@/lib/server/store/sqlite-store';
import { VendorPorts } from '@/lib/server/vendor-ports';
import { Gate } from '@/lib/service/access/gate';
import { Comparisons } from '@/lib/service/analysis/comparisons';
import { Traces, Uploads } from '@/lib/service/analysis/traces';
import { createApi } from '@/lib/service/api/app';
import { Classes } from '@/lib/service/classes/classes';
import type { Kiosk } from '@/lib/service/classes/kiosk';
import { Labs } from '@/lib/service/labs/labs';
import { AnalysisWorker } from '@/lib/worker/analysis-worker';
import { LabWorker } from '@/lib/worker/lab-worker';
import type { Remote } from '@/lib/worker/platform';
import { temporaryFolder } from './folders';
import { SMALL } from './scenarios';

export const ORIGIN = 'http://127.0.0.1:3000';

/** As an object looks from another thread: every method answers later. */
export function asRemote<Api extends object>(local: Api): Remote<Api> {
  return new Proxy(local, {
    get:
      (target, name) =>
      async (...input: unknown[]) =>
        Reflect.apply(Reflect.get(target, name) as () => unknown, target, input),
  }) as Remote<Api>;
}

/** The control API with its store and workers, in this thread. Only `withPorts` opens sockets. With a token it is hosted. */
export async function startBackend({
  dataDir = temporaryFolder(),
  scenarioDir = '',
  withPorts = false,
  token = '',
  kiosk = null as Kiosk | null,
  limits = {},
} = {}) {
  const store = new SqliteStore({ dataDir, migrationsDir });
  const platform = nodePlatform(join(dataDir, 'traces'));
  const uploads = new Uploads();
  const analysis = { api: asRemote(new AnalysisWorker(platform, asRemote(uploads))) };
  const workers: LabWorker[] = [];
  const labs = new Labs(
    {
      store: { api: asRemote(store) },
      meters: prometheusMeters,
      clock: nodeClock,
      startWorker({ listener, isShared }) {
        const worker = new LabWorker(listener, platform, isShared);
        workers.push(worker);
        return { api: asRemote(worker), stop: async () => worker.close() };
      },
    },
    limits,
  );
  await labs.open();
  const classes = new Classes({ api: asRemote(store) }, labs, limits);
  await classes.open();
  const secrets = token ? loadSecrets(dataDir, token) : null;
  async function stop(): Promise<void> {
    await labs.close();
    await classes.close();
    await store.close();
  }
  onTestFinished(stop);
  const scenarios = catalogueIn({
    builtIn: scenariosDir,
    builtInExercises: exercisesDir,
    extra: scenarioDir,
    uploads: join(dataDir, 'scenarios'),
  });
  const tls = withPorts
    ? await loadCertificate({ dataDir, host: '127.0.0.1' })
    : { cert: '', key: '' };
  const ports = new VendorPorts(
    { host: '127.0.0.1', dataDir, vendorPort: 0, sshPort: 0 },
    tls,
    secrets,
  );
  await ports.reopen(withPorts ? labs.handles() : []);
  const services = {
    labs,
    analysis,
    ports,
    scenarios,
    traces: new Traces(platform.traces, labs, analysis, uploads),
    comparisons: new Comparisons(labs, analysis),
    meters: prometheusMeters,
    version,
    classes,
    kiosk,
    gate: new Gate(secrets, classes),
  };
  const app = createApi(services);
  const request = async (path: string, init?: RequestInit) =>
    app.request(`${ORIGIN}/api/v1${path}`, init);

  /** A body that is text or bytes is sent as it is. */
  async function send(method: string, path: string, body?: unknown, headers?: HeadersInit) {
    const response = await request(path, {
      method,
      headers: headers ?? (token ? { Authorization: `Bearer ${token}` } : {}),
      body:
        typeof body === 'string' || body instanceof Uint8Array
          ? (body as BodyInit)
          : JSON.stringify(body),
    });
    const text = await response.text();
    const type = response.headers.get('Content-Type');
    return { status: response.status, type, body: text ? JSON.parse(text) : undefined };
  }
  const get = (path: string) => send('GET', path);
  const post = (path: string, body?: unknown) => send('POST', path, body);

  /** A paused lab, from `SMALL` unless the request says otherwise. */
  const createLab = (fields: object = {}) =>
    newLab('/labs', { scenario: SMALL, speed: 0, ...fields });

  /** Posts to a route that makes a lab. */
  async function newLab(route: string, content?: unknown) {
    const { status, body } = await post(route, content);
    expect(status, body.detail).toBe(201);
    return labAt(body.id);
  }

  function labAt(id: string) {
    const path = `/labs/${id}`;
    const read = async (rest = '') => (await get(path + rest)).body;
    return {
      id,
      path,
      read,
      view: (name: string) => read(`/views/${name}`),
      digest: async (): Promise<string> => (await read('/digest')).digest,
      command: (command: unknown, query = '') => post(`${path}/commands${query}`, command),
      clock: (change: unknown) => post(`${path}/clock`, change),
      /** Runs commands and skips that must all be accepted. */
      async run(...steps: object[]): Promise<void> {
        for (const step of steps) {
          const { status, body } = await post(
            `${path}/${'type' in step ? 'commands' : 'clock'}`,
            step,
          );
          expect(status, body.detail).toBe(200);
        }
      },
      export: async () => Buffer.from(await (await request(`${path}/export`)).arrayBuffer()),
      asScenario: async () => (await request(`${path}/scenario`)).text(),
    };
  }

  return {
    dataDir,
    store,
    workers,
    labs,
    services,
    app,
    request,
    send,
    get,
    post,
    createLab,
    newLab,
    labAt,
    stop,
  };
}

export type Backend = Awaited<ReturnType<typeof startBackend>>;
export type ApiLab = ReturnType<Backend['labAt']>;

/** Matches an answer that is a whole problem document, whose detail names the cause. */
export function problem(status: number, code: string, cause: string) {
  return {
    status,
    type: 'application/problem+json',
    body: {
      type: 'about:blank',
      title: expect.any(String),
      status,
      code,
      detail: expect.stringContaining(cause),
    },
  };
}
