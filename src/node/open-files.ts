import fs from 'node:fs';
import { InputError } from '../model/host';

export interface OpenFile {
  readonly descriptor: number;
  readonly size: number;
}

/** Opening a named pipe would otherwise wait for a writer. */
export const OPEN_FLAGS = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;

/** Well below the 256 that macOS allows a process by default. */
const MOST_KEPT_OPEN = 64;

const kept = new Map<string, OpenFile>();

/** With `keep`, the file stays open until the event loop turns, so that no build finds it locked for long. */
export function withOpenFile<Result>(path: string, keep: boolean, use: (file: OpenFile) => Result): Result {
  const known = keep ? kept.get(path) : undefined;
  if (known) return use(known);
  const file = open(path);
  if (keep) {
    if (kept.size === MOST_KEPT_OPEN) closeAll();
    else if (kept.size === 0) setImmediate(closeAll);
    kept.set(path, file);
  }
  try {
    return use(file);
  } finally {
    if (!keep) fs.closeSync(file.descriptor);
  }
}

export function closeIfOpen(path: string): void {
  const file = kept.get(path);
  if (file && kept.delete(path)) fs.closeSync(file.descriptor);
}

function closeAll(): void {
  for (const path of kept.keys()) closeIfOpen(path);
}

function open(path: string): OpenFile {
  const descriptor = fs.openSync(path, OPEN_FLAGS);
  try {
    const found = fs.fstatSync(descriptor);
    if (!found.isFile()) throw new InputError(path, 'it is not a regular file');
    return { descriptor, size: found.size };
  } catch (error) {
    fs.closeSync(descriptor);
    throw error;
  }
}
