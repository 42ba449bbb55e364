import { expect } from 'vitest';
import { startBackend, type Backend } from '@/tests/server/support/backend';

export const TOKEN = 'a-token-for-these-tests';
export const EXERCISE = 'vsp-controller-failure';

export function cookieOf({ headers }: Response): string {
  return headers.getSetCookie()[0].split(';')[0];
}

export function browser({ send }: Backend, Cookie: string) {
  return (method: string, path: string, body?: unknown) => send(method, path, body, { Cookie });
}

/** A hosted server with a class, in which Ada and Ben have each started an exercise. */
export async function startClass(
  exercise = EXERCISE,
  options: Parameters<typeof startBackend>[0] = {},
) {
  const backend = await startBackend({ token: TOKEN, ...options });
  const { body: opened } = await backend.post('/classes', {
    name: 'Caching 101',
    exercises: [exercise],
    hidesSolutions: true,
  });
  async function join(name: string) {
    const response = await backend.request(opened.joinPath, {
      method: 'POST',
      body: JSON.stringify({ name }),
    });
    expect(response.status).toBe(201);
    const cookie = cookieOf(response);
    const send = browser(backend, cookie);
    const { body: lab } = await send('POST', '/me/labs', { exercise });
    return { cookie, send, labId: lab.id as string, path: `/labs/${lab.id}` };
  }
  const path = `/classes/${opened.id}`;
  const roster = async () => (await backend.get(path)).body.roster;
  return { backend, opened, path, join, roster, ada: await join('Ada'), ben: await join('Ben') };
}
