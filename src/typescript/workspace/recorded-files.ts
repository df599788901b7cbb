import type { DirectoryEntry, FileStat, FileSystem } from '../../model/host';

/** What was seen of each path: `folder`, `absent`, `file` if it was only looked for, or the version that was read. */
export type Observations = readonly (readonly [path: string, seen: string])[];

/** A file system that notes what an analysis depends on, so that a stored result can be checked against the disk. */
export class RecordedFiles implements FileSystem {
  private readonly seen = new Map<string, string>();
  private readonly stats = new Map<string, FileStat | undefined>();
  /** Whether some text came from an editor, and so must not be stored. */
  sawUnsaved = false;

  constructor(private readonly files: FileSystem) {}

  get observations(): Observations {
    return [...this.seen];
  }

  /** Whether the disk still looks as it did. If so, they become this object's own. */
  confirm(observations: Observations): boolean {
    const holds = observations.every(([path, seen]) => {
      const stat = this.files.stat(path);
      return seen === kindOf(stat) || (seen === `version ${stat?.version}` && stat?.unsaved === false);
    });
    if (holds) for (const [path, seen] of observations) this.seen.set(path, seen);
    return holds;
  }

  wasRead(path: string): boolean {
    return this.seen.get(path)?.startsWith('version') ?? false;
  }

  wasAbsent(path: string): boolean {
    return this.seen.get(path) === 'absent';
  }

  hasSeenBelow(folder: string): boolean {
    const prefix = `${folder}/`;
    for (const [path, seen] of this.seen) if (seen !== 'absent' && path.startsWith(prefix)) return true;
    return false;
  }

  /** Whether the folder or anything in it was looked for, found or not. */
  dependsOn(folder: string): boolean {
    const prefix = `${folder}/`;
    for (const path of this.seen.keys()) if (path === folder || path.startsWith(prefix)) return true;
    return false;
  }

  /** A file or folder is gone, so that whatever takes its place is new. */
  noteDeleted(path: string): void {
    for (const each of this.seen.keys())
      if (each === path || each.startsWith(`${path}/`)) this.seen.set(each, 'absent');
  }

  /** Looks at a path without making the analysis depend on it. */
  peek(path: string): FileStat | undefined {
    return this.files.stat(path);
  }

  /** Module resolution asks about the same paths again and again, so answers are kept until something changes. */
  forget(path?: string): void {
    if (path === undefined) this.stats.clear();
    else this.stats.delete(path);
  }

  list(dir: string): readonly DirectoryEntry[] {
    return this.files.list(dir);
  }

  stat(path: string): FileStat | undefined {
    if (!this.stats.has(path)) {
      this.stats.set(path, this.files.stat(path));
      if (!this.seen.has(path)) this.seen.set(path, kindOf(this.stats.get(path)));
    }
    return this.stats.get(path);
  }

  realPath(path: string): string {
    return this.files.realPath(path);
  }

  readText(path: string): string {
    const stat = this.stat(path);
    if (stat) this.seen.set(path, `version ${stat.version}`);
    this.sawUnsaved ||= stat?.unsaved === true;
    return this.files.readText(path);
  }

  readBytes(path: string, start?: number, length?: number): Uint8Array {
    return this.files.readBytes(path, start, length);
  }
}

function kindOf(stat: FileStat | undefined): string {
  return stat ? (stat.isDirectory ? 'folder' : 'file') : 'absent';
}
