import fs from 'node:fs';
import path from 'node:path';
import type { FileSystem } from '../model/host';
import { isInside } from './conversion';

/**
 * Watches the disk for a client that cannot. Only folders that the analysis looks into are watched, so build output
 * and most of `node_modules` cost nothing.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, fs.FSWatcher | undefined>();

  constructor(
    private readonly root: string,
    private readonly onChange: (path: string) => void,
  ) {}

  /** The same files, with every folder that is consulted through them watched from then on. */
  observe(files: FileSystem): FileSystem {
    const watched = (dir: string, file = dir): string => {
      this.watch(dir);
      return file;
    };
    return {
      list: (dir) => files.list(watched(dir)),
      stat: (file) => files.stat(watched(path.posix.dirname(file), file)),
      readText: (file) => files.readText(watched(path.posix.dirname(file), file)),
      readBytes: (file, start, length) => files.readBytes(file, start, length),
      realPath: (file) => files.realPath(file),
    };
  }

  dispose(): void {
    this.unwatch(this.root);
  }

  /** Its ancestors too, to hear when it is created or renamed. */
  private watch(start: string): void {
    for (let dir = start; isInside(this.root, dir) && !this.watchers.has(dir); dir = path.posix.dirname(dir)) {
      this.watchers.set(dir, this.open(dir));
    }
  }

  private open(dir: string): fs.FSWatcher | undefined {
    try {
      return fs
        .watch(dir, { persistent: false }, (event, name) => this.changed(event, name ? `${dir}/${name}` : dir))
        .on('error', () => this.unwatch(dir));
    } catch {
      // It is not there yet, or the system has no watchers left. Open documents are still followed.
      return undefined;
    }
  }

  private changed(event: fs.WatchEventType, changed: string): void {
    if (event === 'rename' && this.watchers.has(changed)) this.rewatch(changed);
    this.onChange(changed);
  }

  /** A watcher follows the folder that it was opened on, not the name. */
  private rewatch(top: string): void {
    for (const [dir, watcher] of this.watchers) {
      if (!isInside(top, dir)) continue;
      watcher?.close();
      this.watchers.set(dir, this.open(dir));
    }
  }

  private unwatch(top: string): void {
    for (const [dir, watcher] of this.watchers) {
      if (!isInside(top, dir)) continue;
      watcher?.close();
      this.watchers.delete(dir);
    }
  }
}
