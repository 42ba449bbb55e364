import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { connect as connectSecurely } from 'node:tls';
import { formatNumber } from '@/lib/protocol/format';
import { atLeast, median, withServer, type Row } from './measure';

const CONNECTIONS = 32;
const RUN_MS = 3000;
const ROUNDS = 3;

const BARE_SERVER = `require('node:http')
  .createServer((_, response) => response.setHeader('Content-Type', 'application/json').end(process.argv[1]))
  .listen(0, '127.0.0.1', function () { console.log(this.address().port); })`;

interface Target {
  open(): Socket;
  path: string;
  headers?: string;
}

/** On raw sockets, since Node's own client is slower than the servers that it would measure. */
async function requestsPerSecond({ open, path, headers = '' }: Target): Promise<number> {
  const request = Buffer.from(`GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\n${headers}\r\n`);
  let answered = 0;
  let failure = '';
  const sockets = Array.from({ length: CONNECTIONS }, () => {
    const socket = open().setNoDelay().setEncoding('latin1');
    let leftBytes = 0;
    socket.on('data', (text: string) => {
      if (leftBytes === 0) {
        if (!text.startsWith('HTTP/1.1 200')) failure = text;
        leftBytes = text.indexOf('\r\n\r\n') + 4 + Number(/content-length: (\d+)/i.exec(text)?.[1]);
      }
      if ((leftBytes -= text.length) > 0) return;
      answered += 1;
      socket.write(request);
    });
    socket.write(request);
    return socket;
  });
  await setTimeout(RUN_MS / 3);
  answered = 0;
  const startedAt = performance.now();
  await setTimeout(RUN_MS);
  const rate = (1000 * answered) / (performance.now() - startedAt);
  for (const socket of sockets) socket.destroy();
  if (failure) throw new Error(`${path} answered ${failure}`);
  return rate;
}

/** The bare server sends the same bytes as the view. Each is loaded in turn. */
export function benchRest(): Promise<Row[]> {
  return withServer(async ({ url }, api) => {
    const body = JSON.stringify(await api.view('default', 'fast-cache'));
    const bare = spawn(process.execPath, ['-e', BARE_SERVER, body]);
    try {
      const barePort = parseInt(String(await once(bare.stdout, 'data')), 10);
      const { httpsPort, username, password } = await api.openEndpoints('default');
      const ca = await api.certificate();
      const open = (): Socket => connect(Number(new URL(url).port), '127.0.0.1');
      const targets: Record<string, Target> = {
        'A bare Node server': { open: () => connect(barePort, '127.0.0.1'), path: '/' },
        '/health': { open, path: '/api/v1/health' },
        'A view of a running lab': { open, path: '/api/v1/labs/default/views/fast-cache' },
        "Unity's REST API, over TLS": {
          open: () => connectSecurely({ port: httpsPort, host: '127.0.0.1', ca }),
          path: '/api/types/pool/instances?fields=name,sizeFree',
          headers: `X-EMC-REST-CLIENT: true\r\nAuthorization: Basic ${btoa(`${username}:${password}`)}\r\n`,
        },
      };
      const rates = Object.values(targets).map((): number[] => []);
      for (let round = 0; round < ROUNDS; round++)
        for (const [index, target] of Object.values(targets).entries())
          rates[index].push(await requestsPerSecond(target));
      return Object.keys(targets).flatMap((figure, index) => [
        { figure, measured: formatNumber(median(rates[index])) },
        ...(index > 0
          ? [atLeast('  against bare', median(rates[index]) / median(rates[0]), 0.25)]
          : []),
      ]);
    } finally {
      bare.kill();
    }
  });
}
