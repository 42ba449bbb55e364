import type { IncomingMessage, RequestListener, Server } from 'node:http';
import { Socket } from 'node:net';
import { getRequestListener } from '@hono/node-server';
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

/** Serves `listener` on at most so many connections at once. */
export function serveWithin(server: Server, most: number, listener: RequestListener): Server {
  const served = new Set<Socket>();
  const refuse = getRequestListener(() =>
    problem(
      503,
      'too_many_connections',
      `This port takes ${most} connections at once. Try again shortly.`,
    ),
  );
  server.maxConnections = most + TOLD_WHY;
  return server.on('request', (request, response) => {
    const { socket } = request;
    if (request.method !== 'GET') lingerOnClose(request);
    if (served.has(socket)) return listener(request, response);
    if (served.size >= most) return refuse(request, response.setHeader('Connection', 'close'));
    served.add(socket.once('close', () => served.delete(socket)));
    return listener(request, response);
  });
}
