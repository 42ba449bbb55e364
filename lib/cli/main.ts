import { Command } from 'commander';
import { version } from '@/lib/server/package';
import { schemaCommand } from './schema';
import { serveCommand } from './serve';
import { simulateCommand } from './simulate';

await new Command('tierlab')
  .description('Storage-array consoles on a deterministic simulator')
  .version(version)
  .addCommand(serveCommand())
  .addCommand(simulateCommand())
  .addCommand(schemaCommand())
  .parseAsync();
