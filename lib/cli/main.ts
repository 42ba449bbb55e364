import { Command } from 'commander';
import { version } from '@/lib/server/package';
import { runNaviseccli } from './naviseccli';
import { schemaCommand } from './schema';
import { serveCommand } from './serve';
import { simulateCommand } from './simulate';
import { runUemcli } from './uemcli';

const program = new Command('tierlab')
  .description('Storage-array consoles on a deterministic simulator')
  .version(version)
  .addCommand(serveCommand())
  .addCommand(simulateCommand())
  .addCommand(schemaCommand())
  .addCommand(
    new Command('uemcli').description("run a command as Dell's uemcli would; try uemcli -help"),
  )
  .addCommand(
    new Command('naviseccli').description(
      "run a command as EMC's naviseccli would; try naviseccli -help",
    ),
  );

// The vendors' switches follow none of commander's rules, so they go round it.
const [command, ...rest] = process.argv.slice(2);
const standIn = new Map([
  ['uemcli', runUemcli],
  ['naviseccli', runNaviseccli],
]).get(command);
await (standIn ? standIn(rest) : program.parseAsync());
