import { ensureProgram } from './debian.mjs';
import { ensureBuilt, ensureInstalled } from './setup.mjs';
import { run } from './shell.mjs';

ensureInstalled();
ensureBuilt();
ensureProgram('ansible-playbook', 'ansible python3-requests');
run('vitest run --project clients');
