import { ensureProgram, installPackages } from './debian.mjs';
import { ensureBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { run, succeeds } from './shell.mjs';

await ensureInstalled(ensureBuilt);
ensureProgram('ansible-playbook', 'ansible python3-requests');
if (!succeeds('/usr/bin/python3 -c "import cinder"'))
  installPackages('--no-install-recommends python3-cinder');
run('vitest run --project clients');
