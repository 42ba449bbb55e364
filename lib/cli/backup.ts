import { resolve } from 'node:path';
import { Command } from 'commander';
import { RefusalError, conflict, refuse } from '@/engine/core/refusal';
import { plural } from '@/engine/core/units';
import { printResult } from './flags';
import { dataDirOption } from './serve';

export function backupCommand(): Command {
  return new Command('backup')
    .description('copy the data folder, also while a server is using it')
    .argument('<folder>', 'a new folder; serve it with --data-dir to restore')
    .addOption(dataDirOption())
    .action((folder: string, { dataDir }: { dataDir: string }, command: Command) =>
      printResult(command, async () => {
        const { backUp } = await import('@/lib/server/store/backup');
        try {
          const { labs } = backUp(resolve(dataDir), resolve(folder));
          return `Copied ${plural(labs, 'lab')} to ${resolve(folder)}`;
        } catch (error) {
          if (error instanceof RefusalError) throw error;
          return refuse(
            conflict('backup_failed', `No backup was made: ${(error as Error).message}.`),
          );
        }
      }),
    );
}
