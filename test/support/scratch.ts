import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { canonicalPath } from '../../src/node/paths';

/** Call inside `describe`. The result makes folders with files in them, which are removed after the suite. */
export function scratchFolders() {
  const made: string[] = [];
  after(() => made.forEach((dir) => fs.rmSync(dir, { recursive: true, force: true })));
  return (files: Record<string, string | Uint8Array> = {}) => {
    const dir = canonicalPath(fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wirelens-'))));
    made.push(dir);
    writeFiles(dir, files);
    return dir;
  };
}

export function writeFiles(dir: string, files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), content);
  }
}
