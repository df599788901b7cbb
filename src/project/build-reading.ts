import { InputError, type Notice } from '../model/host';
import { parsePom, type Pom } from './maven/pom';
import { childPath } from './paths';
import type { Machine } from './project-cache';

/** The local repository's POMs by path. They outlive a reading, so that editing a build file does not parse them again. */
export type LibraryPoms = Map<string, { readonly version: string; readonly pom: Pom }>;

/** One reading of a workspace's builds: the machine, the build files read so far, and what the user should hear. */
export class BuildReading {
  readonly buildFiles = new Set<string>();
  readonly notices: Notice[] = [];

  constructor(
    readonly machine: Machine,
    private readonly libraryPoms: LibraryPoms,
  ) {}

  isFile(path: string): boolean {
    return this.machine.files.stat(path)?.isDirectory === false;
  }

  isFolder(path: string): boolean {
    return this.machine.files.stat(path)?.isDirectory === true;
  }

  subfolders(dir: string): string[] {
    return this.machine.files.list(dir).flatMap(({ name, isDirectory }) => (isDirectory ? [childPath(dir, name)] : []));
  }

  /** Undefined if it is absent, or, with a notice, if it cannot be read or `parse` throws an `InputError`. */
  read<T>(path: string, parse: (text: string) => T): T | undefined {
    if (!this.isFile(path)) return undefined;
    try {
      return parse(this.machine.files.readText(path));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.notify(path, `${error.reason}. What it declares is left out.`);
      return undefined;
    }
  }

  /** The same for a file of the workspace, whose change means loading again. */
  readBuildFile<T>(path: string, parse: (text: string) => T): T | undefined {
    if (this.isFile(path)) this.buildFiles.add(path);
    return this.read(path, parse);
  }

  readLibraryPom(path: string): Pom | undefined {
    const version = this.machine.files.stat(path)?.version ?? '';
    const known = this.libraryPoms.get(path);
    if (known?.version === version) return known.pom;
    const pom = this.read(path, (text) => parsePom(path, text));
    if (pom) this.libraryPoms.set(path, { version, pom });
    return pom;
  }

  notify(file: string, reason: string): void {
    const message = `${file}: ${reason}`;
    if (!this.notices.some((notice) => notice.message === message)) this.notices.push({ file, message });
  }
}
