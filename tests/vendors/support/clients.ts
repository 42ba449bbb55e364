import { expect } from 'vitest';
import { createPortApp } from '@/lib/service/vendor-ports/port-app';
import { startBackend, type ApiLab, type Backend } from '@/tests/server/support/backend';

export const PORT_ORIGIN = 'https://127.0.0.1:8443';
export const GIB = 2 ** 30;

export function basic(user: string, password = 'Password123!') {
  return { Authorization: `Basic ${btoa(`${user}:${password}`)}`, 'X-EMC-REST-CLIENT': 'true' };
}

/** A REST client and a command line on one lab, with no socket between. */
export function clientsOf(backend: Backend, lab: ApiLab) {
  const app = createPortApp(backend.labs.get(lab.id));

  async function send(method: string, path: string, headers: object, body?: unknown) {
    const response = await app.request(PORT_ORIGIN + path, {
      method,
      headers: { ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
    const text = await response.text();
    const isJson = response.headers.get('Content-Type')?.includes('json');
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
    };
  }

  async function logIn(user = 'admin', password?: string) {
    const { status, headers } = await send(
      'GET',
      '/api/types/loginSessionInfo',
      basic(user, password),
    );
    expect(status).toBe(200);
    const session = {
      Cookie: headers.get('Set-Cookie')!.split(';')[0],
      'EMC-CSRF-TOKEN': headers.get('EMC-CSRF-TOKEN')!,
    };
    const call = (method: string, path: string, body?: unknown) =>
      send(method, `/api/${path}`, { ...basic(user, password), ...session }, body);
    async function accepted(method: string, path: string, body?: unknown) {
      const answer = await call(method, path, body);
      expect(answer.status, JSON.stringify(answer.body)).toBeLessThan(300);
      return answer.body;
    }
    return {
      session,
      get: (path: string) => call('GET', path),
      post: (path: string, body?: unknown) => call('POST', path, body),
      delete: (path: string, body?: unknown) => call('DELETE', path, body),
      /** The contents of a collection. */
      list: async (type: string, query = '') =>
        (await accepted('GET', `types/${type}/instances?${query}`)).entries.map(
          (entry: { content: unknown }) => entry.content,
        ),
      one: async (object: string, fields: string) =>
        (await accepted('GET', `instances/${object}?fields=${fields}`)).content,
      /** These must be accepted. */
      create: async (type: string, body: unknown): Promise<string> =>
        (await accepted('POST', `types/${type}/instances`, body)).content.id,
      createStorage: async (action: string, body: unknown): Promise<string> =>
        (await accepted('POST', `types/storageResource/action/${action}`, body)).content
          .storageResource.id,
      act: async (object: string, action: string, body?: unknown) =>
        (await accepted('POST', `instances/${object}/action/${action}`, body)).content,
      remove: (object: string, body?: unknown) => accepted('DELETE', `instances/${object}`, body),
    };
  }

  const cli = async (line: string, session?: string) =>
    (await backend.post(`${lab.path}/cli`, { line, session })).body;
  /** The output of a line that must succeed. */
  async function run(line: string): Promise<string> {
    const { output, exitCode } = await cli(line);
    expect(exitCode, output).toBe(0);
    return output;
  }
  return { app, send, logIn, cli, run, requests: async () => (await lab.read('/requests')).items };
}

/** A paused lab, from `SMALL` unless the fields say otherwise, with an administrator logged in. */
export async function startUnity(fields: object = {}) {
  const backend = await startBackend();
  const lab = await backend.createLab(fields);
  const clients = clientsOf(backend, lab);
  return { backend, lab, ...clients, rest: await clients.logIn() };
}

/** Matches a whole Unity error. */
export function unityError(status: number, errorCode: number, cause = '') {
  const hex = errorCode.toString(16);
  return {
    status,
    body: {
      error: {
        errorCode,
        httpStatusCode: status,
        messages: [
          { 'en-US': expect.stringMatching(new RegExp(`${cause}.* \\(Error Code:0x${hex}\\)$`)) },
        ],
      },
    },
  };
}

/** The records of `nvp` output. */
export function records(output: string): Record<string, string>[] {
  return output
    .split(/^(?=\d+: )/m)
    .filter(Boolean)
    .map((record) =>
      Object.fromEntries(
        [...record.matchAll(/^.{6}(.+?) += ?(.*)$/gm)].map(([, label, value]) => [label, value]),
      ),
    );
}
