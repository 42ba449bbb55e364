import { Command } from 'commander';
import { scenarioJsonSchema } from '@/lib/formats/scenarios/json-schema';

export function schemaCommand(): Command {
  return new Command('schema')
    .description('print the JSON Schema of scenario files')
    .action(() => console.log(JSON.stringify(scenarioJsonSchema(), null, 2)));
}
