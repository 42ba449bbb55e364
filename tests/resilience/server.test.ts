import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { MB } from '@/engine/core/units';
import { ControlApi } from '@/lib/client/api';
import { LabClient } from '@/lib/client/lab-client';
import type { ServerProcess } from '@/lib/testing/server-process';
import { startBackend } from '@/tests/server/support/backend';
import { tierlab } from '@/tests/server/support/cli';
import { temporaryFolder } from '@/tests/server/support/folders';
import { SMALL, createLun } from '@/tests/server/support/scenarios';
import { startServer } from '@/tests/server/support/server';
import { has } from '@/tests/support/needs';
import { textOf } from '@/tests/traces/support';
import { deflateBomb, labFileOf } from './support';

/** One real server for all of these, with little memory, and with its log and any call that it makes written down. */

const HEAP_MB = 256;
const PEAK_MB = 900;
const folder = mkdtempSync(join(tmpdir(), 'tierlab-'));
const [dataDir, logFile, callsFile, spyFile] = ['data', 'log', 'calls', 'spy.cjs'].map((name) =>
  join(folder, name),
);
let server: ServerProcess;
let api: ControlApi;
let lab: LabClient<'unity'>;

const SPY = `
  const note = (name) => require('fs').appendFileSync(${JSON.stringify(callsFile)}, name + '\\n');
  for (const channel of ['net.client.socket', 'udp.socket'])
    require('diagnostics_channel').subscribe(channel, () => note(channel));
  const { prototype } = require('net').Socket, { connect } = prototype;
  prototype.connect = function (...input) { note('connect'); return connect.apply(this, input); };
  note('watching');`;

beforeAll(async () => {
  writeFileSync(spyFile, SPY);
  const options = `NODE_OPTIONS=--max-old-space-size=${HEAP_MB} --require ${spyFile}`;
  server = await startServer({
    dataDir,
    launcher: ['sh', '-c', 'exec "$@" 2>"$0"', logFile, 'env', options],
    flags: [
      '--log-level',
      'debug',
      '--max-labs',
      '6',
      '--max-loaded-labs',
      '3',
      '--max-connections',
      '40',
    ],
  });
  api = new ControlApi(server.url);
  lab = new LabClient(api, await api.createLab({ scenario: SMALL, speed: 0 }));
});

afterAll(async () => {
  await server?.stop();
  rmSync(folder, { recursive: true });
});

async function post(path: string, body: unknown) {
  const isRaw = typeof body === 'string' || body instanceof Uint8Array;
  const response = await fetch(`${server.url}/api/v1${path.replace('LAB', lab.id)}`, {
    method: 'POST',
    body: isRaw ? (body as BodyInit) : JSON.stringify(body),
  });
  const { detail, output } = await response.json();
  return `${response.status} ${detail ?? output}`;
}

