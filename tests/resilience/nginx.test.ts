import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { request } from 'node:https';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { packageRoot } from '@/lib/server/package';
import { onPath } from '@/scripts/debian.mjs';
import { EXERCISE, TOKEN } from '@/tests/classes/support';
import { temporaryFolder } from '@/tests/server/support/folders';
import { SMALL } from '@/tests/server/support/scenarios';
import { startServer } from '@/tests/server/support/server';
import { need } from '@/tests/support/needs';

const INSTRUCTOR = { Authorization: `Bearer ${TOKEN}` };

async function freePort(): Promise<number> {
  const holder = createServer().listen(0, '127.0.0.1');
  await once(holder, 'listening');
  const { port } = holder.address() as AddressInfo;
  await once(holder.close(), 'close');
  return port;
}

/** The documented file, with only its ports and certificate changed. */
async function startAll() {
  need('nginx');
  const folder = temporaryFolder();
  const [a, b] = ['a', 'b'].map((name) => join(folder, name));
  for (const dataDir of [a, b]) mkdirSync(dataDir);
  writeFileSync(join(a, 'hosting-key'), 'the same key for both');
  copyFileSync(join(a, 'hosting-key'), join(b, 'hosting-key'));
  const servers = await Promise.all(
    [a, b].map((dataDir) =>
      startServer({
        dataDir,
        token: TOKEN,
        flags: ['--instance', dataDir.at(-1)!, '--trust-proxy', '--rate-limit', '20'],
      }),
    ),
  );
  for (const server of servers) onTestFinished(async () => void (await server.stop()));

  const port = await freePort();
  const pem = join(a, 'vendor-port.pem');
  const site = /```nginx\n([^]*?)```/
    .exec(readFileSync(join(packageRoot, 'docs/hosting.md'), 'utf8'))![1]
    .replace(/127\.0\.0\.1:300([12])/g, (_, number) => new URL(servers[number - 1].url).host)
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace(/\/etc\/ssl\/\S+(?=;)/g, pem);
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid ${folder}/pid; events {} http { access_log off; ${scratch.join(' ')}\n${site} }`,
  );
  const nginx = spawn(onPath('nginx')!, ['-e', 'stderr', '-c', join(folder, 'nginx.conf')], {
    stdio: 'inherit',
  });
  const ended = once(nginx, 'close');
  onTestFinished(async () => void (nginx.kill(), await ended));

  const origin = `https://127.0.0.1:${port}`;
  async function open(path: string, headers: Record<string, string> = INSTRUCTOR, body?: object) {
    const sent = request(origin + path, {
      method: body ? 'POST' : 'GET',
      headers,
      ca: readFileSync(pem),
    });
    return (await once(sent.end(JSON.stringify(body)), 'response'))[0] as IncomingMessage;
  }
  const call = async (path: string, headers?: Record<string, string>, body?: object) =>
    (await json(await open(`/api/v1${path}`, headers, body))) as ReturnType<typeof JSON.parse>;
  await vi.waitFor(() => call('/health'), 30_000);
  return { origin, open, call };
}

const cookieIn = ({ headers }: IncomingMessage) => ({
  Cookie: headers['set-cookie']![0].split(';')[0],
});

it('nginx, as documented, gives TLS and event streams for two servers, routed by id', async () => {
  const { origin, open, call } = await startAll();
  const create = () => call('/labs', INSTRUCTOR, { scenario: SMALL, speed: 0 });
  const labs = [await create(), await create()].sort((one, other) =>
    one.id.localeCompare(other.id),
  );
  expect(labs.map(({ url }) => url.slice(0, origin.length + 8))).toEqual([
    `${origin}/labs/a-`,
    `${origin}/labs/b-`,
  ]);

  const signedIn = await open('/api/v1/me', {}, { token: TOKEN });
  expect(signedIn.headers['set-cookie']![0]).toContain('Secure');
  const browser = { ...cookieIn(signedIn), Origin: origin };
  for (const { id, url } of labs) {
    expect((await open(new URL(url).pathname, browser)).resume().statusCode).toBe(200);
    expect((await call('/labs', { ...browser, Referer: url })).items.at(-1).id).toBe(id);
    let events = '';
    const stream = (await open(`/api/v1/labs/${id}/events`, browser)).on(
      'data',
      (text) => (events += text),
    );
    await call(`/labs/${id}/clock`, browser, { advance: '1h' });
    await vi.waitFor(() => expect(events).toContain('"now":"2026-01-05T11:00:00.000Z"'), 15_000);
    stream.destroy();
  }

  const { joinPath } = await call('/classes?instance=b', INSTRUCTOR, {
    name: 'Second',
    exercises: [EXERCISE],
  });
  const learner = cookieIn(await open(`/api/v1${joinPath}`, {}, { name: 'Learner' }));
  expect((await call('/me', learner)).learner.className).toBe('Second');

  // One client's flood is refused, whatever address it claims, and is not held against another.
  let answer;
  for (let sent = 0; sent < 2000 && answer?.status !== 429; sent++)
    answer = await call('/health?instance=b', { 'X-Forwarded-For': `10.0.0.${sent % 250}` });
  expect(answer).toMatchObject({
    code: 'too_many_requests',
    detail: expect.stringContaining('20 requests a second'),
  });
  expect((await call('/me', learner)).learner.name).toBe('Learner');
});
