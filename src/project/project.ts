/** What the build files say, read without running them. */
export interface Project {
  /** Sorted by folder. A folder of sources with no build file is one module. */
  readonly modules: readonly Module[];
  /** Every workspace file that was read to make this; a change to one, or a new build file, means loading again. */
  readonly buildFiles: readonly string[];
}

export interface Module {
  readonly name: string;
  readonly dir: string;
  readonly buildFile?: string;
  readonly main: SourceSet;
  /** Its dependencies include the module's own `main`. */
  readonly test: SourceSet;
  /** Holds `WEB-INF`. */
  readonly webRoot?: string;
  /** From the build file, so known even when no jar is there. */
  readonly bootVersion?: string;
  /** Only the line, such as `6.2`, when it is deduced from Boot's version. */
  readonly frameworkVersion?: string;
  readonly javaVersion?: number;
  /** Whether javac gets `-parameters`; absent when the build does not tell. */
  readonly keepsParameterNames?: boolean;
  /** `-Akey=value` options for annotation processors. */
  readonly processorOptions: Readonly<Record<string, string>>;
  /** The system properties that the build gives its tests; null where the value is not known. */
  readonly testProperties: Readonly<Record<string, string | null>>;
  /** The artifact names of its annotation processors, and of all else that only the build's plugins use. */
  readonly buildLibraries: readonly string[];
  /** Build steps that write sources which are not there yet, such as `openapi-generator-maven-plugin`. */
  readonly pendingGenerators: readonly string[];
  /** The value of `@key@` in a filtered resource. */
  buildProperty(key: string): string | undefined;
}

export interface SourceSet {
  /** Unique in the project. */
  readonly id: string;
  /** Whether or not they exist yet; generated folders only when they do. Kotlin and Groovy roots are among them. */
  readonly sourceRoots: readonly string[];
  readonly resourceRoots: readonly ResourceRoot[];
  /** Transitive, in classpath order. The same object on every call. */
  dependencies(): Dependencies;
}

export interface ResourceRoot {
  readonly dir: string;
  /** `path` is relative to `dir`. */
  includes(path: string): boolean;
  isFiltered(path: string): boolean;
}

export interface Dependencies {
  readonly entries: readonly Dependency[];
  /** Coordinates of jars and POMs that were not found, and build logic that was not understood. Empty when exact. */
  readonly missing: readonly string[];
}

export type Dependency =
  | { readonly kind: 'sources'; readonly sourceSet: SourceSet; readonly atRuntime: boolean }
  | {
      readonly kind: 'binary';
      /** A jar or a class folder. */
      readonly path: string;
      /** `group:artifact:version`, where known. */
      readonly coordinates?: string;
      /** False for what only the compiler sees. */
      readonly atRuntime: boolean;
    };

/** Whether a source file is on the set's class path. */
export function reaches(set: SourceSet, file: string): boolean {
  const holds = ({ sourceRoots }: SourceSet): boolean => sourceRoots.some((dir) => file.startsWith(`${dir}/`));
  return holds(set) || set.dependencies().entries.some((entry) => entry.kind === 'sources' && holds(entry.sourceSet));
}

/** A web module that has this one's classes at run time, and those of a module which this one does not have. */
export function deployerOf({ modules }: Project, module: Module): Module | undefined {
  const packed = ({ main }: Module): SourceSet[] =>
    main
      .dependencies()
      .entries.flatMap((entry) => (entry.kind === 'sources' && entry.atRuntime ? entry.sourceSet : []));
  const own = [module.main, ...packed(module)];
  return modules.find((other) => {
    const sets = other.webRoot === undefined ? [] : packed(other);
    return sets.includes(module.main) && sets.some((set) => !own.includes(set));
  });
}