describe.runIf(has('sh'))('past a limit', () => {
  const laughs = [
    'a: &a0 [x, x]',
    ...Array.from({ length: 40 }, (_, n) => `a${n}: &a${n + 1} [*a${n}, *a${n}]`),
  ];
  const start = { type: 'workload.start', target: 'db', profile: 'oltp' };

  it.each<[string, string, () => unknown, RegExp]>([
    ['body', '/labs', () => ' '.repeat(2 * MB), /^413 .* at most 1 MB/],
    [
      'JSON nesting',
      '/labs/LAB/commands',
      () => `{"type": "x", "a": ${'['.repeat(3000)}${']'.repeat(3000)}}`,
      /^422 .* at most 100 deep/,
    ],
    ['scenario file', '/scenarios', () => ' '.repeat(5 * MB), /^413 .* at most 4 MB/],
    ['YAML aliases', '/scenarios', () => laughs.join('\n'), /^422 .* more than 100 times/],
    [
      'YAML nesting',
      '/scenarios',
      () => `a: ${'['.repeat(500_000)}`,
      /^422 scenario.yaml:1: .* at most 100 deep/,
    ],
    [
      'YAML nesting in blocks',
      '/scenarios',
      () => `a:\n${'- '.repeat(500_000)}x`,
      /^422 scenario.yaml:2: .* at most 100 deep/,
    ],
    [
      'YAML length',
      '/scenarios',
      () => `a: [${'1,'.repeat(2_000_000)}]`,
      /^422 .* at most 1,500,000 words/,
    ],
    [
      'YAML keys',
      '/scenarios',
      () => Array.from({ length: 60_000 }, (_, n) => `k${n}: 1`).join('\n'),
      /^422 .{0,400}$/,
    ],
    [
      'unpacked import',
      '/labs/import',
      () => labFileOf(deflateBomb(1100)),
      /^413 .* at most 1.0 GB unpacked/,
    ],
    [
      'trace line',
      '/traces',
      () => gzipSync(Buffer.alloc(50 * MB, '7')),
      /^422 trace:1: A line is at most 16 KB/,
    ],
    [
      'trace volumes',
      '/traces',
      () => Array.from({ length: 20_000 }, (_, n) => `${n},R,0,512,1`).join('\n'),
      /^413 .* at most 16384 volumes/,
    ],
    [
      'CLI line',
      '/labs/LAB/cli',
      () => ({ line: 'x'.repeat(16_001) }),
      /^422 .* at most 16000 characters/,
    ],
    [
      'IOPS',
      '/labs/LAB/commands',
      () => ({ ...start, iops: 1_000_001 }),
      /^422 iops must be at most 1000000/,
    ],
    [
      'drives',
      '/labs/LAB/commands',
      () => ({ type: 'drives.add', driveType: 'SAS', driveSizeGB: 1200, count: 1e9 }),
      /^409 .* at most 500 drives/,
    ],
    ['skip', '/labs/LAB/clock', () => ({ advance: '367d' }), /^422 advance must be at most 366d/],
  ])(
    'of %s comes a refusal that names it, and nothing changes',
    async (_, path, body, expected) => {
      const digest = await lab.digest();
      expect(await post(path, body())).toMatch(expected);
      expect(await lab.digest()).toBe(digest);
    },
  );

  it.each([
    ['/labs/import', '256 MB'],
    ['/traces', '2048 MB'],
  ])('an upload to %s is refused by its length alone', async (path, most) => {
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1').setEncoding('utf8');
    let answer = '';
    socket.on('data', (text) => (answer += text)).on('error', () => {});
    socket.write(
      `POST /api/v1${path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 3000000000\r\n\r\n`,
    );
    await vi.waitFor(
      () => expect(answer).toMatch(new RegExp(`^HTTP/1.1 413 [^]*at most ${most}`)),
      30_000,
    );
    socket.destroy();
  });

  it('of body, a client that sends it all before it reads is still told why', async () => {
    const socket = connect(Number(new URL(server.url).port), '127.0.0.1');
    const head = `POST /api/v1/labs HTTP/1.1\r\nHost: localhost\r\nContent-Length: ${32 * MB}\r\n\r\n`;
    if (!socket.write(head + ' '.repeat(32 * MB))) await once(socket, 'drain');
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 413 /);
    socket.destroy();
  });

  it('of labs, the idle are unloaded first, and then another is refused', async () => {
    const create = (speed: number) => post('/labs', { scenario: SMALL, speed });
    expect([await create(60), await create(60), await create(60)]).toEqual(
      Array(3).fill('201 undefined'),
    );
    expect(await create(0)).toMatch(/^409 .* at most 3 labs at once/);
    const added = (await api.labs()).slice(2);
    for (const { id } of added) await api.moveClock(id, { speed: 0 });
    expect(await create(0)).toMatch(/^201/);
    expect(await create(0)).toMatch(/^409 .* keeps at most 6 labs/);
    expect(await lab.view('luns')).toHaveLength(1);
    for (const { id } of (await api.labs()).slice(2)) await api.deleteLab(id);
  });

  it('of connections, the next is told so', async () => {
    const sockets = [];
    let answer = '';
    while (!answer.startsWith('HTTP/1.1 503') && sockets.length <= 40) {
      sockets.push(connect(Number(new URL(server.url).port), '127.0.0.1'));
      sockets.at(-1)!.write('GET /api/v1/health HTTP/1.1\r\nHost: localhost\r\n\r\n');
      answer = String(await once(sockets.at(-1)!, 'data'));
    }
    for (const socket of sockets) socket.destroy();
    expect(answer).toContain('takes 40 connections at once');
    await vi.waitFor(() => api.labs(), 30_000);
  });

  it.skipIf(!existsSync('/proc/self/status'))(
    'memory has stayed within bounds, and no worker has died',
    async () => {
      const [, peakKB] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))!;
      expect(Number(peakKB) / 1024).toBeLessThan(PEAK_MB);
      expect(await (await fetch(`${server.url}/metrics`)).text()).toContain(
        '\ntierlab_workers_lost_total 0\n',
      );
    },
  );
});

