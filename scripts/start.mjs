import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';

await ensureInstalled(ensureBuilt);
// In this process, so that signals reach the server and it saves before it exits.
process.argv.splice(2, 0, 'serve');
await import('../bin/tierlab.js');
