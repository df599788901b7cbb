import type { BuildReading } from '../build-reading';
import type { EffectivePom } from '../maven/effective-pom';
import { managementKey, type PomDependency } from '../maven/dependency-list';
import type { PomResolver } from '../maven/pom-resolver';
import { childPath } from '../paths';
import { formatCoordinates, type Coordinates } from '../repository/artifact';
import { BOOT_GROUP } from '../spring-versions';
import type { GradleProject } from './gradle-project';
import { BOOT_BOM } from './notation';
import { DEPENDENCY_MANAGEMENT } from './plugins';

type Library = Omit<Coordinates, 'version'>;

/** The versions that a project fixes, whatever its libraries ask for. */
export class ManagedVersions {
  readonly missing: string[] = [];
  private readonly boms: EffectivePom[] = [];
  private readonly locked: ReadonlyMap<string, string>;

  constructor(
    reading: BuildReading,
    poms: PomResolver,
    private readonly project: GradleProject,
  ) {
    const properties = textProperties(project);
    // In Spring's dependency-management plugin the last import wins.
    for (const wanted of importedBoms(project).toReversed()) {
      const bom = poms.overridden(wanted, properties);
      if (bom) this.boms.push(bom);
      this.missing.push(...missingPartsOf(bom, wanted));
    }
    this.locked = reading.readBuildFile(childPath(project.dir, 'gradle.lockfile'), lockedVersions) ?? new Map();
  }

  /** By the lock file or `force`. It beats even a version that the script gives. */
  forced({ group, name }: Library): string | undefined {
    return this.locked.get(`${group}:${name}`) ?? this.project.forcedVersions.get(`${group}:${name}`);
  }

  managed(library: Library): string | undefined {
    const own = this.project.managedVersions.get(`${library.group}:${library.name}`);
    return own ?? this.entryFor(library)?.version;
  }

  /** The plugin applies the exclusions of a BOM's entry too. */
  exclusionsOf(library: Library): readonly string[] {
    return this.entryFor(library)?.exclusions ?? [];
  }

  private entryFor(library: Library): PomDependency | undefined {
    return this.boms.map((bom) => entryIn(bom, library)).find(Boolean);
  }
}

/** Boot's plugin imports its BOM once the dependency-management plugin is there too. */
export function importedBoms({ plugins, boms }: GradleProject): Coordinates[] {
  const importsBoot = plugins.has(BOOT_GROUP) && plugins.has(DEPENDENCY_MANAGEMENT);
  return [...(importsBoot ? [{ ...BOOT_BOM, version: plugins.get(BOOT_GROUP) ?? '' }] : []), ...boms];
}

export function entryIn(bom: EffectivePom, { group, name }: Library): PomDependency | undefined {
  return bom.dependencies.managed({ name, key: managementKey(group, name, 'jar', '') });
}

export function missingPartsOf(bom: EffectivePom | undefined, wanted: Coordinates): string[] {
  return (bom ? [bom.lineage.missing ?? [], bom.dependencies.imports().missing].flat() : [wanted]).map(
    formatCoordinates,
  );
}

export function textProperties(project: GradleProject): Map<string, string> {
  const entries = project
    .lineage()
    .toReversed()
    .flatMap(({ properties }) => [...properties]);
  return new Map(entries.flatMap(([name, value]) => (typeof value === 'string' ? [[name, value]] : [])));
}

function lockedVersions(text: string): Map<string, string> {
  const lines = [...text.matchAll(/^([^:#\s]+:[^:\s]+):([^=\s]+)=(.*)/gm)];
  const onRuntime = lines.filter(([, , , configurations]) => configurations?.split(',').includes('runtimeClasspath'));
  return new Map(onRuntime.map(([, library = '', version = '']) => [library, version]));
}
