import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import envPaths from 'env-paths';
import { HOSTED_RATE_LIMIT, USUAL_LIMITS } from '@/lib/protocol/limits';
import { LOG_LEVELS } from '@/lib/server/monitoring/json-log';
import type { ServeOptions } from '@/lib/server/serve';
import { StartError } from '@/lib/server/start-error';
import { closeWhenAsked, exitOnFault, type EndingOptions } from './ending';
import { wholeNumberUpTo } from './flags';

function portOption(flags: string, description: string, variable: string): Option {
  return new Option(flags, description).env(variable).argParser((text) => {
    if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  });
}

function parseHostNames(text: string): string[] {
  const names = text.split(/[\s,]+/).filter(Boolean);
  if (names.every((name) => /^[\w.-]+$/.test(name))) return names;
  throw new InvalidArgumentError('Give host names without a scheme or a port, such as lab.test.');
}

function parseToken(text: string): string {
  if (/^[!-~]{16,200}$/.test(text)) return text;
  throw new InvalidArgumentError('A token is 16 to 200 ASCII characters, with no spaces.');
}

function parseMinutes(text: string): number {
  if (/^[1-9]\d{0,4}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number of minutes, from 1.');
}

function parseInstance(text: string): string {
  if (/^[a-z][a-z0-9]{0,15}$/.test(text)) return text;
  throw new InvalidArgumentError(
    'Give up to 16 lower-case letters and digits, such as a or east1.',
  );
}

function limitOption(name: string, description: string, least = 1): Option {
  return new Option(`--${name} <number>`, description)
    .env(`TIERLAB_${name.toUpperCase().replaceAll('-', '_')}`)
    .argParser(wholeNumberUpTo(1_000_000, least));
}

export function dataDirOption(): Option {
  return new Option('--data-dir <folder>', 'where labs are kept')
    .env('TIERLAB_DATA_DIR')
    .default(envPaths('tierlab', { suffix: '' }).data);
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('run the consoles and the control API')
    .addOption(
      portOption('--port <port>', 'port to listen on; 0 picks a free one', 'TIERLAB_PORT').default(
        3000,
      ),
    )
    .addOption(
      new Option('--host <address>', 'address to listen on')
        .env('TIERLAB_HOST')
        .default('127.0.0.1'),
    )
    .addOption(
      new Option('--allowed-hosts <names>', 'other names to answer to on loopback, with commas')
        .env('TIERLAB_ALLOWED_HOSTS')
        .argParser(parseHostNames),
    )
    .addOption(dataDirOption())
    .addOption(
      new Option('--scenario-dir <folder>', 'a folder of your own scenario files').env(
        'TIERLAB_SCENARIO_DIR',
      ),
    )
    .addOption(
      portOption(
        '--vendor-port <port>',
        "the default lab's HTTPS port; 0 picks a free one (default: 8443, if it is free)",
        'TIERLAB_VENDOR_PORT',
      ),
    )
    .addOption(
      new Option('--tls-cert <file>', "your own certificate for the labs' ports, as PEM").env(
        'TIERLAB_TLS_CERT',
      ),
    )
    .addOption(new Option('--tls-key <file>', 'its key, as PEM').env('TIERLAB_TLS_KEY'))
    .addOption(
      portOption(
        '--ssh-port <port>',
        "the default lab's SSH port; 0 picks a free one (default: 2222, if it is free)",
        'TIERLAB_SSH_PORT',
      ),
    )
    .addOption(
      new Option(
        '--hosted',
        "ask for the instructor's token on loopback too, as behind a proxy",
      ).env('TIERLAB_HOSTED'),
    )
    .addOption(
      new Option('--token <text>', "the instructor's token (default: one made at first start)")
        .env('TIERLAB_TOKEN')
        .argParser(parseToken),
    )
    .addOption(
      new Option('--kiosk <scenario>', 'give each visitor a fresh lab of this scenario').env(
        'TIERLAB_KIOSK',
      ),
    )
    .addOption(
      new Option('--kiosk-minutes <minutes>', "how long a visitor's lab lasts (default: 30)")
        .env('TIERLAB_KIOSK_MINUTES')
        .argParser(parseMinutes),
    )
    .addOption(
      new Option('--instance <name>', 'begins its ids, for a proxy in front of several servers')
        .env('TIERLAB_INSTANCE')
        .argParser(parseInstance),
    )
    .addOption(
      new Option('--trust-proxy', "take a client's address from X-Forwarded-For").env(
        'TIERLAB_TRUST_PROXY',
      ),
    )
    .addOption(
      new Option(
        '--log-level <level>',
        'JSON lines on standard error (default: info if hosted, else warn)',
      )
        .env('TIERLAB_LOG_LEVEL')
        .choices(LOG_LEVELS),
    )
    .addOption(limitOption('max-labs', 'labs that are kept').default(USUAL_LIMITS.maxLabs))
    .addOption(limitOption('max-loaded-labs', 'labs in memory').default(USUAL_LIMITS.maxLoadedLabs))
    .addOption(
      limitOption('max-connections', 'to the console and API').default(USUAL_LIMITS.maxConnections),
    )
    .addOption(
      limitOption(
        'rate-limit',
        `requests a second from a client (default: ${HOSTED_RATE_LIMIT} if hosted, else 0 for none)`,
        0,
      ),
    )
    .addOption(
      limitOption('learner-memory', 'MB for each lab of a learner or a visitor').default(
        USUAL_LIMITS.learnerMemory,
      ),
    )
    .addOption(new Option('--pages-from <url>').hideHelp())
    .addOption(new Option('--end-with-parent').hideHelp())
    .addOption(new Option('--discard-data').hideHelp())
    .action(run);
}

async function run(flags: ServeOptions & EndingOptions, command: Command): Promise<void> {
  const dataDir = resolve(flags.dataDir);
  // Loaded only now, so that --help and simulate start without it.
  const { serve } = await import('@/lib/server/serve');
  const starting = serve({ ...flags, dataDir }).catch((error: unknown) => {
    if (error instanceof StartError) command.error(error.message);
    throw error;
  });
  closeWhenAsked(starting, { ...flags, dataDir });
  const server = await starting;
  exitOnFault();

  if (server.isHosted) {
    const where = flags.token ? 'that you set' : `in ${join(dataDir, 'instructor-token')}`;
    console.log(`Hosted mode. The instructor signs in at /sign-in, with the token ${where}`);
  }
  console.log(
    `TierLab is ready at ${server.url}\nThe default lab's own interfaces are at ${server.vendorUrl} and ${server.sshUrl}\nLabs are kept in ${dataDir}`,
  );
}
