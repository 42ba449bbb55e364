import type { Server, Socket } from 'node:net';
import { DEFAULT_LAB_ID } from '@/lib/protocol/lab';
import type { LabHandle } from '@/lib/service/labs/lab-handle';
import { log } from '@/lib/service/log';
import type { LabPorts } from '@/lib/service/store';
import { listen } from './listen';

export interface PortKind {
  field: keyof LabPorts;
  /** What the default lab has if it is free, unless the user has given `flag`. */
  usualPort: number;
  flag: string;
  givenPort?: number;
  createServer(lab: LabHandle): Server;
}

interface Listener {
  port: number;
  stop(): void;
}

/** One kind of port, for each lab that has it open. */
export class PortSet {
  readonly #listeners = new Map<LabHandle, Listener>();

  constructor(
    private readonly bindHost: string,
    private readonly kind: PortKind,
  ) {}

  portOf(lab: LabHandle): number | null {
    return this.#listeners.get(lab)?.port ?? null;
  }

  /** Listens where the lab did before, if that is still free. */
  async takeBack(lab: LabHandle): Promise<void> {
    const stored = lab.record[this.kind.field];
    if (stored !== null) await this.#listen(lab, stored).catch(() => {});
  }

  async open(lab: LabHandle): Promise<number> {
    const { field, usualPort, givenPort } = this.kind;
    const { id, name, [field]: stored } = lab.record;
    const isDefault = id === DEFAULT_LAB_ID;
    if (isDefault && givenPort) return this.#listen(lab, givenPort);
    const wanted = isDefault && givenPort === undefined ? usualPort : stored;
    for (const port of new Set([wanted, stored])) {
      const got = port && (await this.#listen(lab, port).catch(() => null));
      if (got) return got;
    }
    const port = await this.#listen(lab, 0);
    if (wanted)
      log.warn({ lab: id }, `Port ${wanted} is in use, so lab "${name}" is on port ${port}.`);
    return port;
  }

  stop(lab: LabHandle): void {
    this.#listeners.get(lab)?.stop();
  }

  stopAll(): void {
    for (const listener of [...this.#listeners.values()]) listener.stop();
  }

  async #listen(lab: LabHandle, wanted: number): Promise<number> {
    const open = this.portOf(lab);
    if (open !== null) return open;
    const server = this.kind.createServer(lab);
    const sockets = new Set<Socket>();
    server.on('connection', (socket) => {
      sockets.add(socket);
      socket.once('close', () => sockets.delete(socket));
    });
    const port = await listen(server, this.bindHost, wanted, this.kind.flag);
    const stop = (): void => {
      this.#listeners.delete(lab);
      stopListening();
      server.close();
      for (const socket of sockets) socket.destroy();
    };
    this.#listeners.set(lab, { port, stop });
    const stopListening = lab.life.gone.listen(stop);
    return port;
  }
}
