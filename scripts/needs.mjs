import { onPath } from './debian.mjs';

/** What some tests need of the machine, and which tests those are. Without it they are skipped. */
export const NEEDS = {
  ssh: { tests: "those with OpenSSH's client", isMet: () => Boolean(onPath('ssh')) },
  nginx: {
    tests: 'that of the documented nginx set-up',
    isMet: () => isPosix() && Boolean(onPath('nginx')),
  },
  sh: {
    tests: 'those that need a POSIX shell, curl, file modes or symbolic links',
    isMet: () => isPosix() && ['sh', 'curl'].every((name) => onPath(name)),
  },
};

function isPosix() {
  return process.platform !== 'win32';
}

export function unmetNeeds() {
  return Object.entries(NEEDS)
    .filter(([, { isMet }]) => !isMet())
    .map(([name, { tests }]) => `${name}: ${tests}`);
}
