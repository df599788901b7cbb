import fs from 'node:fs';
import { InputError, type DirectoryEntry, type FileStat, type FileSystem } from '../model/host';

/** The disk. */
export const nodeFileSystem: FileSystem = {
  list(dir: string): DirectoryEntry[] {
    try {
      return fs
        .readdirSync(dir, { withFileTypes: true })
        .map((entry) => ({
          name: entry.name,
          isLink: entry.isSymbolicLink(),
          isDirectory: entry.isSymbolicLink()
            ? stat(`${dir}/${entry.name}`)?.isDirectory === true
            : entry.isDirectory(),
        }))
        .sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch {
      return [];
    }
  },
  stat,
  realPath(path: string): string {
    try {
      return fs.realpathSync.native(path).replaceAll('\\', '/');
    } catch {
      return path;
    }
  },
  readText: (path: string): string => new TextDecoder().decode(readBytes(path)),
  readBytes,
};

function stat(path: string): FileStat | undefined {
  try {
    const found = fs.statSync(path, { throwIfNoEntry: false });
    if (!found) return undefined;
    const version = `${found.size}:${found.mtimeMs}:${found.ctimeMs}`;
    return { isDirectory: found.isDirectory(), size: found.size, version, unsaved: false };
  } catch {
    return undefined;
  }
}

function readBytes(path: string, start = 0, length?: number): Uint8Array {
  try {
    if (length === undefined) return fs.readFileSync(path).subarray(start);
    const descriptor = fs.openSync(path, 'r');
    try {
      const buffer = Buffer.allocUnsafe(length);
      return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, length, start));
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    throw new InputError(path, `it cannot be read (${error instanceof Error ? error.message : String(error)})`);
  }
}
