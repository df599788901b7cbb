import type { FileSystem } from '../../model/host';
import type { Module, ResourceRoot, SourceSet } from '../../project/project';
import type { Resource } from '../class-summary';
import { isWithin, listFiles } from './source-tree';

interface Located {
  readonly resource: Resource;
  readonly version: string;
}

/** A source set's resources. It remembers its answers, so that a change to a file that nobody asked for is no change. */
export class SourceResources {
  /** What is behind each path that was asked for. */
  private readonly found = new Map<string, Located | null>();
  private readonly listings = new Map<string, readonly string[]>();

  constructor(
    private readonly files: FileSystem,
    private readonly module: Module,
    private readonly set: SourceSet,
  ) {}

  /** The same object until the file changes. */
  find(path: string): Resource | undefined {
    let located = this.found.get(path);
    if (located === undefined) this.found.set(path, (located = this.locate(path)));
    return located?.resource;
  }

  under(dir: string): readonly string[] {
    const listing = this.listings.get(dir) ?? this.list(dir);
    this.listings.set(dir, listing);
    return listing;
  }

  /** Whether a change to these files or folders has changed any answer. */
  update(paths: readonly string[]): boolean {
    const touches = ({ dir }: ResourceRoot): boolean =>
      paths.some((path) => isWithin(path, dir) || isWithin(dir, path));
    if (!this.set.resourceRoots.some(touches)) return false;
    const files = [...this.found].filter(([path, located]) => this.locate(path)?.version !== located?.version);
    const dirs = [...this.listings].filter(([dir, listing]) => this.list(dir).join('\n') !== listing.join('\n'));
    for (const [path] of files) this.found.set(path, this.locate(path));
    for (const [dir] of dirs) this.listings.set(dir, this.list(dir));
    return files.length + dirs.length > 0;
  }

  private locate(path: string): Located | null {
    if (path.split(/[\\/]/).includes('..')) return null;
    for (const root of this.set.resourceRoots) {
      const file = `${root.dir}/${path}`;
      const stat = root.includes(path) ? this.files.stat(file) : undefined;
      if (stat?.isDirectory !== false) continue;
      const resource: Resource = {
        path,
        container: this.set.id,
        file,
        ...(root.isFiltered(path) && { buildProperty: (key: string) => this.module.buildProperty(key) }),
        text: () => this.files.readText(file),
      };
      return { resource, version: `${file}@${stat.version}` };
    }
    return null;
  }

  private list(dir: string): string[] {
    if (dir.split(/[\\/]/).includes('..')) return [];
    const paths = this.set.resourceRoots.flatMap((root) =>
      listFiles(this.files, `${root.dir}/${dir}`.replace(/\/$/, ''), () => true)
        .map((file) => file.slice(root.dir.length + 1))
        .filter((path) => root.includes(path)),
    );
    return [...new Set(paths)].sort();
  }
}
