import { runNaviseccli } from './naviseccli';

await runNaviseccli(process.argv.slice(2));
