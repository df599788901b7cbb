import { posix } from 'node:path';

/** Resolves a path from a build file, which may be absolute or use backslashes, against a folder. */
export function resolvePath(dir: string, written: string): string {
  const path = written.replaceAll('\\', '/');
  const whole = /^(\/|[A-Za-z]:\/)/.test(path) ? path : childPath(dir, path);
  const networkShare = whole.startsWith('//') ? '/' : '';
  return networkShare + posix.normalize(whole).replace(/(?<=[^:])\/$/, '');
}

export function childPath(dir: string, name: string): string {
  return dir.endsWith('/') ? dir + name : `${dir}/${name}`;
}

export function parentOf(path: string): string {
  return posix.dirname(path);
}

export function nameOf(path: string): string {
  return posix.basename(path);
}

/** A folder counts as within itself. */
export function isWithin(path: string, dir: string): boolean {
  return path === dir || path.startsWith(childPath(dir, ''));
}

/** The folder and those above it, nearest first. */
export function foldersUpFrom(dir: string): string[] {
  const folders = [dir];
  for (let at = dir; parentOf(at) !== at && parentOf(at) !== '.'; at = parentOf(at)) folders.push(parentOf(at));
  return folders;
}
