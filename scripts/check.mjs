import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureServerBuilt } from './parts.mjs';
import { ensureInstalled } from './setup.mjs';
import { fail, root, runTogether } from './shell.mjs';
import { STATIC_CHECKS } from './static-checks.mjs';
import { testsTouchedBy } from './touched.mjs';

// Usage: npm run check [-- COMMIT]. What has changed since that commit, by default the last, is tested.

function git(...words) {
  try {
    return execFileSync('git', words, { cwd: root, encoding: 'utf8' }).split('\0').filter(Boolean);
  } catch {
    return fail('Usage: npm run check [-- COMMIT], in a git checkout.');
  }
}

const [since = 'HEAD'] = process.argv.slice(2);
const changed = [
  ...git('diff', '--name-only', '-z', since, '--'),
  ...git('ls-files', '--others', '--exclude-standard', '-z'),
].filter((file) => existsSync(join(root, file)));

await ensureInstalled(ensureServerBuilt);
const tests = testsTouchedBy(changed);
console.log(`${changed.length} changed files touch ${tests.length} files of unit tests.`);
await runTogether(...STATIC_CHECKS, ...(tests.length > 0 ? [`vitest run ${tests.join(' ')}`] : []));
