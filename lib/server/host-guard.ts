import type { RequestListener } from 'node:http';
import { isIP } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { problem } from '@/lib/service/problem';

/** Addresses and localhost pass, because no other site's DNS can claim them. */
export function isKnownHost(header: string, allowedHosts: string[]): boolean {
  const name = header.toLowerCase().replace(/:\d*$/, '');
  return (
    isIP(name.replace(/^\[(.*)\]$/, '$1')) > 0 ||
    /(^|\.)localhost$/.test(name) ||
    allowedHosts.some((allowed) => allowed.toLowerCase() === name)
  );
}

/** A site that points its own name at loopback counts as the same origin, so names are checked. */
export function knownHostsOnly(allowedHosts: string[], listener: RequestListener): RequestListener {
  const refuse = getRequestListener(({ url }) =>
    problem(
      403,
      'foreign_host',
      `This server does not answer to ${new URL(url).hostname}. Name it in --allowed-hosts.`,
    ),
  );
  return (request, response) => {
    const { host } = request.headers;
    return (!host || isKnownHost(host, allowedHosts) ? listener : refuse)(request, response);
  };
}
