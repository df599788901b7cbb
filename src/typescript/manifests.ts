import type { FileSystem } from '../model/host';
import { foldersAbove, readIfAny } from './files';

/** What matters of a `package.json`. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  /** The version ranges of all kinds of dependency, by package. */
  readonly dependencies: ReadonlyMap<string, string>;
  /** Why the file could not be understood. */
  readonly fault?: string;
}

export class Manifests {
  private readonly byFolder = new Map<string, Manifest | undefined>();

  constructor(private readonly files: FileSystem) {}

  in(folder: string): Manifest | undefined {
    if (!this.byFolder.has(folder)) {
      const path = `${folder}/package.json`;
      const text = this.files.stat(path) && readIfAny(this.files, path);
      this.byFolder.set(folder, text === undefined ? undefined : parseManifest(text));
    }
    return this.byFolder.get(folder);
  }

  /** Of the folders that hold a path, the nearest whose manifest passes the test. */
  above(path: string, accept: (manifest: Manifest) => boolean = () => true): Manifest | undefined {
    for (const folder of foldersAbove(path)) {
      const manifest = this.in(folder);
      if (manifest && accept(manifest)) return manifest;
    }
    return undefined;
  }

  installed(name: string, importer: string): Manifest | undefined {
    for (const folder of foldersAbove(importer)) {
      const manifest = this.in(`${folder}/node_modules/${name}`);
      if (manifest) return manifest;
    }
    return undefined;
  }

  /** Of the installed package, or else of the range that the workspace asks for. */
  majorVersion(name: string, importer: string): number | undefined {
    const asking = (): Manifest | undefined => this.above(importer, ({ dependencies }) => dependencies.has(name));
    const digits = /\d+/.exec(this.installed(name, importer)?.version ?? asking()?.dependencies.get(name) ?? '');
    return digits ? Number(digits[0]) : undefined;
  }
}

function parseManifest(text: string): Manifest {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    return { dependencies: new Map(), fault: error instanceof Error ? error.message : String(error) };
  }
  const fields = new Map(entriesOf(json));
  const textOf = (field: string): string | undefined => (fields.has(field) ? String(fields.get(field)) : undefined);
  const ranges = ['devDependencies', 'peerDependencies', 'dependencies'].flatMap((field) =>
    entriesOf(fields.get(field)),
  );
  const dependencies = new Map(ranges.map(([name, range]) => [name, String(range)]));
  return { name: textOf('name'), version: textOf('version'), type: textOf('type'), dependencies };
}

function entriesOf(json: unknown): [string, unknown][] {
  return typeof json === 'object' && json !== null ? Object.entries(json) : [];
}
