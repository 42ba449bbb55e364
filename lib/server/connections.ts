import type { IncomingMessage, RequestListener, Server } from 'node:http';
import { Socket } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Tally } from '@/lib/service/access/tally';
import { problem } from '@/lib/service/problem';

/** So many more are let in, only to be told why they are not served. Past that they are dropped. */
const TOLD_WHY = 64;

const LINGER_MS = 5000;

/**
 * To close on a client that is still sending would reset the connection, and it would never read
 * its refusal. So what it sends is first discarded for a while.
 */
function lingerOnClose(request: IncomingMessage): void {
  const { socket } = request;
  socket.destroySoon = () => {
    if (request.complete) return Socket.prototype.destroySoon.call(socket);
    socket.end();
    request.removeAllListeners('data').resume();
    setTimeout(() => socket.destroy(), LINGER_MS).unref();
  };
}

/** Whose a connection is, where that bounds or lifts its share of the port. */
export type ClientOf = (
  request: IncomingMessage,
) => { name: string; most: number } | 'exempt' | null;

function refusing(status: number, code: string, detail: string): RequestListener {
  const refuse = getRequestListener(() => problem(status, code, detail));
  return (request, response) => refuse(request, response.setHeader('Connection', 'close'));
}

/** Serves `listener` on at most so many connections at once. Each counts against the client that used it last. */
export function serveWithin(
  server: Server,
  most: number,
  listener: RequestListener,
  clientOf?: ClientOf,
): Server {
  const served = new Map<Socket, string>();
  const counts = new Tally();
  const refuseAll = refusing(
    503,
    'too_many_connections',
    `This port takes ${most} connections at once. Try again shortly.`,
  );
  const assign = (socket: Socket, name: string): void => {
    if (served.has(socket)) counts.remove(served.get(socket)!);
    else
      socket.once('close', () => {
        counts.remove(served.get(socket)!);
        served.delete(socket);
      });
    served.set(socket, name);
    counts.add(name);
  };
  server.maxConnections = most + TOLD_WHY;
  return server.on('request', (request, response) => {
    const { socket } = request;
    if (request.method !== 'GET') lingerOnClose(request);
    const client = clientOf?.(request) ?? null;
    const { name = '', most: share = Infinity } = client === 'exempt' ? {} : (client ?? {});
    if (served.get(socket) === name) return listener(request, response);
    if (!served.has(socket) && served.size >= most && client !== 'exempt')
      return refuseAll(request, response);
    if (counts.of(name) >= share) {
      const detail = `You have ${share} connections open, which is the most. Close some pages.`;
      return refusing(429, 'too_many_connections', detail)(request, response);
    }
    assign(socket, name);
    return listener(request, response);
  });
}
