import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import type { ServerProcess } from '@/lib/testing/server-process';
import { EXERCISE, TOKEN, cookieOf } from '@/tests/classes/support';
import { startServer } from './support/server';

/** A hosted server with few connections, and what one client may do with them. */

const INSTRUCTOR = { Authorization: `Bearer ${TOKEN}` };
let server: ServerProcess;
let joinPath: string;

const post = (path: string, body: object, headers: Record<string, string>) =>
  fetch(`${server.url}/api/v1${path}`, {
    method: 'POST',
    body: JSON.stringify(body),
    headers: { ...headers, Connection: 'close' },
  });

beforeAll(async () => {
  server = await startServer({ token: TOKEN, flags: ['--max-connections', '40'] });
  ({ joinPath } = await (
    await post('/classes', { name: 'Class', exercises: [EXERCISE] }, INSTRUCTOR)
  ).json());
});
afterAll(() => server.stop());

async function join(name: string) {
  const headers = { Cookie: cookieOf(await post(joinPath, { name }, {})) };
  const { id } = await (await post('/me/labs', { exercise: EXERCISE }, headers)).json();
  return { headers, lab: `/api/v1/labs/${id}` };
}

function open(): Socket {
  const socket = connect(Number(new URL(server.url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  return socket;
}

/** Gives the status, and leaves the connection open. */
async function ask(
  line: string,
  headers: object = {},
  socket = open(),
  body = '',
): Promise<number> {
  const lines = Object.entries({ Host: 'localhost', ...headers }).map((pair) => pair.join(': '));
  socket.write([`${line} HTTP/1.1`, ...lines, '', body].join('\r\n'));
  let head = '';
  while (!/HTTP\/1.1 \d+/.test(head)) head += await once(socket, 'data');
  return Number(/HTTP\/1.1 (\d+)/.exec(head)![1]);
}

async function statusesOf(
  count: number,
  request: () => Promise<number>,
): Promise<Record<number, number>> {
  const counts: Record<number, number> = {};
  for (let done = 0; done < count; done++) {
    const status = await request();
    counts[status] = (counts[status] ?? 0) + 1;
  }
  return counts;
}

it('a learner has eight event streams, gets one back by closing it, and crowds out nobody', async () => {
  const [ada, ben] = [await join('Ada'), await join('Ben')];
  const stream = (socket?: Socket) => ask(`GET ${ada.lab}/events`, ada.headers, socket);
  const first = open();
  const idle = open();
  expect(await statusesOf(10, () => ask(`HEAD ${ada.lab}/events`, ada.headers, idle))).toEqual({
    200: 10,
  });
  expect(await stream(first)).toBe(200);
  expect(await statusesOf(60, stream)).toEqual({ 200: 7, 429: 53 });
  expect([
    await ask(`GET ${ben.lab}/events`, ben.headers),
    await ask('GET /api/v1/labs', INSTRUCTOR),
  ]).toEqual([200, 200]);
  first.destroy();
  await vi.waitFor(async () => expect(await stream()).toBe(200), 30_000);
});

it('a learner has a quarter of the connections, strangers a half, and the instructor always gets in', async () => {
  const learners = [await join('Cy'), await join('Di'), await join('Ed')];
  const hoard = (headers = {}) => statusesOf(25, () => ask('GET /api/v1/health', headers));
  expect(await hoard(learners[0].headers)).toEqual({ 200: 10, 429: 15 });
  expect(await hoard()).toEqual({ 200: 20, 429: 5 });
  await hoard(learners[1].headers);
  expect([
    await ask('GET /api/v1/me', learners[2].headers),
    await ask('GET /api/v1/labs', INSTRUCTOR),
  ]).toEqual([503, 200]);
});

it('a client that offers HTTP/2 gets an ordinary answer, once a page has been served too', async () => {
  const offer = {
    ...INSTRUCTOR,
    Connection: 'Upgrade, HTTP2-Settings',
    Upgrade: 'h2c',
    'HTTP2-Settings': 'AAMAAABkAAQCAAAAAAIAAAAA',
  };
  expect(await ask('GET /sign-in', INSTRUCTOR)).toBe(200);
  const [socket, body] = [open(), JSON.stringify({ token: TOKEN })];
  expect([
    await ask('GET /api/v1/health', offer, socket),
    await ask('POST /api/v1/me', { ...offer, 'Content-Length': body.length }, socket, body),
    await ask('GET /sign-in', offer, socket),
  ]).toEqual([200, 200, 200]);
});

it('files in public are served', async () => {
  const icon = await fetch(`${server.url}/icon.svg`, { headers: INSTRUCTOR });
  expect([icon.status, icon.headers.get('Content-Type')]).toEqual([200, 'image/svg+xml']);
});
