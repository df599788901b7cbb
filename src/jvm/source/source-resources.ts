import type { FileSystem } from '../../model/host';
import type { Module, ResourceRoot, SourceSet } from '../../project/project';
import type { Resource } from '../class-summary';
import { isWithin, listFiles } from './source-tree';

/** A source set's resources. It remembers its answers, so that a change to a file that nobody asked for is no change. */
export class SourceResources {
  /** The file and version behind each path that was asked for. */
  private readonly versions = new Map<string, string | undefined>();
  private readonly listings = new Map<string, readonly string[]>();

  constructor(
    private readonly files: FileSystem,
    private readonly module: Module,
    private readonly set: SourceSet,
  ) {}

  find(path: string): Resource | undefined {
    const found = this.locate(path);
    if (!this.versions.has(path)) this.versions.set(path, found?.version);
    if (!found) return undefined;
    const { file, root } = found;
    return {
      path,
      container: this.set.id,
      file,
      ...(root.isFiltered(path) && { buildProperty: (key: string) => this.module.buildProperty(key) }),
      text: () => this.files.readText(file),
    };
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
    const changed =
      [...this.versions].some(([path, version]) => this.locate(path)?.version !== version) ||
      [...this.listings].some(([dir, listing]) => this.list(dir).join('\n') !== listing.join('\n'));
    if (changed) {
      for (const path of this.versions.keys()) this.versions.set(path, this.locate(path)?.version);
      for (const dir of this.listings.keys()) this.listings.set(dir, this.list(dir));
    }
    return changed;
  }

  private locate(path: string): { root: ResourceRoot; file: string; version: string } | undefined {
    if (path.split(/[\\/]/).includes('..')) return undefined;
    for (const root of this.set.resourceRoots) {
      const file = `${root.dir}/${path}`;
      const stat = root.includes(path) ? this.files.stat(file) : undefined;
      if (stat?.isDirectory === false) return { root, file, version: `${file}@${stat.version}` };
    }
    return undefined;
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
