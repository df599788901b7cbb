import type { Context, WrittenName } from './context';
import type { Notice } from './host';
import type { Location } from './location';
import type { Problem } from './problem';

/** One family of containers in one workspace folder. The service drives all of them alike. */
export interface Analyser {
  /** A file or folder was created, changed or deleted, on disk or in an editor. Cheap: the work waits for `analyse`. */
  fileChanged(path: string): void;
  /**
   * Yields a report for each context, then any for what belongs to none. The caller may pause or stop between reports.
   * A report that no change could have affected is the same object as last time.
   */
  analyse(request: AnalysisRequest): Iterable<Report>;
  /** What can be told of an edited or newly opened file at once, ahead of `analyse`. Undefined when that is nothing. */
  preview?(request: AnalysisRequest, file: string): Preview | undefined;
  /** Whether the next analysis is likely to evaluate something that the cache does not hold. It answers quickly. */
  hasWork?(): boolean;
  /** Valid after `analyse` has yielded once or ended. */
  status(): AnalyserStatus;
}

export interface AnalysisRequest extends ContextSettings {
  /** Only this context. */
  readonly context?: string;
  /** Below `contexts`. Properties merge by key and external beans add up. Tests choose their own profiles. */
  readonly defaults?: ContextSettings;
  /** By context name; the request's own profiles and properties win over these. */
  readonly contexts?: Readonly<Record<string, ContextSettings>>;
  /** Jars and class folders that replace discovery in all modules. */
  readonly classpath?: readonly string[];
  /** The same by module folder, as the build itself has resolved them. */
  readonly moduleClasspaths?: Readonly<Record<string, ModuleClasspath>>;
  readonly containers?: readonly CustomContainer[];
  readonly maxDependencies?: number;
  /** Contexts that hold these files come first. */
  readonly openFiles?: readonly string[];
  /** Of the test contexts, only those whose test classes are in `openFiles`. */
  readonly onlyOpenTests?: boolean;
  /** The test contexts are left out if their number times that of the source files is greater. */
  readonly maxTestWork?: number;
  /** A syntax error that hides declarations gets a notice. In an editor such errors come and go with each key. */
  readonly noticeSyntaxErrors?: boolean;
}

export interface ContextSettings {
  /** Absent: what the application's own files say. */
  readonly profiles?: readonly string[];
  readonly properties?: Readonly<Record<string, string>>;
  readonly externalBeans?: readonly ExternalBean[];
}

/** One module's libraries; each list is complete. */
export interface ModuleClasspath {
  readonly compile: readonly string[];
  readonly runtime: readonly string[];
  readonly test: readonly string[];
}

/** A bean that something outside the workspace supplies. */
export interface ExternalBean {
  readonly type: string;
  readonly name?: string;
}

/** A team's own container, by the qualified names of its annotations. */
export interface CustomContainer {
  readonly name: string;
  readonly components: readonly string[];
  readonly injections: readonly string[];
  readonly qualifiers?: readonly string[];
}

export interface Report {
  readonly context?: Context;
  readonly problems: readonly Problem[];
  readonly properties?: readonly PropertyUse[];
}

/** Some of the next analysis's problems, without fixes, and which of the last one's they take the place of. */
export interface Preview {
  readonly problems: readonly Problem[];
  replaces(problem: Problem): boolean;
}

/** A placeholder's key, and the line that supplies its value. */
export interface PropertyUse extends WrittenName {
  readonly value?: string;
  readonly source?: Location;
}

export interface AnalyserStatus {
  /** How many source files it looks after; 0 when the workspace holds nothing of its kind. */
  readonly sourceFiles: number;
  /** How many contexts there are, for progress. */
  readonly contexts: number;
  /** At least this many test contexts were left out by `maxTestWork`. */
  readonly skippedTests?: number;
  /** How often it has evaluated a context since it was made. */
  readonly evaluations: number;
  /** Every profile and profile group that the workspace names. */
  readonly profiles: readonly string[];
  /** Libraries that the build names and the machine lacks. */
  readonly missingLibraries: readonly string[];
  readonly notices: readonly Notice[];
}

/** What an analyser is made with. */
export interface WorkspaceFolder {
  readonly root: string;
  isExcluded(path: string): boolean;
}
