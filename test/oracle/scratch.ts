import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Classpaths, npm packages and the compiled recorder are kept here between runs. */
export const CACHE = path.join(os.homedir(), '.cache', 'wirelens-oracle');

/** A temporary folder that hands out new folders. */
export class Scratch {
  readonly dir = fs.mkdtempSync(path.join(os.tmpdir(), 'oracle-'));
  private count = 0;

  next(): string {
    return path.join(this.dir, String(this.count++));
  }

  remove(): void {
    fs.rmSync(this.dir, { recursive: true, force: true });
  }
}

export function writeFiles(dir: string, files: Iterable<readonly [name: string, text: string]>): void {
  for (const [name, text] of files) {
    const file = path.join(dir, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
}

export function readIfPresent(file: string): string | undefined {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

export function filesBelow(dir: string, extension: string): string[] {
  return fs.readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith(extension));
}

export function fingerprint(text: string): string {
  return createHash('sha1').update(text).digest('hex').slice(0, 12);
}
