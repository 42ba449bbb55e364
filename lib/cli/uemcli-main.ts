import { runUemcli } from './uemcli';

await runUemcli(process.argv.slice(2));
