import type { ClassLookup, ClassPath } from './class-path';
import type { ClassSummary, Resource } from './class-summary';

/** An answer, with what it was worked out from. */
interface Entry {
  answer: unknown;
  /** The workspace classes that were looked at. */
  readonly read: Set<ClassSummary>;
  /** It rests on a search or a resource, which any edit may change. */
  searched: boolean;
  /** The last generation in which it was known to hold. */
  generation: number;
}

/** A question's answers. Those about a class or member go when an edit replaces that. */
interface Answers {
  readonly byObject: WeakMap<object, Entry>;
  readonly byValue: Map<unknown, Entry>;
}

/**
 * Remembers what has been worked out about one source set's classes, from one class path to the next. An edit that
 * leaves every class's header and every annotation type as it was outdates only the answers that read the edited class.
 */
export class ClassMemory implements ClassLookup {
  /** The current class path, seen through this memory. A new object after each `renew`. */
  classPath: ClassPath;
  private readonly found = new Map<string, ClassSummary | null>();
  private readonly questions = new Map<unknown, Answers>();
  private generation = 0;
  private pending?: Entry;

  constructor(private base: ClassPath) {
    this.classPath = this.observed(base);
  }

  find(name: string): ClassSummary | undefined {
    let type = this.found.get(name);
    if (type === undefined) this.found.set(name, (type = this.base.find(name) ?? null));
    if (type?.origin === 'workspace') this.pending?.read.add(type);
    return type ?? undefined;
  }

  /** Moves on to the next class path. False when too much has changed, and the memory must be dropped. */
  renew(base: ClassPath): boolean {
    const { containers } = this.base;
    if (
      containers.length !== base.containers.length ||
      containers.some((each, index) => each !== base.containers[index])
    )
      return false;
    const replaced: ClassSummary[] = [];
    for (const [name, old] of this.found) {
      const now = base.find(name) ?? null;
      if (now === old) continue;
      if (!now || !old || old.kind === 'annotation' || headerOf(old) !== headerOf(now)) return false;
      replaced.push(now);
    }
    for (const type of replaced) this.found.set(type.name, type);
    this.base = base;
    this.classPath = this.observed(base);
    this.generation++;
    return true;
  }

  /** `compute` must depend on nothing but `key` and the class path; `question` tells its answers from others'. */
  recall<Answer>(question: unknown, key: unknown, compute: () => Answer): Answer {
    let answers = this.questions.get(question);
    if (!answers) this.questions.set(question, (answers = { byObject: new WeakMap(), byValue: new Map() }));
    const isObject = typeof key === 'object' && key !== null;
    let entry = isObject ? answers.byObject.get(key) : answers.byValue.get(key);
    if (!entry || !this.holds(entry)) {
      entry = this.work(compute);
      if (isObject) answers.byObject.set(key, entry);
      else answers.byValue.set(key, entry);
    }
    if (this.pending) {
      for (const type of entry.read) this.pending.read.add(type);
      this.pending.searched ||= entry.searched;
    }
    // One question always has one type of answer.
    return entry.answer as Answer;
  }

  private holds(entry: Entry): boolean {
    if (entry.generation === this.generation) return true;
    if (entry.searched) return false;
    for (const type of entry.read) if (this.found.get(type.name) !== type) return false;
    entry.generation = this.generation;
    return true;
  }

  private work(compute: () => unknown): Entry {
    const outer = this.pending;
    const entry: Entry = { answer: undefined, read: new Set(), searched: false, generation: this.generation };
    this.pending = entry;
    try {
      entry.answer = compute();
      return entry;
    } finally {
      this.pending = outer;
    }
  }

  private observed(base: ClassPath): ClassPath {
    const searching = <Result>(result: Result): Result => {
      if (this.pending) this.pending.searched = true;
      return result;
    };
    const resources = new Map<string, readonly Resource[]>();
    const resourcesAt = (path: string): readonly Resource[] =>
      resources.get(path) ?? resources.set(path, base.resources(path)).get(path) ?? [];
    return {
      containers: base.containers,
      get missing() {
        return base.missing;
      },
      get unread() {
        return searching(base.unread);
      },
      find: (name) => this.find(name),
      isPresent: (name) => searching(base.isPresent(name)),
      outlinesUnder: (packageName) => searching(base.outlinesUnder(packageName)),
      body: (owner, method) => base.body(this.find(owner.name) === owner ? owner : searching(owner), method),
      staticInitializer: (owner) => base.staticInitializer(this.find(owner.name) === owner ? owner : searching(owner)),
      resources: (path) => searching(resourcesAt(path)),
      mentioning: (identifier) => searching(base.mentioning(identifier)),
      subtypesOf: (name) => searching(base.subtypesOf(name)),
      damagedFiles: () => searching(base.damagedFiles()),
    };
  }
}

function headerOf({ kind, origin, typeParameters, superclass, interfaces }: ClassSummary): string {
  return JSON.stringify([kind, origin, typeParameters, superclass, interfaces]);
}
