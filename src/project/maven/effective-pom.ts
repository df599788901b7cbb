import { parentOf, resolvePath } from '../paths';
import type { Coordinates } from '../repository/artifact';
import { childText } from '../xml-document';
import { EffectiveDependencies } from './effective-dependencies';
import { POM_LIMITS, type Pom, type PomSection } from './pom';
import { activeProfiles, type ActivationContext } from './profile-activation';

const PLACEHOLDER = /\$\{([^${}]+)\}/g;
const BUILD_FOLDERS = new Map(
  Object.entries({
    directory: 'target',
    outputDirectory: '${project.build.directory}/classes',
    sourceDirectory: 'src/main/java',
    testSourceDirectory: 'src/test/java',
  }),
);
const MODEL_VALUES = new Map<string, (of: EffectivePom) => string | undefined>([
  ['groupId', ({ pom }) => pom.group ?? pom.parent?.group],
  ['artifactId', ({ pom }) => pom.name],
  ['version', ({ pom }) => pom.version ?? pom.parent?.version],
  ['packaging', ({ pom }) => pom.packaging],
  ['name', ({ pom }) => pom.title?.text.trim() ?? pom.name],
  ['description', ({ lineage }) => lineage.poms.find(({ description }) => description)?.description?.text.trim()],
  ['basedir', ({ dir }) => dir],
  ['parent.groupId', ({ pom }) => pom.parent?.group],
  ['parent.artifactId', ({ pom }) => pom.parent?.name],
  ['parent.version', ({ pom }) => pom.parent?.version],
  ['parent.basedir', ({ lineage }) => lineage.poms[1] && parentOf(lineage.poms[1].file)],
]);

/** A POM and its parents, nearest first. */
export interface Lineage {
  readonly poms: readonly [Pom, ...Pom[]];
  /** A parent that was not found, or that closes a cycle. */
  readonly missing?: Coordinates;
}

/** A POM with its parents, active profiles, placeholders and imports applied, as by Maven's `DefaultModelBuilder`. */
export class EffectivePom {
  readonly pom: Pom;
  /** For each POM of the lineage, nearest first: itself, then its active profiles. */
  readonly layers: readonly (readonly PomSection[])[];
  /** All sections, the one that wins first. */
  readonly sections: readonly PomSection[];
  readonly dependencies: EffectiveDependencies;
  private readonly values = new Map<string, string | undefined>();
  private nesting = 0;

  constructor(
    readonly lineage: Lineage,
    private readonly context: ActivationContext,
    findBom: (coordinates: Coordinates) => EffectivePom | undefined,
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
    this.dependencies = new EffectiveDependencies(this, findBom);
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
    const declared = this.sections.flatMap(({ properties }) => properties.names());
    return [...new Set([...declared, ...this.overrides.keys()])];
  }

  private writtenValue(key: string): string | undefined {
    const { systemProperties } = this.context.invocation;
    const modelPath = /^(?:project|pom)\.(.+)/.exec(key)?.[1];
    return (
      (modelPath === undefined ? undefined : this.modelValue(modelPath)) ??
      this.overrides.get(key) ??
      this.declaredValue(key) ??
      systemProperties.get(key) ??
      this.modelValue(key)
    );
  }

  private declaredValue(key: string): string | undefined {
    for (const { properties } of this.sections) {
      const value = properties.get(key);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  private modelValue(path: string): string | undefined {
    return path.startsWith('build.') ? this.buildValue(path.slice('build.'.length)) : MODEL_VALUES.get(path)?.(this);
  }

  private buildValue(name: string): string | undefined {
    const written = this.sections.map(({ build }) => childText(build, name)).find(Boolean);
    if (name === 'finalName') return written ?? '${project.artifactId}-${project.version}';
    const folder = BUILD_FOLDERS.get(name);
    if (folder === undefined || this.dir === undefined) return written;
    return resolvePath(this.dir, this.interpolate(written ?? folder));
  }
}
