import fs from 'node:fs';
import { InputError, type DirectoryEntry, type FileStat, type FileSystem } from '../model/host';
import { decode } from './decode';
import { closeIfOpen, OPEN_FLAGS, withOpenFile } from './open-files';
import { canonicalPath } from './paths';

const MEGABYTE = 1024 * 1024;
const MAX_TEXT_BYTES = 16 * MEGABYTE;
const MAX_READ_BYTES = 512 * MEGABYTE;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  ENOTDIR: 'it does not exist',
  EACCES: 'permission to read it is denied',
  EPERM: 'permission to read it is denied',
  ELOOP: 'it is a symbolic link that leads back to itself',
};

/** Holds a text file's bytes until they are decoded. A buffer for each would keep the garbage collector busy. */
const SCRATCH = Buffer.allocUnsafeSlow(MEGABYTE / 2);

/** The regular file that `stat` saw last, which is mostly the next to be read. */
let lastSeen: { readonly path: string; readonly size: number } | undefined;

/** The disk. */
export const nodeFileSystem: FileSystem = {
  list,
  stat,
  realPath(path: string): string {
    try {
      return canonicalPath(fs.realpathSync.native(path));
    } catch {
      return path;
    }
  },
  readText(path: string): string {
    const text = decode(readSmallFile(path) ?? read(path, 0, Infinity, MAX_TEXT_BYTES));
    if (text === undefined) throw new InputError(path, 'it is a binary file');
    return text;
  },
  readBytes: (path, start = 0, length = Infinity) => read(path, start, length, MAX_READ_BYTES),
};

function list(dir: string): DirectoryEntry[] {
  try {
    return fs
      .readdirSync(dir, { withFileTypes: true })
      .map((entry) => {
        const isLink = entry.isSymbolicLink();
        const isDirectory = isLink ? stat(`${dir}/${entry.name}`)?.isDirectory === true : entry.isDirectory();
        return { name: entry.name, isDirectory, isLink };
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

function stat(path: string): FileStat | undefined {
  // Whoever asks is about to read what is there now.
  closeIfOpen(path);
  try {
    const found = fs.statSync(path, { throwIfNoEntry: false });
    lastSeen = found?.isFile() ? { path, size: found.size } : undefined;
    if (!found) return undefined;
    // The change time catches tools that put the modification time back.
    const version = `${found.size}:${found.mtimeMs}:${found.ctimeMs}`;
    return { isDirectory: found.isDirectory(), size: found.size, version, unsaved: false };
  } catch {
    return undefined;
  }
}

/** With a call less than `read`, if the file is known to be a small regular one. It leaves all trouble to `read`. */
function readSmallFile(path: string): Buffer | undefined {
  const size = lastSeen?.path === path ? lastSeen.size : Infinity;
  if (size >= SCRATCH.length) return undefined;
  try {
    const descriptor = fs.openSync(path, OPEN_FLAGS);
    try {
      return fs.readSync(descriptor, SCRATCH, 0, size + 1, 0) === size ? SCRATCH.subarray(0, size) : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

/** A part of a file is likely to be followed by another, so such a file stays open for the moment. */
function read(path: string, start: number, length: number, limit: number): Buffer {
  try {
    return withOpenFile(path, length !== Infinity, ({ descriptor, size: whole }) => {
      const size = Math.max(0, Math.min(length, whole - start));
      if (size > limit) throw new InputError(path, `it is larger than ${limit / MEGABYTE} MB`);
      return readFully(descriptor, start, size);
    });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(path, reasonFor(error));
  }
}

function readFully(descriptor: number, start: number, size: number): Buffer {
  const buffer = Buffer.allocUnsafe(size);
  let filled = 0;
  while (filled < size) {
    const count = fs.readSync(descriptor, buffer, filled, size - filled, start + filled);
    if (count === 0) return buffer.subarray(0, filled);
    filled += count;
  }
  return buffer;
}

function reasonFor(error: unknown): string {
  const code = error instanceof Error && 'code' in error ? String(error.code) : String(error);
  return REASONS[code] ?? `it cannot be read (${code})`;
}
