import { InputError, type FileSystem } from '../model/host';

/** Tests build containers of their own, with parts replaced, and say nothing about the application. */
export function isTestFile(path: string): boolean {
  return /[.-](spec|test|e2e|cy|stories)\.[cm]?tsx?$|\/__(tests|mocks)__\//.test(path);
}

export function isSourceFile(path: string): boolean {
  return /(?<!\.d)\.[cm]?tsx?$/.test(path);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** `relative` may hold `.` and `..`. */
export function joinPath(folder: string, relative: string): string {
  const parts = folder.split('/');
  for (const part of relative.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export function relativePath(folder: string, path: string): string {
  const [from, to] = [folder.split('/'), path.split('/')];
  const differs = from.findIndex((part, index) => part !== to[index]);
  const shared = differs < 0 ? from.length : differs;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** The folders that hold a path, nearest first. */
export function foldersAbove(path: string): string[] {
  const folders: string[] = [];
  for (let rest = path; rest.includes('/'); rest = folderOf(rest)) folders.push(folderOf(rest));
  return folders;
}

export function readIfAny(files: FileSystem, path: string): string | undefined {
  try {
    return files.readText(path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
