import path from 'node:path';

/**
 * The one spelling of a path that the core uses: absolute, with forward slashes and no trailing one, and with a
 * lower-case drive letter as in an editor's URIs. Node's file functions take this form on every platform.
 */
export function canonicalPath(file: string, platform: path.PlatformPath = path): string {
  const absolute = platform.resolve(file);
  if (platform.sep === '/') return absolute;
  return absolute
    .replaceAll('\\', '/')
    .replace(/^\/\/\?\/UNC\//, '//')
    .replace(/^\/\/\?\//, '')
    .replace(/^[A-Z]:/, (drive) => drive.toLowerCase())
    .replace(/(?<!:)\/$/, '');
}
