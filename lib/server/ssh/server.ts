import { createServer, type Server, type Socket } from 'node:net';
import type { AuthContext, AuthenticationType, Connection } from 'ssh2';
import type { Identity } from '@/lib/protocol/lab';
import { identifyAtPort } from '@/lib/service/access/port-login';
import type { LabHandle } from '@/lib/service/labs/lab-handle';
import { log } from '@/lib/service/log';
import { serveSession } from './session';

/**
 * A lab's SSH port. It offers the emulated login and the system's command language, and nothing
 * else: ssh2 refuses file transfer, forwarding and every other request that has no handler here.
 */

const METHODS: AuthenticationType[] = ['password', 'keyboard-interactive'];
const MOST_WRONG_PASSWORDS = 6;
const LOGIN_LIMIT_MS = 120_000;
const MOST_CONNECTIONS = 64;
const MOST_SESSIONS = 10;

export function createSshServer(lab: LabHandle, hostKey: () => string): Server {
  const server = createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
    socket.on('error', () => {});
    greet(lab, socket, hostKey).catch((error: unknown) => {
      log.error({ err: error }, 'An SSH connection has failed');
      socket.destroy();
    });
  });
  server.maxConnections = MOST_CONNECTIONS;
  return server;
}

async function greet(lab: LabHandle, socket: Socket, hostKey: () => string): Promise<void> {
  // Loaded only now, since most servers never see an SSH client.
  const { default: ssh2 } = await import('ssh2');
  if (socket.destroyed) return;
  const deadline = setTimeout(() => socket.destroy(), LOGIN_LIMIT_MS);
  socket.once('close', () => clearTimeout(deadline));
  const speaker = new ssh2.Server({ hostKeys: [hostKey()], ident: 'TierLab' }, (client) => {
    client.on('error', () => socket.destroy());
    client.once('ready', () => clearTimeout(deadline));
    serveClient(lab, client);
  });
  speaker.on('error', () => socket.destroy());
  speaker.injectSocket(socket);
}

function passwordOf(context: AuthContext): Promise<string | undefined> {
  if (context.method === 'password') return Promise.resolve(context.password);
  if (context.method !== 'keyboard-interactive') return Promise.resolve(undefined);
  return new Promise((resolve) =>
    context.prompt([{ prompt: 'Password:', echo: false }], (answers) => resolve(answers[0] ?? '')),
  );
}

function serveClient(lab: LabHandle, client: Connection): void {
  let user: Identity | null = null;
  let wrongPasswords = 0;
  let sessions = 0;

  client.on('authentication', async (context) => {
    const password = await passwordOf(context);
    if (password === undefined) return context.reject(METHODS);
    user = await identifyAtPort(lab, context.username, password).catch(() => null);
    if (user) return context.accept();
    if (++wrongPasswords >= MOST_WRONG_PASSWORDS) client.end();
    else context.reject(METHODS);
  });

  client.on('session', (accept, reject) => {
    if (sessions >= MOST_SESSIONS) return reject();
    sessions += 1;
    const session = accept();
    session.once('close', () => (sessions -= 1));
    serveSession(lab, user!, session);
  });
}
