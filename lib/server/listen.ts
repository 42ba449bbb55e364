import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { StartError } from './start-error';

/** Longer than clients keep an idle connection, so that the server never closes one in use. */
export const KEEP_ALIVE_MS = 120_000;

/** Answers with the port that it got. `flag` is how the user could choose another. */
export async function listen(
  server: Server,
  host: string,
  port: number,
  flag: string,
): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? `it is in use. Choose another with ${flag}` : message;
    throw new StartError(`Cannot listen on ${host} port ${port}: ${cause}.`);
  }
  return (server.address() as AddressInfo).port;
}
