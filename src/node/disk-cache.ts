import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Cache } from '../model/host';

const CHECKSUM_BYTES = 20;
const DAY = 24 * 60 * 60 * 1000;
const MAX_UNUSED_DAYS = 30;
const MAX_TOTAL_BYTES = 512 * 1024 * 1024;
/** An entry, or the temporary file of a writer that was killed. Pruning touches nothing else. */
const OWN_FILE = /^[0-9a-f]{40}(\.[0-9a-f-]+\.tmp)?$/;

/**
 * One file per entry, named after the build and the key, so that no build reads another's. An entry appears by a
 * rename and starts with a checksum, so processes can share the folder and may die at any moment. Every failure
 * reads as a miss.
 */
export class DiskCache implements Cache {
  private prepared = false;
  private readonly files = new Map<string, string>();

  constructor(
    private readonly dir: string,
    private readonly build: string,
    private readonly maxBytes = MAX_TOTAL_BYTES,
  ) {}

  read(key: string): Uint8Array | undefined {
    try {
      const file = this.fileOf(key);
      // A first run misses hundreds of times, and an exception costs ten times this question.
      if (!fs.existsSync(file)) return undefined;
      const stored = fs.readFileSync(file);
      const value = stored.subarray(CHECKSUM_BYTES);
      return checksum(value).equals(stored.subarray(0, CHECKSUM_BYTES)) ? value : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: Uint8Array): void {
    const file = this.fileOf(key);
    const temporary = `${file}.${randomUUID()}.tmp`;
    try {
      if (!fs.existsSync(this.dir)) fs.mkdirSync(this.dir, { recursive: true, mode: 0o700 });
      this.pruneDaily();
      writeParts(temporary, [checksum(value), value]);
      fs.renameSync(temporary, file);
    } catch {
      remove(temporary);
    }
  }

  private fileOf(key: string): string {
    const file = this.files.get(key) ?? this.dir + path.sep + checksum(`${this.build}\n${key}`).toString('hex');
    this.files.set(key, file);
    return file;
  }

  private pruneDaily(): void {
    if (this.prepared) return;
    this.prepared = true;
    const marker = path.join(this.dir, 'pruned');
    if (Date.now() - (fs.statSync(marker, { throwIfNoEntry: false })?.mtimeMs ?? 0) < DAY) return;
    fs.writeFileSync(marker, new Date().toISOString());
    let total = 0;
    for (const { file, size, used } of this.entriesByLastUse()) {
      total += size;
      const allowedDays = file.endsWith('.tmp') ? 1 : MAX_UNUSED_DAYS;
      if (total > this.maxBytes || Date.now() - used > allowedDays * DAY) remove(file);
    }
  }

  private entriesByLastUse(): { file: string; size: number; used: number }[] {
    return fs
      .readdirSync(this.dir)
      .filter((name) => OWN_FILE.test(name))
      .flatMap((name) => {
        const file = path.join(this.dir, name);
        const found = fs.statSync(file, { throwIfNoEntry: false });
        return found ? [{ file, size: found.size, used: Math.max(found.atimeMs, found.mtimeMs) }] : [];
      })
      .sort((a, b) => b.used - a.used);
  }
}

export function cacheFolder(env = process.env, platform = process.platform, home = os.homedir()): string {
  if (env.XDG_CACHE_HOME) return path.join(env.XDG_CACHE_HOME, 'wirelens');
  if (platform === 'win32') return path.join(env.LOCALAPPDATA ?? path.join(home, 'AppData', 'Local'), 'wirelens');
  return path.join(home, platform === 'darwin' ? 'Library/Caches' : '.cache', 'wirelens');
}

function checksum(content: Uint8Array | string): Buffer {
  return createHash('sha1').update(content).digest();
}

function writeParts(file: string, parts: readonly Uint8Array[]): void {
  const descriptor = fs.openSync(file, 'w');
  try {
    for (const part of parts) fs.writeFileSync(descriptor, part);
  } finally {
    fs.closeSync(descriptor);
  }
}

function remove(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone already, or the folder is read-only.
  }
}
