import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { createSecureContext } from 'node:tls';
import { DAY_MS } from '@/engine/core/units';
import { StartError } from './start-error';
import { writeSecret } from './whole-file';

/** The longest that Apple's systems accept. */
const VALID_DAYS = 825;
const RENEW_DAYS = 30;

export interface Certificate {
  cert: string;
  key: string;
}

export interface CertificateOptions {
  dataDir: string;
  host: string;
  allowedHosts?: string[];
  /** The user's own, as PEM files. */
  tlsCert?: string;
  tlsKey?: string;
}

export function isWildcard(host: string): boolean {
  return host === '0.0.0.0' || host === '::';
}

export async function loadCertificate(options: CertificateOptions): Promise<Certificate> {
  const { dataDir, host, allowedHosts = [], tlsCert, tlsKey } = options;
  if (tlsCert || tlsKey) return readOwn(tlsCert, tlsKey);
  const names = [
    ...new Set([
      'localhost',
      '127.0.0.1',
      '::1',
      isWildcard(host) ? hostname() : host,
      ...allowedHosts,
    ]),
  ];
  const file = join(dataDir, 'vendor-port.pem');
  const kept = existsSync(file) ? readFileSync(file, 'utf8') : '';
  const pem = isFit(kept, names) ? kept : await create(file, names);
  return { cert: publicPart(pem), key: pem };
}

/** Anyone may download this, and the file may hold the key too. */
function publicPart(pem: string): string {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----/g) ?? [];
  return `${blocks.join('\n')}\n`;
}

function readOwn(certFile?: string, keyFile?: string): Certificate {
  if (!certFile || !keyFile)
    throw new StartError('Give both --tls-cert and --tls-key, or neither.');
  try {
    const certificate = {
      cert: publicPart(readFileSync(certFile, 'utf8')),
      key: readFileSync(keyFile, 'utf8'),
    };
    createSecureContext(certificate);
    return certificate;
  } catch (error) {
    throw new StartError(
      `Cannot use the certificate ${certFile} with the key ${keyFile}: ${(error as Error).message}.`,
    );
  }
}

function isFit(pem: string, names: string[]): boolean {
  try {
    createSecureContext({ cert: pem, key: pem });
    const certificate = new X509Certificate(pem);
    return (
      Date.parse(certificate.validTo) > Date.now() + RENEW_DAYS * DAY_MS &&
      names.every((name) => (isIP(name) ? certificate.checkIP(name) : certificate.checkHost(name)))
    );
  } catch {
    return false;
  }
}

/** One file holds both parts, so that a crash cannot leave a key without its certificate. */
async function create(file: string, names: string[]): Promise<string> {
  const { generate } = await import('selfsigned');
  const altNames = names.map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  );
  const made = await generate([{ name: 'commonName', value: 'TierLab' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + (VALID_DAYS - 1) * DAY_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames },
    ],
  });
  const pem = `${made.cert.trim()}\n${made.private.trim()}\n`;
  writeSecret(file, pem);
  return pem;
}
