import { formatCoordinates, isExcluded, type Artifact } from '../repository/artifact';
import { pickVersion } from '../repository/local-repository';
import { isDynamic, satisfies } from '../repository/version';
import { artifactOf, managementKey, type PomDependency } from './dependency-list';
import type { EffectivePom } from './effective-pom';
import type { PomResolver } from './pom-resolver';

/** A library or module that won its place on a module's classpath. */
export interface ResolvedDependency {
  readonly artifact: Artifact;
  readonly scope: string;
  readonly systemPath: string;
  /** Absent if it was not found, and in system scope. */
  readonly pom?: EffectivePom;
}

interface Node extends ResolvedDependency {
  scope: string;
  /** Those of the whole path to it. */
  readonly exclusions: readonly string[];
  readonly children: Node[];
  readonly isDirect: boolean;
  readonly isFollowed: boolean;
}

/** A node asks for a library, whether or not this request wins. */
interface Request {
  readonly from: Node;
  readonly key: string;
  readonly scope: string;
  readonly isScopeManaged: boolean;
}

const WIDEST_FIRST = ['system', 'compile', 'runtime', 'provided', 'test'];
/** These archives hold their dependencies, so those are not followed. */
const SELF_CONTAINED = ['war', 'ear', 'rar', 'par'];
const MAX_RELOCATIONS = 8;

/** A module's dependencies of all scopes in classpath order, as Maven Resolver's `ConflictResolver` leaves them. */
export function resolveDependencies(module: EffectivePom, resolver: PomResolver): ResolvedDependency[] {
  const ranges = new Map<string, string[]>();
  const tree = new DependencyTree(module, resolver, ranges);
  // A range is binding, so a nearer version outside it must give way; which ranges there are is known only now.
  const retried = tree.breaksRange() ? new DependencyTree(module, resolver, ranges) : tree;
  return (retried.meetsAllRequests() ? retried : tree).inClasspathOrder();
}

/** Grows breadth first, so that the nearest request for a library is the first. */
class DependencyTree {
  private readonly winners = new Map<string, Node>();
  private readonly direct: Node[] = [];
  private readonly requests: Request[] = [];
  private readonly knownRanges: ReadonlyMap<string, readonly string[]>;

  constructor(
    private readonly module: EffectivePom,
    private readonly resolver: PomResolver,
    private readonly ranges: Map<string, string[]>,
  ) {
    this.knownRanges = new Map(ranges);
    for (const dependency of module.dependencies.all()) this.add(dependency);
    for (const node of this.winners.values()) {
      if (!node.pom || !node.isFollowed) continue;
      for (const dependency of node.pom.dependencies.transitive()) this.add(dependency, node);
    }
    this.widenScopes();
  }

  breaksRange(): boolean {
    return [...this.ranges].some(([key, ranges]) => {
      const version = this.winners.get(key)?.artifact.version ?? '';
      return !isDynamic(version) && !ranges.every((range) => satisfies(version, range));
    });
  }

  meetsAllRequests(): boolean {
    return this.requests.every(({ key }) => this.winners.has(key));
  }

  inClasspathOrder(): Node[] {
    const ordered: Node[] = [];
    const pending = this.direct.toReversed();
    for (let node; (node = pending.pop());) {
      ordered.push(node);
      for (const child of node.children.toReversed()) pending.push(child);
    }
    return ordered;
  }

  private add(declared: PomDependency, from?: Node, relocations = 0): void {
    if (from && isExcluded(from.exclusions, declared)) return;
    const managed = this.module.dependencies.managed(declared);
    const overriding = from && managed;
    const scope = overriding?.scope || declared.scope || 'compile';
    const version = overriding?.version || declared.version;
    const key = conflictKey(declared);
    const isRange = isDynamic(version);
    if (isRange) this.ranges.set(key, [...(this.ranges.get(key) ?? []), version]);
    if (!this.winners.has(key) && (isRange || this.fitsRanges(key, version))) {
      const wanted = artifactOf(declared, version);
      const artifact = isRange ? { ...wanted, version: this.versionInRange(key, wanted) } : wanted;
      const pom = scope === 'system' ? undefined : this.resolver.find(artifact, this.module.pom.file);
      const moved =
        pom?.pom.relocation && relocations < MAX_RELOCATIONS ? relocated({ ...declared, ...artifact }, pom) : undefined;
      if (moved) {
        const movedKey = managementKey(moved.group, moved.name, moved.type, moved.classifier);
        return this.add({ ...moved, key: movedKey }, from, relocations + 1);
      }
      if (pom === this.module && artifact.classifier === '') return;
      const node: Node = {
        artifact,
        pom,
        scope: from ? 'test' : scope,
        systemPath: overriding?.systemPath || declared.systemPath,
        exclusions: (from?.exclusions ?? []).concat(declared.exclusions, managed?.exclusions ?? []),
        children: [],
        isDirect: !from,
        // A library's own native parts share its POM, and so add nothing to what it asks for.
        isFollowed: pom !== from?.pom && !SELF_CONTAINED.includes(artifact.extension),
      };
      this.winners.set(key, node);
      (from?.children ?? this.direct).push(node);
    }
    if (from) this.requests.push({ from, key, scope, isScopeManaged: Boolean(overriding?.scope) });
  }

  private fitsRanges(key: string, version: string): boolean {
    return this.knownRanges.get(key)?.every((range) => satisfies(version, range)) ?? true;
  }

  private versionInRange(key: string, wanted: Artifact): string {
    const choices = [wanted.version, ...(this.knownRanges.get(key) ?? [])].flatMap(
      (version) => pickVersion(this.resolver.repository, { ...wanted, version }) ?? [],
    );
    return choices.find((version) => this.fitsRanges(key, version)) ?? choices[0] ?? wanted.version;
  }

  /** As `JavaScopeSelector`: a direct dependency keeps its scope, and any other takes the widest that is asked for. */
  private widenScopes(): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const { from, key, scope, isScopeManaged } of this.requests) {
        const to = this.winners.get(key);
        const asked = isScopeManaged ? scope : deriveScope(from.scope, scope);
        if (!to || to.isDirect || WIDEST_FIRST.indexOf(asked) >= WIDEST_FIRST.indexOf(to.scope)) continue;
        to.scope = asked;
        changed = true;
      }
    }
  }
}

/** Where a library's POM says that it has moved to. */
export function relocated<T extends Omit<Artifact, 'extension'>>(library: T, pom: EffectivePom): T | undefined {
  const { relocation } = pom.pom;
  if (!relocation) return undefined;
  const moved = {
    ...library,
    group: pom.interpolate(relocation.group || library.group),
    name: pom.interpolate(relocation.name || library.name),
    version: pom.interpolate(relocation.version || library.version),
  };
  return formatCoordinates(moved) === formatCoordinates(library) ? undefined : moved;
}

function conflictKey(dependency: PomDependency): string {
  if (dependency.type === 'jar') return dependency.key;
  const { group, name, extension, classifier } = artifactOf(dependency);
  return managementKey(group, name, extension, classifier);
}

/** As `JavaScopeDeriver`. */
function deriveScope(parent: string, child: string): string {
  if (child === 'system' || parent === 'compile') return child;
  return parent === 'system' ? 'provided' : parent;
}
