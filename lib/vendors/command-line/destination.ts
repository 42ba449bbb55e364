/** Where our stand-ins for the vendors' programs send their arguments. */

export const EXECUTABLE_PATH = '/tierlab/cli';

export interface Destination {
  host: string;
  port: number;
}

/** `host`, `host:port` or `[address]:port`. */
export function parseDestination(address: string, usualPort: number): Destination {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+))(?::(\d+))?$/.exec(address) ?? [];
  return { host: bracketed ?? plain ?? address, port: port ? Number(port) : usualPort };
}
