import type { ResourceDescription } from '../module-description';
import type { Artifact, Coordinates } from '../repository/artifact';
import type { Value } from './script/values';

/** A dependency as a script, or a library's metadata, declares it. */
export type Declared =
  | LibraryDependency
  | {
      readonly kind: 'project';
      readonly path: string;
      readonly part: 'main' | 'testFixtures' | 'test';
      readonly exclusions: readonly string[];
    }
  /** A jar, a class folder, or with `isTree` a folder of jars. */
  | { readonly kind: 'file'; readonly path: string; readonly isTree: boolean }
  /** `what` says where it is written. */
  | { readonly kind: 'unknown'; readonly what: string };

export interface LibraryDependency extends Artifact {
  readonly kind: 'library';
  /** A platform and a constraint only bear on the versions of what others ask for. */
  readonly role: 'library' | 'platform' | 'constraint';
  /** `strictly`, `force` or `enforcedPlatform`: it beats a higher version. */
  readonly isForced: boolean;
  readonly exclusions: readonly string[];
}

export interface Configuration {
  readonly dependencies: Declared[];
  readonly exclusions: string[];
  readonly extended: string[];
}

export interface SourceSetLayout {
  sources: string[];
  resources: ResourceDescription[];
}

/** How the Java, War and Boot plugins build their configurations from one another. */
const STANDARD_HIERARCHY: Readonly<Record<string, readonly string[]>> = {
  implementation: ['api', 'compile', 'providedCompile'],
  runtimeOnly: ['runtime', 'providedRuntime'],
  compileClasspath: ['implementation', 'compileOnly', 'compileOnlyApi'],
  runtimeElements: ['implementation', 'runtimeOnly'],
  runtimeClasspath: ['runtimeElements', 'developmentOnly', 'testAndDevelopmentOnly'],
  testImplementation: ['implementation', 'testCompile', 'testAndDevelopmentOnly'],
  testCompileClasspath: ['testImplementation', 'testCompileOnly'],
  testRuntimeClasspath: ['testImplementation', 'runtimeOnly', 'testRuntimeOnly', 'testRuntime'],
  testFixturesRuntimeClasspath: ['testFixturesApi', 'testFixturesImplementation', 'testFixturesRuntimeOnly'],
  testFixturesCompileClasspath: ['testFixturesRuntimeClasspath', 'testFixturesCompileOnly'],
};

/** Its exclusions count for every configuration. */
export const ALL_CONFIGURATIONS = '';

/** What the scripts of a build have said about one of its projects. */
export class GradleProject {
  readonly properties = new Map<string, Value>();
  /** By id, with the version where one is known. */
  readonly plugins = new Map<string, string | undefined>();
  /** What Spring's dependency-management plugin imports and fixes. */
  readonly boms: Coordinates[] = [];
  readonly managedVersions = new Map<string, string>();
  readonly forcedVersions = new Map<string, string>();
  readonly compilerArguments: string[] = [];
  readonly testProperties = new Map<string, string | null>();
  /** The folders of `flatDir` repositories. */
  readonly jarFolders: string[] = [];
  /** Build logic that was not followed, and may change the classpath. */
  readonly unknowns: string[] = [];
  /** The values of `@key@`, if resources are filtered. */
  filterTokens?: Record<string, string>;
  webRoot?: string;
  buildFile?: string;
  private readonly configurations = new Map<string, Configuration>();
  private readonly layouts = new Map<string, SourceSetLayout>();

  constructor(
    /** Such as `:services:billing`. */
    readonly path: string,
    public name: string,
    public dir: string,
    readonly parent?: GradleProject,
  ) {}

  configuration(name: string): Configuration {
    let configuration = this.configurations.get(name);
    if (!configuration) {
      const extended = Object.hasOwn(STANDARD_HIERARCHY, name) ? (STANDARD_HIERARCHY[name] ?? []) : [];
      this.configurations.set(name, (configuration = { dependencies: [], exclusions: [], extended: [...extended] }));
    }
    return configuration;
  }

  /** A configuration with all that it extends. */
  resolvable(name: string): Omit<Configuration, 'extended'> {
    const names = new Set([ALL_CONFIGURATIONS, name]);
    for (const each of names) for (const extended of this.configuration(each).extended) names.add(extended);
    const all = [...names].map((each) => this.configuration(each));
    return {
      dependencies: all.flatMap(({ dependencies }) => dependencies),
      exclusions: all.flatMap(({ exclusions }) => exclusions),
    };
  }

  layout(sourceSet: string): SourceSetLayout {
    let layout = this.layouts.get(sourceSet);
    if (!layout) {
      layout = { sources: [`src/${sourceSet}/java`], resources: [{ dir: `src/${sourceSet}/resources` }] };
      this.layouts.set(sourceSet, layout);
    }
    return layout;
  }

  /** Itself, then the projects above it, whose properties it inherits. */
  lineage(): GradleProject[] {
    const lineage: GradleProject[] = [this];
    for (let above = this.parent; above; above = above.parent) lineage.push(above);
    return lineage;
  }
}

export function libraryDependency(
  coordinates: Coordinates,
  details: Partial<LibraryDependency> = {},
): LibraryDependency {
  const { group, name, version } = coordinates;
  const plain = { classifier: '', extension: 'jar', isForced: false, exclusions: [] };
  return { kind: 'library', role: 'library', group, name, version, ...plain, ...details };
}
