import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheDir, fail, succeeds } from './shell.mjs';

const unpackedDir = join(cacheDir, 'debian');

export function onPath(name, { PATH = '', PATHEXT = '' } = process.env) {
  // Debian keeps servers where only root's path looks.
  const folders = [...PATH.split(delimiter), '/usr/sbin', join(unpackedDir, 'usr/sbin')];
  const endings = ['', ...PATHEXT.toLowerCase().split(';').filter(Boolean)];
  return folders
    .flatMap((folder) => endings.map((ending) => join(folder, name + ending)))
    .find(existsSync);
}

/** Only for clients: installing a server would start it. Does nothing on a system without apt. */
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

/**
 * Puts a program where `onPath` finds it, if it is nowhere yet and the system has apt. It needs no
 * root, and changes nothing outside the cache folder.
 */
export function unpackProgram(name, debianPackage) {
  if (onPath(name) || !onPath('apt-get')) return;
  const work = join(cacheDir, 'apt');
  mkdirSync(join(work, 'lists/partial'), { recursive: true });
  const inWork = (program, ...args) =>
    spawnSync(program, args, { cwd: work, stdio: 'inherit' }).status === 0;
  const download = (...options) => inWork('apt-get', '-q', ...options, 'download', debianPackage);
  // The system's own lists of packages may be missing or old.
  const ownLists = ['-o', `Dir::State::Lists=${work}/lists`, '-o', `Dir::Cache=${work}`];
  if (!download() && inWork('apt-get', '-q', ...ownLists, 'update')) download(...ownLists);
  for (const file of readdirSync(work).filter((each) => each.endsWith('.deb')))
    inWork('dpkg-deb', '--extract', file, unpackedDir);
  rmSync(work, { recursive: true });
}
