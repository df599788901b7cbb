import { parentOf, resolvePath } from '../paths';
import { formatCoordinates, type Artifact, type Coordinates } from '../repository/artifact';
import { childText } from '../xml-document';
import type { Pom, PomDependency, PomSection } from './pom';
import { activeProfiles, type ActivationContext } from './profile-activation';

export const POM_LIMITS = { parents: 64, nestedBoms: 64, nestedPlaceholders: 64, valueCharacters: 65_536 } as const;

const PLACEHOLDER = /\$\{([^${}]+)\}/g;
const BUILD_FOLDERS = new Map(
  Object.entries({
    directory: 'target',
    outputDirectory: '${project.build.directory}/classes',
    sourceDirectory: 'src/main/java',
    testSourceDirectory: 'src/test/java',
  }),
);

/** A POM and its parents, nearest first. */
export interface Lineage {
  readonly poms: readonly [Pom, ...Pom[]];
  /** A parent that was not found, or that closes a cycle. */
  readonly missing?: Coordinates;
}

interface Imports {
  readonly named: Coordinates[];
  readonly found: EffectivePom[];
  readonly missing: Coordinates[];
}

/** A POM with its parents, active profiles, placeholders and imports applied, as by Maven's `DefaultModelBuilder`. */
export class EffectivePom {
  readonly pom: Pom;
  /** For each POM of the lineage, nearest first: itself, then its active profiles. */
  readonly layers: readonly (readonly PomSection[])[];
  /** All sections, the one that wins first. */
  readonly sections: readonly PomSection[];
  private readonly values = new Map<string, string | undefined>();
  private readonly managedByKey = new Map<string, PomDependency | undefined>();
  private nesting = 0;
  private ownManagement?: Map<string, PomDependency>;
  private ownDependencies?: PomDependency[];
  private boms?: Imports;

  constructor(
    readonly lineage: Lineage,
    private readonly context: ActivationContext,
    private readonly findBom: (coordinates: Coordinates) => EffectivePom | undefined,
    /** They beat the POM's own properties. */
    private readonly overrides: ReadonlyMap<string, string>,
  ) {
    this.pom = lineage.poms[0];
    const external = context.dir === undefined ? [] : activeProfiles(context.invocation.settingsProfiles, context);
    this.layers = lineage.poms.map((pom) => [
      pom,
      ...activeProfiles(pom.profiles, context),
      ...(pom === this.pom ? external : []),
    ]);
    this.sections = this.layers.flatMap((layer) => layer.toReversed());
  }

  /** The module's folder; absent for a library. */
  get dir(): string | undefined {
    return this.context.dir;
  }

  get coordinates(): Coordinates {
    const [group = '', name = '', version = ''] = ['groupId', 'artifactId', 'version'].map((key) =>
      this.property(`project.${key}`),
    );
    return { group, name, version };
  }

  /** A placeholder with no value stays as it is. */
  interpolate(text: string): string {
    if (!text.includes('${')) return text;
    let length = text.length;
    return text.replace(PLACEHOLDER, (placeholder, key: string) => {
      const value = this.property(key) ?? placeholder;
      length += value.length;
      return length > POM_LIMITS.valueCharacters ? placeholder : value;
    });
  }

  property(key: string): string | undefined {
    if (this.values.has(key) || this.nesting >= POM_LIMITS.nestedPlaceholders) return this.values.get(key);
    // While it is being resolved it has no value, which ends a cycle.
    this.values.set(key, undefined);
    this.nesting++;
    const written = this.writtenValue(key);
    const value = written === undefined ? undefined : this.interpolate(written);
    this.nesting--;
    this.values.set(key, value);
    return value;
  }

  propertyNames(): string[] {
    const declared = this.sections.flatMap(({ properties }) => [...properties.keys()]);
    return [...new Set([...declared, ...this.overrides.keys()])];
  }

  /** Its own and its parents', with what `dependencyManagement` adds to them. */
  dependencies(): readonly PomDependency[] {
    return (this.ownDependencies ??= [...this.merged('dependencies').values()].map((declared) => {
      const managed = this.managed(declared);
      if (!managed) return declared;
      return {
        ...declared,
        version: declared.version || managed.version,
        scope: declared.scope || managed.scope,
        systemPath: declared.systemPath || managed.systemPath,
        exclusions: declared.exclusions.length > 0 ? declared.exclusions : managed.exclusions,
      };
    }));
  }

  /** The entry of `dependencyManagement` for a dependency: its own, or else that of the first BOM with one. */
  managed(dependency: Pick<PomDependency, 'group' | 'name' | 'type' | 'classifier'>): PomDependency | undefined {
    const key = managementKey(dependency);
    if (!this.managedByKey.has(key)) {
      let found = this.management().get(key);
      for (const bom of found ? [] : this.imports().found) if ((found = bom.management().get(key))) break;
      this.managedByKey.set(key, found);
    }
    return this.managedByKey.get(key);
  }

