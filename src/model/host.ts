/** All that the core knows of the machine. Paths are absolute, with forward slashes. */
export interface Host {
  readonly files: FileSystem;
  readonly cache: Cache;
  readonly home: string;
  /** Environment variables that locate tools' folders, such as `GRADLE_USER_HOME`. Never an application's properties. */
  variable(name: string): string | undefined;
  /** A file that ships with Wirelens, such as a grammar. */
  asset(name: string): Uint8Array;
  /** Has another process run one analyser on a folder, for what that leaves in the cache. Never rejects. */
  analyseAside?(analyser: string, root: string): Promise<void>;
}

export interface FileSystem {
  /** Sorted by name, with links followed; empty when there is no such folder. */
  list(dir: string): readonly DirectoryEntry[];
  stat(path: string): FileStat | undefined;
  realPath(path: string): string;
  /** Decoded, without a byte-order mark; an editor's unsaved text where there is one. Throws {@link InputError}. */
  readText(path: string): string;
  /** Throws {@link InputError}. */
  readBytes(path: string, start?: number, length?: number): Uint8Array;
}

export interface DirectoryEntry {
  readonly name: string;
  readonly isDirectory: boolean;
  readonly isLink: boolean;
}

export interface FileStat {
  readonly isDirectory: boolean;
  readonly size: number;
  /** Differs whenever the content does. */
  readonly version: string;
  /** The content is an editor's or a trial's, not the disk's: never cache it under `version`. */
  readonly unsaved: boolean;
}

/** Disposable storage shared between runs and processes. A damaged or outdated entry reads as absent. */
export interface Cache {
  read(key: string): Uint8Array | undefined;
  write(key: string, value: Uint8Array): void;
  /** Runs a task that writes, once however often it is handed in, when nobody is waiting. Without it, write at once. */
  defer?(task: () => void): void;
  /** Runs those tasks now. */
  settle?(): void;
}

/** A file that cannot be used. It costs a notice or a diagnostic, never the analysis. */
export class InputError extends Error {
  constructor(
    readonly file: string,
    readonly reason: string,
  ) {
    super(`${file}: ${reason}`);
  }
}

/** Something the user should hear once: what could not be read or found, and what follows from that. */
export interface Notice {
  readonly message: string;
  readonly file?: string;
}

export type Notify = (notice: Notice) => void;
