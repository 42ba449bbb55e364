import { Command } from 'commander';
import { version } from '@/lib/server/package';
import { serveCommand } from './serve';

await new Command('tierlab')
  .description('Storage-array consoles on a deterministic simulator')
  .version(version)
  .addCommand(serveCommand())
  .parseAsync();
