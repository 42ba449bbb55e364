import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fail, succeeds } from './shell.mjs';

export function onPath(name) {
  // Debian keeps servers where only root's path looks.
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Does nothing on a system without apt. */
export function installPackages(packages) {
  if (!onPath('apt-get')) return;
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo -n '}apt-get`;
  succeeds(`${apt} update -q && ${apt} install -qy ${packages}`, {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}

export function ensureProgram(name, packages) {
  if (!onPath(name)) installPackages(`--no-install-recommends ${packages}`);
  if (!onPath(name)) fail(`These tests need ${name}. On Debian, install ${packages}.`);
}
