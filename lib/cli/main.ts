import { Command } from 'commander';
import { version } from '@/lib/server/package';
import { settleVariables } from './environment';

/** Each is loaded only when it is run, or for the help, so that a short run starts at once. */
const COMMANDS: Record<string, () => Promise<Command>> = {
  serve: async () => (await import('./serve')).serveCommand(),
  simulate: async () => (await import('./simulate')).simulateCommand(),
  replay: async () => (await import('./replay')).replayCommand(),
  compare: async () => (await import('./compare')).compareCommand(),
  backup: async () => (await import('./backup')).backupCommand(),
  schema: async () => (await import('./schema')).schemaCommand(),
  uemcli: async () =>
    new Command('uemcli').description("run a command as Dell's uemcli would; try uemcli -help"),
  naviseccli: async () =>
    new Command('naviseccli').description(
      "run a command as EMC's naviseccli would; try naviseccli -help",
    ),
};

const [name, ...rest] = process.argv.slice(2);

// The vendors' switches follow none of commander's rules, so they go round it.
if (name === 'uemcli') await (await import('./uemcli')).runUemcli(rest);
else if (name === 'naviseccli') await (await import('./naviseccli')).runNaviseccli(rest);
else {
  const program = new Command('tierlab')
    .description('Storage-array consoles on a deterministic simulator')
    .version(version);
  for (const load of Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS))
    program.addCommand(settleVariables(await load()));
  await program.parseAsync();
}
