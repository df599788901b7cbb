import { InputError } from '../../model/host';
import type { BuildReading } from '../build-reading';
import { relocated } from '../maven/dependency-tree';
import { artifactOf } from '../maven/dependency-list';
import type { PomResolver } from '../maven/pom-resolver';
import { formatCoordinates, pomOf, type Coordinates } from '../repository/artifact';
import { libraryDependency, type LibraryDependency } from './gradle-project';

/** What a library brings to a runtime classpath. */
export interface LibraryMetadata {
  readonly dependencies: readonly LibraryDependency[];
  /** False for one that only points to others. */
  readonly hasJar: boolean;
  /** A parent POM that was not found. */
  readonly missing?: Coordinates;
}

/** The parts of Gradle Module Metadata that are read. */
interface Variant {
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly 'available-at'?: { readonly group: string; readonly module: string; readonly version: string };
  readonly dependencies?: readonly VariantDependency[];
  readonly dependencyConstraints?: readonly VariantDependency[];
  readonly files?: readonly unknown[];
}

interface VariantDependency {
  readonly group: string;
  readonly module: string;
  readonly version?: { readonly requires?: string; readonly strictly?: string; readonly prefers?: string };
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly excludes?: readonly { readonly group: string; readonly module: string }[];
  readonly thirdPartyCompatibility?: { readonly artifactSelector?: { readonly classifier?: string } };
}

const CATEGORY = 'org.gradle.category';

/** Reads a library's `.module` file where Gradle has downloaded one, and else its POM. */
export class LibraryCatalog {
  private readonly known = new Map<string, LibraryMetadata | undefined>();

  constructor(
    private readonly reading: BuildReading,
    readonly poms: PomResolver,
  ) {}

  metadataOf(library: Coordinates): LibraryMetadata | undefined {
    const key = formatCoordinates(library);
    if (!this.known.has(key)) this.known.set(key, this.fromModuleFile(library) ?? this.fromPom(library));
    return this.known.get(key);
  }

  private fromModuleFile(library: Coordinates): LibraryMetadata | undefined {
    const file = this.poms.repository.find({ ...pomOf(library), extension: 'module' });
    return file === undefined ? undefined : this.reading.read(file, (text) => parseModuleFile(file, text));
  }

  private fromPom(library: Coordinates): LibraryMetadata | undefined {
    const pom = this.poms.find(library);
    const moved = pom && relocated(libraryDependency(library), pom);
    if (moved) return { dependencies: [moved], hasJar: false };
    if (!pom) return undefined;
    const dependencies = pom.dependencies
      .transitive()
      .filter((dependency) => dependency.scope !== 'system')
      .map((dependency) =>
        libraryDependency(dependency, { ...artifactOf(dependency), exclusions: dependency.exclusions }),
      );
    return { dependencies, hasJar: pom.pom.packaging !== 'pom', missing: pom.lineage.missing };
  }
}

function parseModuleFile(file: string, text: string): LibraryMetadata | undefined {
  try {
    const { variants }: { variants: Variant[] } = JSON.parse(text);
    const variant = variants.find(isForJavaRuntime);
    return variant && metadataOfVariant(variant);
  } catch {
    throw new InputError(file, 'it is not Gradle Module Metadata');
  }
}

function isForJavaRuntime({ attributes = {} }: Variant): boolean {
  const is = (name: string, wanted: string): boolean => (attributes[name] ?? wanted) === wanted;
  return (
    attributes['org.gradle.usage'] === 'java-runtime' &&
    is(CATEGORY, 'library') &&
    is('org.gradle.dependency.bundling', 'external') &&
    is('org.gradle.jvm.environment', 'standard-jvm') &&
    is('org.jetbrains.kotlin.platform.type', 'jvm')
  );
}

function metadataOfVariant(variant: Variant): LibraryMetadata {
  const { dependencies = [], dependencyConstraints = [], files = [], 'available-at': elsewhere } = variant;
  if (elsewhere)
    return { dependencies: [dependencyOf({ ...elsewhere, version: { requires: elsewhere.version } })], hasJar: false };
  const constraints = dependencyConstraints.map((each) => ({ ...dependencyOf(each), role: 'constraint' }) as const);
  return { dependencies: [...dependencies.map(dependencyOf), ...constraints], hasJar: files.length > 0 };
}

function dependencyOf(written: VariantDependency): LibraryDependency {
  const { group, module, version, attributes, excludes = [], thirdPartyCompatibility } = written;
  return libraryDependency(
    {
      group: String(group),
      name: String(module),
      version: String(version?.strictly ?? version?.requires ?? version?.prefers ?? ''),
    },
    {
      role: String(attributes?.[CATEGORY]).endsWith('platform') ? 'platform' : 'library',
      classifier: String(thirdPartyCompatibility?.artifactSelector?.classifier ?? ''),
      exclusions: excludes.map((excluded) => `${excluded.group}:${excluded.module}`),
    },
  );
}