  /** The BOMs that it imports, and theirs, in the order in which they win. */
  imports(): Imports {
    if (this.boms) return this.boms;
    const boms: Imports = (this.boms = { found: [], named: [], missing: [] });
    const seen = new Set<string>();
    const collect = (importer: EffectivePom, depth: number): void => {
      for (const entry of importer.management().values()) {
        if (entry.scope !== 'import' || seen.has(formatCoordinates(entry))) continue;
        seen.add(formatCoordinates(entry));
        boms.named.push(entry);
        const bom = depth < POM_LIMITS.nestedBoms ? this.findBom(entry) : undefined;
        const missing = bom ? bom.lineage.missing : entry;
        if (missing) boms.missing.push(missing);
        if (!bom) continue;
        boms.found.push(bom);
        collect(bom, depth + 1);
      }
    };
    collect(this, 0);
    return boms;
  }

  private management(): Map<string, PomDependency> {
    return (this.ownManagement ??= this.merged('managed'));
  }

  /** Within a POM a later entry replaces an earlier one; a parent's entries only fill gaps. */
  private merged(list: 'dependencies' | 'managed'): Map<string, PomDependency> {
    const all = new Map<string, PomDependency>();
    for (const layer of this.layers) {
      const own = new Set<string>();
      for (const written of layer.flatMap((section) => section[list])) {
        const dependency = this.interpolateDependency(written);
        const key = managementKey(dependency);
        if (all.has(key) && !own.has(key)) continue;
        own.add(key);
        all.set(key, dependency);
      }
    }
    return all;
  }

  private interpolateDependency(written: PomDependency): PomDependency {
    return {
      group: this.interpolate(written.group),
      name: this.interpolate(written.name),
      version: this.interpolate(written.version),
      type: this.interpolate(written.type),
      classifier: this.interpolate(written.classifier),
      scope: this.interpolate(written.scope),
      optional: this.interpolate(written.optional),
      systemPath: this.interpolate(written.systemPath),
      exclusions: written.exclusions.map((exclusion) => this.interpolate(exclusion)),
    };
  }

  private writtenValue(key: string): string | undefined {
    const { systemProperties } = this.context.invocation;
    const modelPath = /^(?:project|pom)\.(.+)/.exec(key)?.[1];
    return (
      (modelPath === undefined ? undefined : this.modelValue(modelPath)) ??
      this.overrides.get(key) ??
      this.sections.find(({ properties }) => properties.has(key))?.properties.get(key) ??
      systemProperties.get(key) ??
      this.modelValue(key)
    );
  }

  private modelValue(path: string): string | undefined {
    const { pom, dir } = this;
    if (path.startsWith('build.')) return this.buildValue(path.slice('build.'.length));
    const parentFile = this.lineage.poms[1]?.file;
    const values: Record<string, string | undefined> = {
      groupId: pom.group ?? pom.parent?.group,
      artifactId: pom.name,
      version: pom.version ?? pom.parent?.version,
      packaging: pom.packaging,
      name: pom.title ?? pom.name,
      description: this.lineage.poms.find(({ description }) => description !== undefined)?.description,
      basedir: dir,
      'parent.groupId': pom.parent?.group,
      'parent.artifactId': pom.parent?.name,
      'parent.version': pom.parent?.version,
      'parent.basedir': parentFile && parentOf(parentFile),
    };
    return Object.hasOwn(values, path) ? values[path] : undefined;
  }

  private buildValue(name: string): string | undefined {
    const written = this.sections.map(({ build }) => childText(build, name)).find(Boolean);
    if (name === 'finalName') return written ?? '${project.artifactId}-${project.version}';
    const folder = BUILD_FOLDERS.get(name);
    if (folder === undefined || this.dir === undefined) return written;
    return resolvePath(this.dir, this.interpolate(written ?? folder));
  }
}

/** The file that a dependency's `type` stands for. */
export function artifactOf({ group, name, version, type, classifier }: PomDependency): Artifact {
  const isJar = ['test-jar', 'bundle', 'ejb', 'ejb-client', 'maven-plugin'].includes(type);
  const implied = type === 'test-jar' ? 'tests' : type === 'ejb-client' ? 'client' : '';
  return { group, name, version, classifier: classifier || implied, extension: isJar ? 'jar' : type };
}

function managementKey({ group, name, type, classifier }: Parameters<EffectivePom['managed']>[0]): string {
  return `${group}:${name}:${type}:${classifier}`;
}
