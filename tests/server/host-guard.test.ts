import { get } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { isKnownHost } from '@/lib/server/host-guard';
import { tierlab, withVariables } from './support/cli';
import { startServer } from './support/server';

describe('the name in a request', () => {
  it.each([
    ['127.0.0.1:3000', true],
    ['[::1]:3000', true],
    ['[::1]', true],
    ['LocalHost', true],
    ['lab.localhost:3000', true],
    ['lab.test:8080', true],
    ['other.test', false],
    ['localhost.other.test', false],
    ['notlocalhost', false],
    ['127.0.0.1.other.test:3000', false],
  ])('%s is known: %s', (header, known) => {
    expect(isKnownHost(header, ['Lab.test'])).toBe(known);
  });

  it('is checked for the API and the pages of a server on loopback', async () => {
    const server = await startServer({
      launcher: withVariables({ TIERLAB_ALLOWED_HOSTS: 'proxy.test, lab.test' }),
    });
    onTestFinished(async () => void (await server.stop()));
    // The request goes to this server's own address. Only its header differs.
    const status = (path: string, host: string) =>
      new Promise((resolve, reject) =>
        get(server.url + path, { headers: { host } }, (response) =>
          resolve(response.resume().statusCode),
        ).on('error', reject),
      );
    for (const path of ['/api/v1/labs', '/labs']) {
      expect(await status(path, 'lab.test')).toBe(200);
      expect(await status(path, 'other.test')).toBe(403);
    }
  });

  it('is allowed as a name, not as a URL', async () => {
    expect(await tierlab('serve', '--allowed-hosts', 'http://lab.test:80')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('without a scheme or a port'),
    });
  });
});
