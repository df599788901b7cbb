import { formatCoordinates, type Coordinates } from '../repository/artifact';
import { managementKey, type PomDependency } from './dependency-list';
import type { EffectivePom } from './effective-pom';
import { POM_LIMITS, type PomSection } from './pom';

type Managed = Pick<PomDependency, 'name' | 'key'>;

interface Imports {
  readonly named: Coordinates[];
  readonly found: EffectiveDependencies[];
  /** Those of them that the POM itself names. */
  readonly direct: EffectiveDependencies[];
  readonly missing: Coordinates[];
}

/** A POM's dependencies and their management, with its parents, profiles and BOMs applied. */
export class EffectiveDependencies {
  private readonly managedByKey = new Map<string, PomDependency | null>();
  private passedOn?: readonly PomDependency[];
  private importEntries?: readonly PomDependency[];
  private boms?: Imports;
  private computedNames?: ReadonlyMap<string, readonly string[]>;
  /** Between them they have every artifact name that the POM manages itself. */
  private nameTables?: readonly ReadonlyMap<string, unknown>[];

  constructor(
    private readonly pom: Pick<EffectivePom, 'layers' | 'sections' | 'interpolate'>,
    private readonly findBom: (coordinates: Coordinates) => EffectivePom | undefined,
  ) {}

  /** Its own and its parents', with what `dependencyManagement` adds to them. */
  all(): PomDependency[] {
    const declared = this.merged(({ dependencies }) => dependencies.all());
    return [...declared.values()].map((dependency) => this.completed(dependency));
  }

  /** Those that its users get too. The others are not looked up, which often saves reading a BOM. */
  transitive(): readonly PomDependency[] {
    return (this.passedOn ??= [...this.merged(({ dependencies }) => dependencies.all()).values()]
      .filter(isTransitive)
      .map((dependency) => this.completed(dependency))
      .filter(isTransitive));
  }

  /** The entry of `dependencyManagement` for a dependency: its own, or else that of the first BOM with one. */
  managed(dependency: Managed): PomDependency | undefined {
    let found = this.managedByKey.get(dependency.key);
    if (found === undefined) {
      found = this.ownEntry(dependency) ?? null;
      if (!found) for (const bom of this.imports().direct) if ((found = bom.asBom(dependency))) break;
      this.managedByKey.set(dependency.key, found);
    }
    return found ?? undefined;
  }

  /** The BOMs that it imports, and theirs, in the order in which they win. */
  imports(): Imports {
    if (this.boms) return this.boms;
    const boms: Imports = (this.boms = { found: [], direct: [], named: [], missing: [] });
    const seen = new Set<string>();
    const collect = (importer: EffectiveDependencies, depth: number): void => {
      for (const entry of importer.ownImports()) {
        const coordinates = formatCoordinates(entry);
        if (seen.has(coordinates)) continue;
        seen.add(coordinates);
        boms.named.push(entry);
        const bom = depth < POM_LIMITS.nestedBoms ? this.findBom(entry) : undefined;
        const missing = bom ? bom.lineage.missing : entry;
        if (missing) boms.missing.push(missing);
        if (!bom) continue;
        boms.found.push(bom.dependencies);
        if (depth === 0) boms.direct.push(bom.dependencies);
        collect(bom.dependencies, depth + 1);
      }
    };
    collect(this, 0);
    return boms;
  }

  /** What `managed` gives, without recursion. The modules that import a BOM share these answers. */
  private asBom(dependency: Managed): PomDependency | null {
    let found = this.managedByKey.get(dependency.key);
    if (found === undefined) {
      found = this.ownEntry(dependency);
      if (!found) for (const bom of this.imports().found) if ((found = bom.ownEntry(dependency))) break;
      this.managedByKey.set(dependency.key, found ?? null);
    }
    return found ?? null;
  }

  private completed(declared: PomDependency): PomDependency {
    const managed = this.managed(declared);
    if (!managed) return declared;
    return {
      ...declared,
      version: declared.version || managed.version,
      scope: declared.scope || managed.scope,
      systemPath: declared.systemPath || managed.systemPath,
      exclusions: declared.exclusions.length > 0 ? declared.exclusions : managed.exclusions,
    };
  }

  private ownEntry({ name, key }: Managed): PomDependency | undefined {
    this.nameTables ??= [...this.pom.sections.map(({ managed }) => managed.index().positions), this.spellings()].filter(
      ({ size }) => size > 0,
    );
    for (const table of this.nameTables) if (table.has(name)) return this.management([name]).get(key);
    return undefined;
  }

  private ownImports(): readonly PomDependency[] {
    if (this.importEntries) return this.importEntries;
    const written = this.pom.sections.flatMap(({ managed }) => managed.index().importedNames);
    const entries = this.management(written.map((name) => this.pom.interpolate(name)));
    return (this.importEntries = [...entries.values()].filter(({ scope }) => scope === 'import'));
  }

  /** The part of its own `dependencyManagement` that is about these artifact names. */
  private management(names: readonly string[]): Map<string, PomDependency> {
    const spellings = this.spellings();
    const written = spellings.size === 0 ? names : names.flatMap((name) => [name, ...(spellings.get(name) ?? [])]);
    return this.merged(({ managed }) => managed.named(written));
  }

  /** For an artifact name, the ways in which managed entries write it with placeholders. */
  private spellings(): ReadonlyMap<string, readonly string[]> {
    if (this.computedNames) return this.computedNames;
    const spellings = new Map<string, string[]>();
    for (const written of this.pom.sections.flatMap(({ managed }) => managed.index().computedNames)) {
      const name = this.pom.interpolate(written);
      if (!spellings.get(name)?.push(written)) spellings.set(name, [written]);
    }
    return (this.computedNames = spellings);
  }

  /** Within a POM a later entry replaces an earlier one; a parent's entries only fill gaps. */
  private merged(entriesOf: (section: PomSection) => readonly PomDependency[]): Map<string, PomDependency> {
    const all = new Map<string, PomDependency>();
    for (const layer of this.pom.layers) {
      const nearer = all.size > 0 ? new Set(all.keys()) : undefined;
      for (const section of layer) {
        for (const written of entriesOf(section)) {
          const dependency = this.interpolated(written);
          if (!nearer?.has(dependency.key)) all.set(dependency.key, dependency);
        }
      }
    }
    return all;
  }

  private interpolated(written: PomDependency): PomDependency {
    const { pom } = this;
    const group = pom.interpolate(written.group);
    const name = pom.interpolate(written.name);
    const type = pom.interpolate(written.type);
    const classifier = pom.interpolate(written.classifier);
    return {
      key: written.key.includes('${') ? managementKey(group, name, type, classifier) : written.key,
      group,
      name,
      version: pom.interpolate(written.version),
      type,
      classifier,
      scope: pom.interpolate(written.scope),
      optional: pom.interpolate(written.optional),
      systemPath: pom.interpolate(written.systemPath),
      exclusions: written.exclusions.map((exclusion) => pom.interpolate(exclusion)),
    };
  }
}

function isTransitive({ scope, optional }: PomDependency): boolean {
  return optional !== 'true' && scope !== 'test' && scope !== 'provided';
}
