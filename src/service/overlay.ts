import { InputError, type DirectoryEntry, type FileStat, type FileSystem } from '../model/host';

interface Unsaved {
  readonly text: string;
  readonly version: string;
}

/** A file system with some files' text replaced or added: an editor's documents, or a fix on trial. */
export class Overlay implements FileSystem {
  private readonly unsaved = new Map<string, Unsaved>();
  private changes = 0;

  /** `name` keeps the versions of stacked overlays apart. */
  constructor(
    private readonly below: FileSystem,
    private readonly name: string,
  ) {}

  /** Lays text over a file, or with `undefined` lifts it. Returns whether readers now see other text. */
  set(path: string, text: string | undefined): boolean {
    const before = this.unsaved.get(path)?.text;
    if (before === text) return false;
    const saved = this.savedText(path);
    if (text === undefined) this.unsaved.delete(path);
    else this.unsaved.set(path, { text, version: `${this.name}:${++this.changes}` });
    return (before ?? saved) !== (text ?? saved);
  }

  /** Whether any of its texts differs from the file below. */
  get hasUnsavedText(): boolean {
    return [...this.unsaved].some(([path, { text }]) => text !== this.savedText(path));
  }

  list(dir: string): readonly DirectoryEntry[] {
    const listed = this.below.list(dir);
    const added = this.entriesIn(dir).filter(({ name }) => !listed.some((entry) => entry.name === name));
    return added.length === 0 ? listed : [...listed, ...added].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  stat(path: string): FileStat | undefined {
    const file = this.unsaved.get(path);
    if (file) return { isDirectory: false, size: file.text.length, version: file.version, unsaved: true };
    const found = this.below.stat(path);
    if (found || this.entriesIn(path).length === 0) return found;
    return { isDirectory: true, size: 0, version: this.name, unsaved: true };
  }

  realPath(path: string): string {
    return this.below.realPath(path);
  }

  readText(path: string): string {
    return this.unsaved.get(path)?.text ?? this.below.readText(path);
  }

  readBytes(path: string, start = 0, length?: number): Uint8Array {
    const file = this.unsaved.get(path);
    if (!file) return this.below.readBytes(path, start, length);
    return new TextEncoder().encode(file.text).subarray(start, length === undefined ? undefined : start + length);
  }

  private entriesIn(dir: string): DirectoryEntry[] {
    const prefix = dir.endsWith('/') ? dir : `${dir}/`;
    const entries = new Map<string, DirectoryEntry>();
    for (const path of this.unsaved.keys()) {
      if (!path.startsWith(prefix)) continue;
      const [name = '', ...deeper] = path.slice(prefix.length).split('/');
      entries.set(name, { name, isDirectory: deeper.length > 0, isLink: false });
    }
    return [...entries.values()];
  }

  private savedText(path: string): string | undefined {
    return readTextIfAny(this.below, path);
  }
}

/** Undefined for a file that is not there or cannot be read. */
export function readTextIfAny(files: FileSystem, path: string): string | undefined {
  try {
    return files.readText(path);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