describe.runIf(has('sh'))('in operation', () => {
  it('a page may run only the scripts that carry its nonce', async () => {
    const policies = [];
    for (const url of [lab.url, `${server.url}/labs`, `${server.url}/no-such-page`]) {
      const response = await fetch(url);
      const policy = response.headers.get('Content-Security-Policy')!;
      const [, nonce] = /^default-src 'self'; script-src 'self' 'nonce-(\S+)';/.exec(policy)!;
      const inline = (await response.text()).match(/<script(?![^>]* src=)[^>]*>/g)!;
      expect(inline.filter((tag) => !tag.includes(`nonce="${nonce}"`))).toEqual([]);
      policies.push(policy);
    }
    expect(new Set(policies).size).toBe(3);
  });

  it('the log is JSON, and the metrics count what was done', async () => {
    await lab.command(createLun('counted'));
    await api.logIn(lab.id, { username: 'admin', password: 'Password123!' });
    const metrics = await (await fetch(`${server.url}/metrics`)).text();
    expect(metrics).toContain('\ntierlab_labs{state="stored"} 2\n');
    expect(metrics).toContain('\ntierlab_commands_total 1\n');
    expect(metrics).toContain(
      '\ntierlab_request_duration_seconds_count{route="runCommand",status="200"} 1\n',
    );
    const text = readFileSync(logFile, 'utf8');
    const entries = text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(entries).toContainEqual({
      level: 'debug',
      time: expect.any(String),
      msg: 'Request',
      route: 'runCommand',
      status: 200,
      lab: lab.id,
      ms: expect.any(Number),
    });
    expect(entries).toContainEqual(
      expect.objectContaining({ level: 'info', msg: 'The server has started' }),
    );
    expect(text).not.toContain('Password123!');
  });

  it('a backup taken during changes holds all that came before it, and opens', async () => {
    const { id: trace } = await api.addTrace(textOf('msr'));
    const copy = join(temporaryFolder(), 'copy');
    let iops = 0;
    const change = () =>
      lab.command({ type: 'workload.modify', workload: 'workload_1', iops: ++iops });
    await change();
    let result;
    void tierlab('backup', copy, '--data-dir', dataDir).then((ended) => (result = ended));
    while (!result) await change();
    expect(result).toEqual({ code: 0, stdout: `Copied 2 labs to ${copy}\n`, stderr: '' });
    expect(readdirSync(join(copy, '..'))).toEqual(['copy']);
    expect((await tierlab('backup', copy, '--data-dir', dataDir)).stderr).toContain('is not empty');

    const { labAt, get } = await startBackend({ dataDir: copy });
    const commands = (await labAt(lab.id).read('/timeline')).items;
    expect(commands).toEqual((await lab.timeline()).slice(0, commands.length));
    expect((await labAt(lab.id).view('workloads')).items[0].iops).toBe(commands.length - 1);
    expect((await get(`/traces/${trace}`)).status).toBe(200);
  });

  it('no thread of the server has opened a connection', async () => {
    await fetch(
      `${server.url}/_next/image?url=${encodeURIComponent(`${server.url}/icon.svg`)}&w=64&q=75`,
    );
    expect(new Set(readFileSync(callsFile, 'utf8').trim().split('\n'))).toEqual(
      new Set(['watching']),
    );
  });
});
