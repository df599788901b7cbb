import type { Host } from '../model/host';
import type { Body } from './body';
import type { ClassPath, UnreadSource } from './class-path';
import type { ClassPathEntries } from './class-path-entries';
import type { ClassContainer, ClassOutline, ClassSummary, Method, Resource } from './class-summary';
import { splitPath } from './classfile/archive';
import { isJdkClass } from './known-types/known-types';

/** With the JDK's internal classes, which the table of known types leaves out. */
const JDK_PACKAGE = /^(java|jdk|sun|com\.sun)\./;

/** A class path as it stands between two changes of meaning, so it may remember every answer. */
export class WorkspaceClassPath implements ClassPath {
  readonly containers: readonly ClassContainer[];
  private readonly outlines = new Map<string, readonly ClassOutline[]>();
  private readonly mentions = new Map<string, readonly ClassSummary[]>();
  private readonly subtypes = new Map<string, readonly ClassSummary[]>();
  private readonly resourceHolders = new Map<string, readonly ClassContainer[]>();
  private missingLibraries?: readonly string[];
  private unreadSources?: readonly UnreadSource[];

  constructor(
    private readonly host: Host,
    readonly entries: ClassPathEntries,
  ) {
    this.containers = entries.runtime.containers;
  }

  get missing(): readonly string[] {
    const { missing, libraries } = this.entries;
    return (this.missingLibraries ??= [
      ...missing,
      ...libraries.filter((jar) => jar.isDamaged()).map((jar) => jar.label),
    ]);
  }

  get unread(): readonly UnreadSource[] {
    return (this.unreadSources ??= this.entries.sources.flatMap((container) => container.unread()));
  }

  find(name: string): ClassSummary | undefined {
    return this.entries.compile.containerOf(name)?.find(name);
  }

  isPresent(name: string): boolean | undefined {
    if (this.entries.runtime.containerOf(name)) return this.missing.length > 0 || !this.lacksSupertype(name);
    if (isJdkClass(this.host, name)) return true;
    const simpleName = name.replace(/.*[.$]/, '');
    return this.missing.length > 0 || this.unread.some((source) => source.mentions(simpleName)) ? undefined : false;
  }

  outlinesUnder(packageName: string): readonly ClassOutline[] {
    const known = this.outlines.get(packageName);
    if (known) return known;
    const byName = new Map<string, ClassOutline>();
    for (const container of this.containers) {
      for (const outline of container.outlinesUnder(packageName))
        if (!byName.has(outline.name)) byName.set(outline.name, outline);
    }
    const outlines = [...byName.values()];
    this.outlines.set(packageName, outlines);
    return outlines;
  }

  body(owner: ClassSummary, method: Method): Body | undefined {
    return this.holderOf(owner)?.body(owner, method);
  }

  staticInitializer(owner: ClassSummary): Body | undefined {
    return this.holderOf(owner)?.staticInitializer(owner);
  }

  resources(path: string): readonly Resource[] {
    const [folder] = splitPath(path);
    const holders =
      this.resourceHolders.get(folder) ?? this.containers.filter((each) => each.mayHoldResourcesIn?.(folder) ?? true);
    this.resourceHolders.set(folder, holders);
    return holders.map((container) => container.resource(path)).filter((resource) => resource !== undefined);
  }

  mentioning(identifier: string): readonly ClassSummary[] {
    const found =
      this.mentions.get(identifier) ?? this.entries.sources.flatMap((container) => container.mentioning(identifier));
    this.mentions.set(identifier, found);
    return found;
  }

  subtypesOf(name: string): readonly ClassSummary[] {
    const known = this.subtypes.get(name);
    if (known) return known;
    const found = new Map<string, ClassSummary | undefined>([[name, undefined]]);
    for (const parent of found.keys()) {
      for (const subtype of this.entries.sources.flatMap((container) => container.directSubtypesOf(parent))) {
        if (!found.has(subtype.name)) found.set(subtype.name, subtype);
      }
    }
    const subtypes = [...found.values()].filter((subtype) => subtype !== undefined);
    this.subtypes.set(name, subtypes);
    return subtypes;
  }

  damagedFiles(): readonly UnreadSource[] {
    return this.entries.sources.flatMap((container) => container.damagedFiles());
  }

  /** A library's class that extends one from a dependency which it leaves optional cannot be loaded without that. */
  private lacksSupertype(name: string): boolean {
    const { compile } = this.entries;
    const names = new Set([name]);
    for (const each of names) {
      if (JDK_PACKAGE.test(each)) continue;
      const container = compile.containerOf(each);
      if ((container?.origin ?? 'builtin') === 'builtin' && !isJdkClass(this.host, each)) return true;
      const type = container?.origin === 'library' ? container.find(each) : undefined;
      for (const above of [type?.superclass, ...(type?.interfaces ?? [])]) if (above) names.add(above.name);
    }
    return false;
  }

  private holderOf({ name, container: id }: ClassSummary): ClassContainer | undefined {
    const { compile } = this.entries;
    const first = compile.containerOf(name);
    return first?.id === id ? first : compile.containers.find((container) => container.id === id);
  }
}
