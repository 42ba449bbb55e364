import { createServer, type Server } from 'node:https';
import { getRequestListener } from '@hono/node-server';
import { conflict, refuse } from '@/engine/core/refusal';
import type { Ports } from '@/lib/api/route';
import { DEFAULT_LAB_ID } from '@/lib/labs/lab';
import type { LabHandle } from '@/lib/labs/lab-handle';
import { SerialQueue } from '@/lib/threads/serial-queue';
import { createPortApp } from '@/lib/vendors/port-app';
import { isWildcard, type Certificate } from './certificate';
import { KEEP_ALIVE_MS, listen } from './listen';

const USUAL_PORT = 8443;
const FLAG = '--vendor-port';

interface Listener {
  server: Server;
  port: number;
  onGone(): void;
}

/** The HTTPS ports of the labs that have one. A port is stored with its lab, and closes with it. */
export class VendorPorts implements Ports {
  readonly #listeners = new Map<LabHandle, Listener>();
  readonly #queue = new SerialQueue();

  constructor(
    private readonly bindHost: string,
    private readonly tls: Certificate,
    /** As the user gave it, if they did. */
    private readonly defaultLabPort?: number,
  ) {}

  get certificate(): string {
    return this.tls.cert;
  }

  get host(): string | null {
    return isWildcard(this.bindHost) ? null : this.bindHost;
  }

  portOf(lab: LabHandle): number | null {
    return this.#listeners.get(lab)?.port ?? null;
  }

  /** The default lab goes first, so that no other takes the port that was asked for. */
  async reopen(labs: LabHandle[]): Promise<void> {
    for (const lab of labs) if (lab.record.id === DEFAULT_LAB_ID) await this.open(lab);
    // Those that must move go last, so that none lands on a port that another is about to take back.
    const stored = labs.filter(({ record }) => record.httpsPort !== null);
    for (const lab of stored)
      await this.#queue.run(() => this.#listen(lab, lab.record.httpsPort!)).catch(() => {});
    for (const lab of stored) await this.open(lab);
  }

  open(lab: LabHandle): Promise<number> {
    return this.#queue.run(async () => {
      const port = await this.#choose(lab);
      await lab.storePort(port).catch((error: unknown) => {
        this.#stop(lab);
        throw error;
      });
      return port;
    });
  }

  close(lab: LabHandle): Promise<void> {
    return this.#queue.run(async () => {
      if (lab.record.id === DEFAULT_LAB_ID)
        refuse(conflict('port_fixed', "The default lab's port is always open."));
      await lab.storePort(null);
      this.#stop(lab);
    });
  }

  closeAll(): void {
    for (const lab of [...this.#listeners.keys()]) this.#stop(lab);
  }

  async #choose(lab: LabHandle): Promise<number> {
    const { id, name, httpsPort } = lab.record;
    const isDefault = id === DEFAULT_LAB_ID;
    if (isDefault && this.defaultLabPort) return this.#listen(lab, this.defaultLabPort);
    const wanted = isDefault && this.defaultLabPort === undefined ? USUAL_PORT : httpsPort;
    for (const port of new Set([wanted, httpsPort])) {
      const got = port && (await this.#listen(lab, port).catch(() => null));
      if (got) return got;
    }
    const port = await this.#listen(lab, 0);
    if (wanted) console.warn(`Port ${wanted} is in use, so lab "${name}" is on port ${port}.`);
    return port;
  }

  async #listen(lab: LabHandle, wanted: number): Promise<number> {
    const open = this.portOf(lab);
    if (open !== null) return open;
    const server = createServer(
      { ...this.tls, keepAliveTimeout: KEEP_ALIVE_MS },
      getRequestListener(createPortApp(lab).fetch),
    );
    const listener = {
      server,
      port: await listen(server, this.bindHost, wanted, FLAG),
      onGone: () => this.#stop(lab),
    };
    this.#listeners.set(lab, listener);
    lab.events.once('gone', listener.onGone);
    return listener.port;
  }

  #stop(lab: LabHandle): void {
    const listener = this.#listeners.get(lab);
    if (!listener) return;
    this.#listeners.delete(lab);
    lab.events.off('gone', listener.onGone);
    listener.server.close();
    listener.server.closeAllConnections();
  }
}
