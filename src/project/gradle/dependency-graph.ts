import type { EffectivePom } from '../maven/effective-pom';
import { formatCoordinates, isExcluded, type Artifact } from '../repository/artifact';
import { pickVersion } from '../repository/local-repository';
import { highest, isDynamic, satisfies } from '../repository/version';
import type { GradleBuild } from './gradle-build';
import type { Declared, GradleProject, LibraryDependency } from './gradle-project';
import type { LibraryCatalog } from './library-metadata';
import { entryIn, missingPartsOf, type ManagedVersions } from './managed-versions';

type ProjectPart = Extract<Declared, { kind: 'project' }>['part'];

export type Resolved =
  | { readonly kind: 'library'; readonly artifact: Artifact }
  | { readonly kind: 'project'; readonly project: GradleProject; readonly part: ProjectPart }
  | Extract<Declared, { kind: 'file' }>;

export interface Resolution {
  /** Breadth first, which is close to Gradle's order. */
  readonly entries: readonly Resolved[];
  readonly missing: readonly string[];
}

export interface GraphContext {
  readonly build: GradleBuild;
  readonly libraries: LibraryCatalog;
  versionsOf(project: GradleProject): ManagedVersions;
}

interface Edge {
  readonly declared: Declared;
  /** The project whose script declares it, if one does. */
  readonly owner?: GradleProject;
  /** Those of the path to it. */
  readonly exclusions: readonly string[];
}

const CONSUMED: Readonly<Record<ProjectPart, string>> = {
  main: 'runtimeElements',
  testFixtures: 'testFixturesRuntimeClasspath',
  test: 'testRuntimeClasspath',
};
const MOST_ROUNDS = 20;

/** Gradle's resolution: the highest version that anything in the graph asks for wins, which may change the graph. */
export function resolveConfiguration(context: GraphContext, project: GradleProject, configuration: string): Resolution {
  let walk = new GraphWalk(context, project, configuration, new Map());
  for (let round = 1; round < MOST_ROUNDS; round++) {
    const selected = walk.selectVersions();
    if (walk.hasUsed(selected)) break;
    walk = new GraphWalk(context, project, configuration, selected);
  }
  return { entries: [...walk.entries.values()], missing: [...walk.missing] };
}

/** One walk of the graph, with the versions that the walk before it selected. */
class GraphWalk {
  readonly entries = new Map<string, Resolved>();
  readonly missing = new Set<string>();
  private readonly pending: Edge[];
  private readonly requests = new Map<
    string,
    { readonly library: LibraryDependency; readonly owner?: GradleProject }[]
  >();
  private readonly platforms = new Map<EffectivePom, { readonly isForced: boolean }>();
  private readonly used = new Map<string, string>();
  /** For each node, what every path to it so far excludes. Only that is left out. */
  private readonly excludedBelow = new Map<string, readonly string[]>();

  constructor(
    private readonly context: GraphContext,
    private readonly project: GradleProject,
    configuration: string,
    private readonly selected: ReadonlyMap<string, string>,
  ) {
    const { dependencies, exclusions } = project.resolvable(configuration);
    this.noteGapsOf(project);
    this.pending = dependencies.map((declared) => ({ declared, owner: project, exclusions }));
    for (const edge of this.pending) this.follow(edge);
  }

  selectVersions(): Map<string, string> {
    return new Map([...this.used.keys()].map((key) => [key, this.select(key)]));
  }

  hasUsed(versions: ReadonlyMap<string, string>): boolean {
    return [...versions].every(([key, version]) => this.used.get(key) === version);
  }

  private follow(edge: Edge): void {
    const { declared } = edge;
    if (declared.kind === 'unknown') this.missing.add(declared.what);
    else if (declared.kind === 'file') this.entries.set(declared.path, declared);
    else if (declared.kind === 'project') this.followProject(declared, edge);
    else if (!isExcluded(edge.exclusions, declared)) this.followLibrary(declared, edge);
  }

  private followProject({ path, part, exclusions }: Extract<Declared, { kind: 'project' }>, edge: Edge): void {
    const project = this.context.build.find(path, edge.owner ?? this.project);
    if (!project) return void this.missing.add(`the project ${path}`);
    const key = `${project.path} ${part}`;
    this.entries.set(key, { kind: 'project', project, part });
    this.noteGapsOf(project);
    const consumed = project.resolvable(CONSUMED[part]);
    const own: Declared[] =
      part === 'main' ? [] : [{ kind: 'project', path: project.path, part: 'main', exclusions: [] }];
    this.descend(
      key,
      [...own, ...consumed.dependencies],
      [...edge.exclusions, ...exclusions, ...consumed.exclusions],
      project,
    );
  }

