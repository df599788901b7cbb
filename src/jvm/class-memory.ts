import type { ClassLookup, ClassPath } from './class-path';
import type { ClassSummary } from './class-summary';
import { Hierarchy } from './types/hierarchy';

/** One thing that was read from the class path, and that an edit may change. */
export interface Fact {
  /** The last generation in which it changed. */
  changedIn: number;
}

interface Lookup extends Fact {
  type: ClassSummary | undefined;
}

interface Search<Result> extends Fact {
  result: Result;
  /** The generation that `result` is from. */
  madeIn: number;
  run(classPath: ClassPath): Result;
  same(before: Result, now: Result): boolean;
}

/** An answer, with what it was worked out from. */
interface Entry {
  answer: unknown;
  read?: Set<Fact | Search<unknown>>;
  /** The last generation in which it was known to hold. */
  generation: number;
}

/** A question's answers. Those about a class or member go when an edit replaces that. */
interface Answers {
  readonly byObject: WeakMap<object, Entry>;
  readonly byValue: Map<unknown, Entry>;
}

/** Stands for a class that is no longer the one on the class path. */
const OUTDATED: Fact = { changedIn: Infinity };

/** A search that nobody has repeated for this long was probably for a half-typed name. */
const IDLE_GENERATIONS = 50;

/** The answer that is being worked out, in whichever memory. */
let pending: Entry | undefined;

/** The answer that is being worked out holds only until this changes. */
export function noteRead(fact: Fact): void {
  if (pending) (pending.read ??= new Set()).add(fact);
}

/**
 * Remembers what has been worked out about one source set's classes, from one class path to the next. An edit that
 * leaves every annotation type as it was outdates only the answers that read something that it changed.
 */
export class ClassMemory implements ClassLookup {
  /** The current class path, seen through this memory. A new object after each `renew`. */
  classPath: ClassPath;
  readonly hierarchy = new Hierarchy(this, (name) => pending && this.find(name));
  private readonly lookups = new Map<string, Lookup>();
  private readonly searches = new Map<string, Search<unknown>>();
  private readonly questions = new Map<unknown, Answers>();
  private generation = 0;

  constructor(private base: ClassPath) {
    this.classPath = this.observed();
  }

  find(name: string): ClassSummary | undefined {
    let lookup = this.lookups.get(name);
    if (!lookup) this.lookups.set(name, (lookup = { type: this.base.find(name), changedIn: 0 }));
    if (pending && isEditable(lookup.type)) noteRead(lookup);
    return lookup.type;
  }

  /** Moves on to the next class path. False when too much has changed, and the memory must be dropped. */
  renew(base: ClassPath): boolean {
    if (!sameItems(this.base.containers, base.containers)) return false;
    const outdated: string[] = [];
    const reshaped = new Set<string>();
    for (const [name, { type: old }] of this.lookups) {
      const now = base.find(name);
      if (now === old) continue;
      if (old?.kind === 'annotation' || now?.kind === 'annotation') return false;
      outdated.push(name);
      if (!old || !now || headerOf(old) !== headerOf(now)) reshaped.add(name);
    }
    for (const name of this.hierarchy.forget(reshaped)) outdated.push(name);
    // No answer notes that it read a library's class.
    if (!outdated.every((name) => isEditable(this.lookups.get(name)?.type))) return false;
    for (const name of outdated) {
      const lookup = this.lookups.get(name);
      if (lookup) lookup.changedIn = Infinity;
      this.lookups.delete(name);
    }
    this.base = base;
    this.classPath = this.observed();
    this.generation++;
    // An answer that read one of these still holds it, and repeats it.
    for (const [key, { madeIn }] of this.searches)
      if (this.generation - madeIn > IDLE_GENERATIONS) this.searches.delete(key);
    // `Annotations` and `Hierarchy` still rest on these names, so their next change must show too.
    for (const name of outdated) this.find(name);
    return true;
  }

