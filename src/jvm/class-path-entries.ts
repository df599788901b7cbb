import type { Host } from '../model/host';
import type { Dependency, SourceSet } from '../project/project';
import { ClassIndex, type PackageIndex } from './class-index';
import type { ClassContainer } from './class-summary';
import type { BinaryContainer } from './classfile/binary-container';
import { knownTypes } from './known-types/known-types';
import type { SourceSetContainer } from './source/source-set-container';

/** The containers that one source set reaches. They stay the same until the build or a library changes. */
export interface ClassPathEntries {
  readonly override: readonly string[] | undefined;
  /** What the compiler sees, and last the table of well-known types. */
  readonly compile: ClassIndex;
  readonly runtime: ClassIndex;
  /** Those at run time, the set's own first. */
  readonly sources: readonly SourceSetContainer[];
  readonly libraries: readonly BinaryContainer[];
  readonly missing: readonly string[];
}

export interface ContainerSupply {
  readonly host: Host;
  readonly packages: PackageIndex;
  sources(set: SourceSet): SourceSetContainer;
  library(path: string): BinaryContainer;
}

/** `override` stands in for the libraries that the build names. */
export function openEntries(
  set: SourceSet,
  override: readonly string[] | undefined,
  supply: ContainerSupply,
): ClassPathEntries {
  const { entries, missing } = set.dependencies();
  const dependencies: Dependency[] = [
    { kind: 'sources', sourceSet: set, atRuntime: true },
    ...entries.filter((entry) => !override || entry.kind === 'sources'),
    ...(override ?? []).map((path): Dependency => ({ kind: 'binary', path, atRuntime: true })),
  ];
  const compile = new Set<ClassContainer>();
  const runtime = new Set<ClassContainer>();
  const sources = new Set<SourceSetContainer>();
  const libraries = new Set<BinaryContainer>();
  const add = <Container extends ClassContainer>(
    container: Container,
    atRuntime: boolean,
    kind: Set<Container>,
  ): void => {
    compile.add(container);
    if (atRuntime) runtime.add(container);
    if (atRuntime) kind.add(container);
  };
  for (const entry of dependencies) {
    if (entry.kind === 'sources') add(supply.sources(entry.sourceSet), entry.atRuntime, sources);
    else add(supply.library(entry.path), entry.atRuntime, libraries);
  }
  return {
    override,
    compile: new ClassIndex([...compile, knownTypes(supply.host)], supply.packages),
    runtime: new ClassIndex([...runtime], supply.packages),
    sources: [...sources],
    libraries: [...libraries],
    missing: override ? [] : missing,
  };
}
