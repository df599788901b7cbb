import { packageOf, type ClassContainer } from './class-summary';

/** Which libraries hold each package. All class paths of a workspace share it, so a jar is entered once. */
export class PackageIndex {
  private readonly holders = new Map<string, ClassContainer[]>();
  private readonly entered = new Set<ClassContainer>();

  enter(container: ClassContainer): void {
    if (this.entered.has(container)) return;
    this.entered.add(container);
    for (const name of container.packages?.() ?? []) {
      const holders = this.holders.get(name);
      if (holders) holders.push(container);
      else this.holders.set(name, [container]);
    }
  }

  holdersOf(packageName: string): readonly ClassContainer[] {
    return this.holders.get(packageName) ?? [];
  }
}

/** Finds the first of many containers that holds a class, without asking those that lack its package. */
export class ClassIndex {
  private ranks?: ReadonlyMap<ClassContainer, number>;
  private readonly unindexed: readonly ClassContainer[];
  private readonly byPackage = new Map<string, readonly ClassContainer[]>();
  private readonly found = new Map<string, ClassContainer | null>();

  constructor(
    readonly containers: readonly ClassContainer[],
    private readonly packages: PackageIndex,
  ) {
    this.unindexed = containers.filter((container) => !container.packages);
  }

  containerOf(name: string): ClassContainer | undefined {
    let container = this.found.get(name);
    if (container === undefined) {
      container = this.candidatesFor(packageOf(name)).find((candidate) => candidate.has(name)) ?? null;
      this.found.set(name, container);
    }
    return container ?? undefined;
  }

  /** For when these workspace classes have appeared or gone. */
  forget(names: Iterable<string>): void {
    for (const name of names) this.found.delete(name);
  }

  private candidatesFor(packageName: string): readonly ClassContainer[] {
    const known = this.byPackage.get(packageName);
    if (known) return known;
    const ranks = (this.ranks ??= this.rankContainers());
    const holders = this.packages.holdersOf(packageName).filter((container) => ranks.has(container));
    const rank = (container: ClassContainer): number => ranks.get(container) ?? 0;
    const candidates =
      holders.length > 0 ? [...this.unindexed, ...holders].sort((a, b) => rank(a) - rank(b)) : this.unindexed;
    this.byPackage.set(packageName, candidates);
    return candidates;
  }

  private rankContainers(): Map<ClassContainer, number> {
    for (const container of this.containers) this.packages.enter(container);
    return new Map(this.containers.map((container, rank) => [container, rank]));
  }
}
