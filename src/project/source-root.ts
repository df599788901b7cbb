import { InputError, type DirectoryEntry } from '../model/host';
import { childPath } from './paths';
import type { Machine } from './project-cache';

const SOURCE_FILE = /^(?!module-info\.java$).+\.java$/;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const PACKAGE = /^\s*package\s+([^\s;]+)\s*;/m;
const HEAD_CHARACTERS = 32_000;

/** If Java files lie directly in `dir`, the folder at which their package's path begins. */
export function sourceRootOf(
  files: Machine['files'],
  dir: string,
  entries: readonly DirectoryEntry[],
): string | undefined {
  const source = entries.find(({ name, isDirectory }) => !isDirectory && SOURCE_FILE.test(name));
  if (!source) return undefined;
  const packagePath = `/${declaredPackage(files, childPath(dir, source.name)).replaceAll('.', '/')}`;
  return dir.endsWith(packagePath) ? dir.slice(0, -packagePath.length) || '/' : dir;
}

function declaredPackage(files: Machine['files'], file: string): string {
  try {
    return PACKAGE.exec(files.readText(file).slice(0, HEAD_CHARACTERS).replace(COMMENT, ' '))?.[1] ?? '';
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}
