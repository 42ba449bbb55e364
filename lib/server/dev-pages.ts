import { once } from 'node:events';
import { request, type IncomingMessage, type Server } from 'node:http';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import type { Pages } from './pages';

/** For `npm run dev`, where Next's development server draws the pages. */

const RETRY_MS = 100;

async function waitUntilListening({ hostname, port }: URL): Promise<void> {
  for (;;) {
    const socket = connect(Number(port), hostname);
    try {
      await once(socket, 'connect');
      return void socket.destroy();
    } catch {
      await setTimeout(RETRY_MS);
    }
  }
}

function headOf(
  { method, url, httpVersion, rawHeaders }: IncomingMessage,
  omitted?: RegExp,
): string {
  const lines = rawHeaders.flatMap((name, at) =>
    at % 2 === 0 && !omitted?.test(name) ? `${name}: ${rawHeaders[at + 1]}` : [],
  );
  return [`${method} ${url} HTTP/${httpVersion}`, ...lines, '', ''].join('\r\n');
}

/** Next sends changes over a WebSocket. Any other offer of an upgrade is served as if it had not been made. */
function passUpgrades(server: Server, { hostname, port }: URL): void {
  server.on('upgrade', (incoming: IncomingMessage, socket: Duplex, rest: Buffer) => {
    if (!incoming.url!.startsWith('/_next/')) {
      socket.unshift(Buffer.concat([Buffer.from(headOf(incoming, /^upgrade$/i), 'latin1'), rest]));
      return void server.emit('connection', socket);
    }
    const next = connect(Number(port), hostname);
    next.write(headOf(incoming));
    next.write(rest);
    socket.on('error', () => next.destroy()).pipe(next);
    next.on('error', () => socket.destroy()).pipe(socket);
  });
}

export async function pagesFrom(origin: string): Promise<Pages> {
  const url = new URL(origin);
  await waitUntilListening(url);
  return {
    isDevelopment: true,
    attachTo: (server) => passUpgrades(server, url),
    listener(incoming, response) {
      const { method, headers, url: path } = incoming;
      const passed = request(url, { method, headers, path }, (answer) => {
        answer
          .on('error', () => response.destroy())
          .pipe(response.writeHead(answer.statusCode!, answer.headers));
      });
      incoming.pipe(passed.on('error', () => response.destroy()));
    },
  };
}
