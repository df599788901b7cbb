import type { Body } from './body';
import type { ClassContainer, ClassOutline, ClassSummary, Method, Resource } from './class-summary';

/** Finds classes by name. */
export interface ClassLookup {
  /** Anything the compiler would see, then the table of well-known types. */
  find(name: string): ClassSummary | undefined;
}

/** All that one source set can reach: its own classes, its modules', its jars' and the JDK's. */
export interface ClassPath extends ClassLookup {
  /** What is there at run time, in classpath order, without the table of well-known types. */
  readonly containers: readonly ClassContainer[];
  /** Libraries that were not found. While there are any, absence of a library class proves nothing. */
  readonly missing: readonly string[];
  /** Kotlin, Groovy and unreadable sources on this path: they may define anything that they name. */
  readonly unread: readonly UnreadSource[];
  /** Whether the class can be loaded at run time, the JDK's included; undefined if a missing library might hold it. */
  isPresent(name: string): boolean | undefined;
  /** Over all `containers`; the first of two with one name wins. */
  outlinesUnder(packageName: string): readonly ClassOutline[];
  body(owner: ClassSummary, method: Method): Body | undefined;
  staticInitializer(owner: ClassSummary): Body | undefined;
  /** Every resource with this path, in classpath order. */
  resources(path: string): readonly Resource[];
  /** `SourceContainer.mentioning` over its source sets. */
  mentioning(identifier: string): readonly ClassSummary[];
  /** The workspace classes that extend or implement a class, directly or through other workspace classes. */
  subtypesOf(name: string): readonly ClassSummary[];
  /** Workspace files with a syntax error among their declarations, as far as they have been read. */
  damagedFiles(): readonly UnreadSource[];
}

export interface UnreadSource {
  readonly file: string;
  /** Whether it holds this identifier; true when it cannot be read at all. */
  mentions(identifier: string): boolean;
}
