import type { FileSystem } from '../../model/host';
import { ENTRY_TOO_LARGE, isClassFile, isResource, joinPath, MAX_ENTRY_BYTES, type Archive } from './archive';
import { FormatError } from './byte-reader';

export interface ClassFolder extends Archive {
  /** Differs whenever a file in it does, which the folder's own version does not tell. */
  readonly version: string;
}

export function openClassFolder(files: FileSystem, root: string): ClassFolder {
  const folders = new Map<string, string[]>();
  const versions: string[] = [];
  const visited = new Set<string>();
  const pending = [''];
  for (const folder of pending) {
    const dir = folder === '' ? root : `${root}/${folder}`;
    const real = files.realPath(dir);
    if (visited.has(real)) continue;
    visited.add(real);
    const names: string[] = [];
    for (const { name, isDirectory } of files.list(dir)) {
      if (isDirectory) pending.push(joinPath(folder, name));
      else names.push(name);
    }
    if (names.length > 0) folders.set(folder, names);
    for (const name of names) versions.push(`${folder}/${name} ${files.stat(`${dir}/${name}`)?.version}`);
  }
  const holding = (test: (name: string) => boolean): string[] =>
    [...folders].filter(([, names]) => names.some((name) => test(name))).map(([folder]) => folder);
  return {
    classFolders: holding(isClassFile),
    resourceFolders: holding(isResource),
    filesIn: (folder) => folders.get(folder) ?? [],
    version: versions.join('\n'),
    read(path: string): Uint8Array {
      if ((files.stat(`${root}/${path}`)?.size ?? 0) > MAX_ENTRY_BYTES) throw new FormatError(ENTRY_TOO_LARGE);
      return files.readBytes(`${root}/${path}`);
    },
  };
}
