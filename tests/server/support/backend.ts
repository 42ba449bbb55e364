import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { Gate } from '@/lib/access/gate';
import { loadHosting } from '@/lib/access/hosting';
import { createApi } from '@/lib/api/app';
import { Classes } from '@/lib/classes/classes';
import type { Kiosk } from '@/lib/classes/kiosk';
import { LabHost } from '@/lib/labs/host';
import { Labs } from '@/lib/labs/labs';
import { ScenarioCatalogue } from '@/lib/scenarios/catalogue';
import { loadCertificate } from '@/lib/server/certificate';
import { exercisesDir, migrationsDir, scenariosDir, version } from '@/lib/server/package';
import { VendorPorts } from '@/lib/server/vendor-ports';
import { Store } from '@/lib/store/store';
import type { Remote } from '@/lib/threads/rpc';
import { TraceLibrary } from '@/lib/traces/library';
import { Comparisons } from '@/lib/workbench/comparisons';
import { Traces, Uploads } from '@/lib/workbench/traces';
import { Workbench } from '@/lib/workbench/workbench';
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

/** The control API with its store and one host, in this thread. Only `withPorts` opens sockets. With a token it is hosted. */
export async function startBackend({
  dataDir = temporaryFolder(),
  scenarioDir = '',
  withPorts = false,
  token = '',
  kiosk = null as Kiosk | null,
} = {}) {
  const store = new Store({ dataDir, migrationsDir });
  const tracesDir = join(dataDir, 'traces');
  const uploads = new Uploads();
  const workbench = { api: asRemote(new Workbench(tracesDir, asRemote(uploads))) };
  let host!: LabHost;
  const labs = new Labs(
    { api: asRemote(store) },
    (listener) => ({
      api: asRemote((host = new LabHost(listener, new TraceLibrary(tracesDir).shelf))),
    }),
    1,
  );
  await labs.open();
  const classes = new Classes({ api: asRemote(store) }, labs);
  await classes.open();
  const hosting = token ? loadHosting(dataDir, token) : null;
  async function stop(): Promise<void> {
    await labs.close();
    host.close();
    await store.close();
  }
  onTestFinished(stop);
  const scenarios = new ScenarioCatalogue({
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
    hosting,
  );
  await ports.reopen(withPorts ? labs.handles() : []);
  const services = {
    labs,
    ports,
    scenarios,
    traces: new Traces(tracesDir, labs, workbench, uploads),
    comparisons: new Comparisons(labs, workbench),
    version,
    classes,
    kiosk,
    gate: new Gate(hosting, classes),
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
    host,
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
