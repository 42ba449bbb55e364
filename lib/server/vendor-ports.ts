import { createServer } from 'node:https';
import { getRequestListener } from '@hono/node-server';
import { conflict, refuse } from '@/engine/core/refusal';
import { DEFAULT_LAB_ID } from '@/lib/protocol/lab';
import { CONNECTIONS_TO_A_LAB_PORT } from '@/lib/protocol/limits';
import type { Secrets } from '@/lib/service/access/gate';
import { RateLimit } from '@/lib/service/access/rate-limit';
import type { Ports } from '@/lib/service/api/route';
import type { LabHandle } from '@/lib/service/labs/lab-handle';
import { SerialQueue } from '@/lib/service/serial-queue';
import type { LabPorts } from '@/lib/service/store';
import { createPortApp } from '@/lib/service/vendor-ports/port-app';
import { isWildcard, type Certificate } from './certificate';
import { serveWithin } from './connections';
import { KEEP_ALIVE_MS } from './listen';
import { PortSet } from './port-set';
import { hostKeyIn } from './ssh/host-key';
import { createSshServer } from './ssh/server';

export interface PortOptions {
  host: string;
  dataDir: string;
  /** The default lab's. Unless they are given, 8443 and 2222 give way to free ones. */
  vendorPort?: number;
  sshPort?: number;
  /** Requests a second from one address to a lab's HTTPS port. */
  rateLimit?: number;
}

/** The HTTPS and SSH ports of the labs that have them. They are stored with their lab, and close with it. */
export class VendorPorts implements Ports {
  readonly host: string | null;
  readonly certificate: string;
  readonly #https: PortSet;
  readonly #ssh: PortSet;
  readonly #queue = new SerialQueue();

  constructor(
    { host, dataDir, vendorPort, sshPort, rateLimit = 0 }: PortOptions,
    tls: Certificate,
    secrets: Secrets | null = null,
  ) {
    const guarded = (lab: LabHandle): LabHandle =>
      Object.assign(lab, { portPassword: secrets?.portPassword(lab.record.id) ?? null });
    this.host = isWildcard(host) ? null : host;
    this.certificate = tls.cert;
    this.#https = new PortSet(host, {
      field: 'httpsPort',
      usualPort: 8443,
      flag: '--vendor-port',
      givenPort: vendorPort,
      createServer: (lab) =>
        serveWithin(
          createServer({ ...tls, keepAliveTimeout: KEEP_ALIVE_MS }),
          CONNECTIONS_TO_A_LAB_PORT,
          getRequestListener(createPortApp(guarded(lab), new RateLimit(rateLimit)).fetch),
        ),
    });
    const hostKey = hostKeyIn(dataDir);
    this.#ssh = new PortSet(host, {
      field: 'sshPort',
      usualPort: 2222,
      flag: '--ssh-port',
      givenPort: sshPort,
      createServer: (lab) => createSshServer(guarded(lab), hostKey),
    });
  }

  portsOf(lab: LabHandle): LabPorts {
    return { httpsPort: this.#https.portOf(lab), sshPort: this.#ssh.portOf(lab) };
  }

  /** The default lab goes first, so that no other takes a port that was asked for. */
  async reopen(labs: LabHandle[]): Promise<void> {
    for (const lab of labs) if (lab.record.id === DEFAULT_LAB_ID) await this.open(lab);
    // Those that must move go last, so that none lands on a port that another is about to take back.
    const stored = labs.filter(({ record }) => record.httpsPort !== null);
    for (const lab of stored)
      for (const set of [this.#https, this.#ssh]) await this.#queue.run(() => set.takeBack(lab));
    for (const lab of stored) await this.open(lab);
  }

  open(lab: LabHandle): Promise<void> {
    return this.#queue.run(async () => {
      try {
        const httpsPort = await this.#https.open(lab);
        await lab.storePorts({ httpsPort, sshPort: await this.#ssh.open(lab) });
      } catch (error) {
        this.#stop(lab);
        throw error;
      }
    });
  }

  close(lab: LabHandle): Promise<void> {
    return this.#queue.run(async () => {
      if (lab.record.id === DEFAULT_LAB_ID)
        refuse(conflict('port_fixed', "The default lab's ports are always open."));
      await lab.storePorts({ httpsPort: null, sshPort: null });
      this.#stop(lab);
    });
  }

  closeAll(): void {
    this.#https.stopAll();
    this.#ssh.stopAll();
  }

  #stop(lab: LabHandle): void {
    this.#https.stop(lab);
    this.#ssh.stop(lab);
  }
}
