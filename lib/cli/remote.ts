import { once } from 'node:events';
import { request } from 'node:https';
import { isIP } from 'node:net';
import { text } from 'node:stream/consumers';
import { connect, type TLSSocket } from 'node:tls';
import type { CliResult } from '@/lib/protocol/lab';
import { EXECUTABLE_PATH, type Destination } from '@/lib/vendors/command-line/destination';

/** How our stand-ins for the vendors' programs reach a lab. The real ones speak private protocols. */

/** Nothing has been sent yet, so the caller can look at the certificate first. */
export async function openConnection(
  { host, port }: Destination,
  signal?: AbortSignal,
): Promise<TLSSocket> {
  const socket = connect({
    host,
    port,
    servername: isIP(host) ? undefined : host,
    rejectUnauthorized: false,
  });
  try {
    await once(socket, 'secureConnect', { signal });
  } catch (error) {
    socket.destroy();
    throw error;
  }
  return socket;
}

export async function sendArguments(
  socket: TLSSocket,
  { host, port }: Destination,
  words: string[],
  signal?: AbortSignal,
): Promise<CliResult> {
  const sent = request({
    host,
    port,
    path: EXECUTABLE_PATH,
    method: 'POST',
    signal,
    createConnection: () => socket,
  });
  sent.end(JSON.stringify({ arguments: words }));
  const [response] = await once(sent, 'response');
  const body = await text(response);
  if (response.statusCode === 200) return JSON.parse(body);
  const isOurs = response.headers['content-type']?.includes('problem+json');
  throw new Error(isOurs ? JSON.parse(body).detail : 'What answered is not a TierLab lab.');
}