  /**
   * `compute` must depend on nothing but `key`, the class path, and what `fits` checks of an earlier answer.
   * `question` tells its answers from others'.
   */
  recall<Answer>(question: unknown, key: unknown, compute: () => Answer, fits?: (answer: Answer) => boolean): Answer {
    let answers = this.questions.get(question);
    if (!answers) this.questions.set(question, (answers = { byObject: new WeakMap(), byValue: new Map() }));
    const isObject = typeof key === 'object' && key !== null;
    let entry = isObject ? answers.byObject.get(key) : answers.byValue.get(key);
    // The casts hold because one question always has one type of answer.
    if (!entry || !this.holds(entry) || (fits && !fits(entry.answer as Answer))) {
      entry = this.work(compute);
      if (isObject) answers.byObject.set(key, entry);
      else answers.byValue.set(key, entry);
    }
    if (pending && entry.read) for (const fact of entry.read) noteRead(fact);
    return entry.answer as Answer;
  }

  /** Gives back their memory. Each is worked out again when it is next asked for. */
  forgetAnswers(): void {
    this.questions.clear();
  }

  /** What `recall` would give for an object, if that takes no work. */
  peek<Answer>(question: unknown, key: object): Answer | undefined {
    const entry = this.questions.get(question)?.byObject.get(key);
    // As in `recall`.
    return entry && this.holds(entry) ? (entry.answer as Answer) : undefined;
  }

  private holds(entry: Entry): boolean {
    if (entry.generation === this.generation || !entry.read) return true;
    for (const fact of entry.read) {
      if ('run' in fact) this.repeat(fact);
      if (fact.changedIn > entry.generation) return false;
    }
    entry.generation = this.generation;
    return true;
  }

  private work(compute: () => unknown): Entry {
    const outer = pending;
    const entry: Entry = { answer: undefined, read: undefined, generation: this.generation };
    pending = entry;
    try {
      entry.answer = compute();
      return entry;
    } finally {
      pending = outer;
    }
  }

  /** A list that is not had from the class path, and that changes only when that does. */
  list<Item>(key: string, run: () => readonly Item[]): readonly Item[] {
    return this.search(key, run, sameItems);
  }

  private search<Result>(key: string, run: Search<Result>['run'], same: Search<NoInfer<Result>>['same']): Result {
    // One key always has one type of result.
    let search = this.searches.get(key) as Search<Result> | undefined;
    if (search) this.repeat(search);
    else
      this.searches.set(key, (search = { run, same, result: run(this.base), madeIn: this.generation, changedIn: 0 }));
    noteRead(search);
    return search.result;
  }

  private repeat<Result>(search: Search<Result>): void {
    if (search.madeIn === this.generation) return;
    const result = search.run(this.base);
    search.madeIn = this.generation;
    if (search.same(search.result, result)) return;
    search.result = result;
    search.changedIn = this.generation;
  }

  private observed(): ClassPath {
    const unread = (): ClassPath['unread'] => this.search('unread', (now) => now.unread, sameItems);
    const reading = (owner: ClassSummary): ClassSummary => {
      if (this.find(owner.name) !== owner) noteRead(OUTDATED);
      // A change to a body counts as one to the members.
      else if (owner.origin === 'workspace') void owner.constructors;
      return owner;
    };
    const missing = (): ClassPath['missing'] => this.base.missing;
    return {
      containers: this.base.containers,
      get missing() {
        return missing();
      },
      get unread() {
        return unread();
      },
      find: (name) => this.find(name),
      isPresent: (name) => this.search(`present ${name}`, (now) => now.isPresent(name), Object.is),
      outlinesUnder: (name) => this.search(`outlines ${name}`, (now) => now.outlinesUnder(name), sameItems),
      body: (owner, method) => this.base.body(reading(owner), method),
      staticInitializer: (owner) => this.base.staticInitializer(reading(owner)),
      resources: (path) => this.search(`resources ${path}`, (now) => now.resources(path), sameItems),
      mentioning: (word) => this.search(`mentioning ${word}`, (now) => now.mentioning(word), sameItems),
      subtypesOf: (name) => this.search(`subtypes ${name}`, (now) => now.subtypesOf(name), sameItems),
      damagedFiles: () => {
        // Files show their damage as they are read, so the list may grow at any time.
        noteRead(OUTDATED);
        return this.base.damagedFiles();
      },
    };
  }
}

function isEditable(type: ClassSummary | undefined): boolean {
  return type === undefined || type.origin === 'workspace';
}

function headerOf({ kind, origin, typeParameters, superclass, interfaces }: ClassSummary): string {
  return JSON.stringify([kind, origin, typeParameters, superclass, interfaces]);
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => item === b[index]));
}