  private followLibrary(library: LibraryDependency, { owner, exclusions }: Edge): void {
    const key = `${library.group}:${library.name}`;
    this.requests.set(key, [...(this.requests.get(key) ?? []), { library, owner }]);
    if (library.role === 'constraint') return;
    const version = this.used.get(key) ?? this.selected.get(key) ?? this.select(key);
    const artifact = { ...library, version };
    this.used.set(key, version);
    if (library.role === 'platform') return this.addPlatform(artifact, owner);
    const metadata = this.context.libraries.metadataOf(artifact);
    const gap = metadata ? metadata.missing : artifact;
    if (gap) this.missing.add(formatCoordinates(gap));
    if (library.extension === 'jar' && (metadata?.hasJar !== false || library.classifier !== '')) {
      this.entries.set(`${key}:${library.classifier}`, { kind: 'library', artifact });
    }
    const managed = this.context.versionsOf(this.project).exclusionsOf(library);
    this.descend(key, metadata?.dependencies ?? [], [...exclusions, ...library.exclusions, ...managed]);
  }

  /** Without a platform that only a library names, versions may be too low, and then their jars are found missing. */
  private addPlatform(platform: LibraryDependency, owner: GradleProject | undefined): void {
    const bom = this.context.libraries.poms.find(platform);
    if (bom) this.platforms.set(bom, { isForced: platform.isForced || this.platforms.get(bom)?.isForced === true });
    if (owner) for (const gap of missingPartsOf(bom, platform)) this.missing.add(gap);
  }

  private descend(
    key: string,
    dependencies: readonly Declared[],
    excluded: readonly string[],
    owner?: GradleProject,
  ): void {
    const before = this.excludedBelow.get(key);
    const exclusions = before ? commonExclusions(before, excluded) : [...new Set(excluded)];
    if (before?.every((rule) => exclusions.includes(rule))) return;
    this.excludedBelow.set(key, exclusions);
    for (const declared of dependencies) this.pending.push({ declared, owner, exclusions });
  }

  private select(key: string): string {
    const requests = this.requests.get(key) ?? [];
    const library = requests[0]?.library;
    if (!library) return '';
    const { context, project } = this;
    const platforms = [...this.platforms].map(([bom, { isForced }]) => ({
      version: entryIn(bom, library)?.version,
      isForced,
    }));
    const asked = [...requests.map((request) => request.library), ...platforms].filter(({ version }) => version);
    const versions = context.versionsOf(project);
    // The dependency-management plugin leaves alone a version that the project's own script gives.
    const direct = requests.find(
      (each) => each.owner === project && each.library.version && !isDynamic(each.library.version),
    );
    const managed = versions.managed(library);
    const fixed =
      versions.forced(library) ??
      asked.find(({ isForced }) => isForced)?.version ??
      (managed && (direct?.library.version ?? managed));
    const inherited = (): string[] =>
      requests.flatMap(({ owner }) => (owner && context.versionsOf(owner).managed(library)) ?? []);
    const wanted = fixed ? [fixed] : asked.flatMap(({ version }) => version ?? []);
    return this.highestOf(library, wanted.length > 0 ? wanted : inherited());
  }

  /** A range gives way to a plain version that lies in it. */
  private highestOf(library: LibraryDependency, wanted: readonly string[]): string {
    const plain = highest(wanted.filter((version) => !isDynamic(version)));
    const ranges = wanted.filter((version) => isDynamic(version) && !(plain && satisfies(plain, version)));
    const picked = ranges.flatMap(
      (version) => pickVersion(this.context.libraries.poms.repository, { ...library, version }) ?? [],
    );
    return highest([...picked, ...(plain ? [plain] : [])]) ?? ranges[0] ?? '';
  }

  private noteGapsOf(project: GradleProject): void {
    for (const gap of [...project.unknowns, ...this.context.versionsOf(project).missing]) this.missing.add(gap);
  }
}

function commonExclusions(a: readonly string[], b: readonly string[]): string[] {
  const coveredBy = (rules: readonly string[]) => (rule: string) => {
    const [group = '', name = ''] = rule.split(':');
    return isExcluded(rules, { group, name });
  };
  return [...new Set([...a.filter(coveredBy(b)), ...b.filter(coveredBy(a))])];
}
