import type { ConfigFileReader, EnvironmentFault } from './config-file';
import { parseConfigLocation, type ConfigLocation, type ConfigLocator, type FoundFile } from './config-location';
import { PropertyResolver } from './property-resolver';
import { MapSource, opaqueSource, type Property, type PropertySource } from './property-source';

export const MAX_IMPORT_DEPTH = 50;
const IMPORT = 'spring.config.import';

/** A document, or a starting location, with what it imports: Boot's `ConfigDataEnvironmentContributor`. */
export interface Contributor {
  readonly source: PropertySource;
  readonly file?: FoundFile;
  /** Only for a starting location: what it stands for, and the names of the files that it looks for in folders. */
  readonly start?: { readonly location: string; readonly names: readonly string[] };
  /** Imported before the profiles were known, and after; each highest first. */
  early: Contributor[];
  late: Contributor[];
}

export interface ConfigDataOptions {
  readonly reader: ConfigFileReader;
  readonly locator: ConfigLocator;
  /** Sources that rank above and below the files. */
  readonly above: readonly PropertySource[];
  readonly below: readonly PropertySource[];
  readonly names: readonly string[];
  /** False when a missing library may hold an imported file. */
  readonly classPathIsComplete: boolean;
}

/** The tree of config files and their imports. It grows twice: before the profiles are known, and after. */
export class ConfigData {
  readonly faults: EnvironmentFault[] = [];
  /** Why keys that no file has may still have a value. */
  readonly outsideSources: string[] = [];
  private readonly roots: Contributor[] = [];
  private readonly loaded = new Set<string>();

  constructor(private readonly options: ConfigDataOptions) {}

  /** Each ranks below those added before. */
  addLocation(location: string, names = this.options.names): void {
    this.roots.push({ source: new MapSource([]), start: { location, names }, early: [], late: [] });
  }

  /** Follows the imports of every document that `isActive`; with `profiles`, also to their profile-specific files. */
  load(isActive: (contributor: Contributor) => boolean, profiles?: readonly string[]): void {
    const visit = (contributor: Contributor, depth: number): void => {
      if (!isActive(contributor)) return;
      for (const child of contributor.early) visit(child, depth + 1);
      const children = this.importsOf(contributor, depth, isActive, profiles);
      if (profiles) contributor.late = [...children, ...takeProfileSpecific(contributor.early)];
      else contributor.early = children;
      for (const child of children) visit(child, depth + 1);
    };
    for (const root of this.roots) visit(root, 0);
  }

  /** Every document, active or not, highest first. */
  documents(): Contributor[] {
    const flatten = (contributor: Contributor): Contributor[] => [
      ...[...contributor.late, ...contributor.early].flatMap(flatten),
      ...(contributor.start ? [] : [contributor]),
    ];
    return this.roots.flatMap(flatten);
  }

  sources(isActive: (contributor: Contributor) => boolean): PropertySource[] {
    const documents = this.documents().filter(isActive);
    return [...this.options.above, ...documents.map(({ source }) => source), ...this.options.below];
  }

  private importsOf(
    contributor: Contributor,
    depth: number,
    isActive: (contributor: Contributor) => boolean,
    profiles: readonly string[] | undefined,
  ): Contributor[] {
    const groups = contributor.start ? [contributor.start.location] : this.writtenImports(contributor, isActive);
    if (groups.length > 0 && depth > MAX_IMPORT_DEPTH) {
      return [{ source: opaqueSource(`imports nest more than ${MAX_IMPORT_DEPTH} deep`), early: [], late: [] }];
    }
    const found = groups.flatMap((group) => this.filesOf(group, contributor, profiles));
    return found.reverse().flatMap((file) => this.documentsOf(file));
  }

  private writtenImports({ source }: Contributor, isActive: (contributor: Contributor) => boolean): string[] {
    if (!declaration(source, IMPORT)) return [];
    const imports = new PropertyResolver(this.sources(isActive), true).list(IMPORT, [source]);
    if (imports && 'items' in imports) return [...imports.items];
    // What an optional import names through an unset variable is simply not there.
    if (!declaration(source, IMPORT)?.value.startsWith('optional:file:') && imports) {
      this.outsideSources.push(`\`${IMPORT}\` cannot be followed, because ${imports.unknown}`);
    }
    return [];
  }

  /** Lowest first. Within a group, `a;b`, the profile counts for more than the place. */
  private filesOf(group: string, importer: Contributor, profiles: readonly string[] | undefined): FoundFile[] {
    const names = importer.start?.names ?? this.options.names;
    const locations = group.split(';').map((written) => parseConfigLocation(written, importer.file?.folder));
    const found = [undefined, ...(profiles ?? [])].flatMap((profile) =>
      locations.flatMap((location) => this.options.locator.find(location, names, profile)),
    );
    for (const location of locations) {
      if (location.kind === 'remote') this.outsideSources.push(`\`${location.text}\` is imported at start-up`);
      else if (profiles && found.length === 0 && !location.optional) this.reportMissing(location, importer);
    }
    return found;
  }

  private reportMissing(location: ConfigLocation, { source }: Contributor): void {
    const at = declaration(source, IMPORT)?.location;
    if (location.kind === 'classpath' && location.format && this.options.classPathIsComplete && at) {
      const message = `\`${location.text}\` is imported but does not exist. Create it, or prefix it with \`optional:\`.`;
      this.faults.push({ code: 'invalid-definition', message, location: at });
    }
    this.outsideSources.push(`\`${location.text}\` is not in the workspace`);
  }

  private documentsOf(file: FoundFile): Contributor[] {
    const id = file.resource.file ?? `${file.resource.container}!${file.resource.path}`;
    if (this.loaded.has(id)) return [];
    this.loaded.add(id);
    const { documents, fault } = this.options.reader.read(file.resource, file.format);
    if (fault) this.faults.push(fault);
    return documents.map((source) => ({ source, file, early: [], late: [] })).reverse();
  }
}

/** Where a document sets a key in canonical form, as a value or as a list. */
export function declaration(source: PropertySource, key: string): Property | undefined {
  if (!(source instanceof MapSource)) return undefined;
  const uniform = key.replaceAll('-', '');
  return source.get(key, uniform) ?? source.get(`${key}[0]`, `${uniform}.0`);
}

/** The profile-specific variants of imported files rank with their importer's, above all its plain files. */
function takeProfileSpecific(contributors: readonly Contributor[]): Contributor[] {
  return contributors.flatMap((contributor) => {
    const taken = contributor.late.filter((child) => child.file?.profileSpecific);
    contributor.late = contributor.late.filter((child) => !child.file?.profileSpecific);
    return taken;
  });
}
