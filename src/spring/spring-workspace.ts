import type { ClassPath } from '../jvm/class-path';
import type { JavaWorkspace } from '../jvm/java-workspace';
import type { AnalysisRequest, ContextSettings } from '../model/analyser';
import type { Host } from '../model/host';
import { deployerOf, reaches, type Module, type SourceSet } from '../project/project';
import { begin, create, register, type Evaluation, type EvaluationRequest, type Registered } from './evaluate';
import { libraryRoot } from './library-root';
import { createReflection, type Reflection } from './reflection';
import { withGeneratedMappers } from './registrars/mapstruct/generated-class-path';
import { findRoots } from './roots/find-roots';
import type { Root } from './roots/root';
import { findTestRoots } from './tests/find-test-roots';
import { versionOn } from './versions';

export type Libraries = Pick<AnalysisRequest, 'classpath' | 'moduleClasspaths'>;

/** What is known of one source set until anything on its class path changes meaning. */
interface Memory {
  readonly classPath: ClassPath;
  readonly reflection: Reflection;
  roots?: readonly Root[];
  asLibrary?: readonly Root[];
}

interface KeptRegistration extends Registered {
  readonly epoch: number;
  /** The last one under which it was used. */
  classPath: ClassPath;
}

/** Configuration that is not read through a class path, so that a change to it does not renew one. */
const CONFIGURATION_FILE = /(\.(properties|ya?ml|xml|env)|\/[^./]*)$/;

/** Settings for which one root's evaluations are kept: the chosen ones, and a round of other profiles. */
const MOST_EVALUATIONS_KEPT = 16;
const MOST_BASES_KEPT = 4;

/** The Spring contexts of one workspace folder. Each is evaluated when asked for, and kept until it is outdated. */
export class SpringWorkspace {
  evaluations = 0;
  private libraries: Libraries = {};
  /** Counts the changes to anything but Java files. Nothing that rests on such a file outlasts one. */
  private epoch = 0;
  /** For each application's root, the one that it is a copy of, which lasts as long as its start-up code. */
  private readonly originals = new WeakMap<Root, Root>();
  private readonly memories = new Map<string, Memory>();
  /** Test contexts are many and alike, so only the last is kept. */
  private lastTest?: { readonly root: Root; readonly key: string; readonly evaluation: Evaluation };
  /** What tests that differ only in their mocks have in common; the last used first. */
  private bases: readonly { readonly root: Root; readonly key: string; readonly registered: Registered }[] = [];
  private readonly evaluated = new WeakMap<Root, Map<string, Evaluation>>();

  constructor(
    private readonly host: Host,
    readonly java: JavaWorkspace,
  ) {}

  fileChanged(path: string): void {
    this.java.fileChanged(path);
    if (!path.endsWith('.java')) this.epoch++;
    if (!CONFIGURATION_FILE.test(path)) return;
    for (const [id, { classPath, reflection }] of this.memories) this.memories.set(id, { classPath, reflection });
  }

  /** Applies the changes since the last call. */
  refresh(libraries: Libraries): void {
    this.libraries = libraries;
    if (this.java.refresh().project) this.memories.clear();
  }

  /** Parents before their children. A workspace with no application has a context for each module with components. */
  applications(): readonly Root[] {
    const { modules } = this.java.project();
    const roots = modules.flatMap((module) => this.applicationsIn(module));
    return roots.length ? roots : modules.flatMap((module) => this.asLibrary(module));
  }

  /** Those that have a source file on their class path. No other module is read. */
  applicationsWith(file: string): readonly Root[] {
    const { modules } = this.java.project();
    return modules.filter(({ main }) => reaches(main, file)).flatMap((module) => this.applicationsIn(module));
  }

  /** With `files`, only in the modules that have one of them among their tests. */
  tests(files?: readonly string[]): readonly Root[] {
    const holdsOne = ({ test }: Module): boolean =>
      !files || files.some((file) => test.sourceRoots.some((dir) => file.startsWith(`${dir}/`)));
    return this.java
      .project()
      .modules.filter(holdsOne)
      .flatMap((module) => this.testsIn(module) ?? []);
  }

  /** Whether there are more test contexts than this. It stops looking when there are, so the largest module goes first. */
  hasMoreTestsThan(most: number): boolean {
    const { java } = this;
    let left = most;
    for (const module of java.project().modules.toSorted((a, b) => java.filesIn(b.test) - java.filesIn(a.test))) {
      left -= this.testsIn(module, left)?.length ?? Infinity;
      if (left < 0) return true;
    }
    return false;
  }

  evaluate(root: Root, settings: ContextSettings): Evaluation {
    const key = JSON.stringify(settings);
    if (root.kind === 'test') {
      if (this.lastTest?.root !== root || this.lastTest.key !== key)
        this.lastTest = { root, key, evaluation: this.evaluateAfresh(root, settings) };
      return this.lastTest.evaluation;
    }
    const kept = this.evaluated.get(root) ?? new Map<string, Evaluation>();
    this.evaluated.set(root, kept);
    const evaluation = kept.get(key) ?? this.evaluateAfresh(root, settings);
    kept.delete(key);
    kept.set(key, evaluation);
    for (const old of [...kept.keys()].slice(0, -MOST_EVALUATIONS_KEPT)) kept.delete(old);
    return evaluation;
  }

  /** For the end of a round of all tests: the next one follows an edit, which outdates what they had in common. */
  forgetTests(): void {
    this.bases = [];
    this.lastTest = undefined;
    for (const { test } of this.java.project().modules) {
      const reflection = this.memories.get(test.id)?.reflection;
      reflection?.memory.forgetAnswers();
      reflection?.annotations.forgetElements();
    }
  }

  reflection(module: Module, set: SourceSet): Reflection {
    return this.memory(module, set).reflection;
  }

  /** An application's is kept through edits that change only members which it did not look at. */
  register(root: Root, settings: ContextSettings): Registered {
    const reflection = this.reflection(root.module, root.sourceSet);
    const afresh = (): Registered => {
      const parent = root.parent && this.evaluate(root.parent, settings).registration;
      const request = { root, settings, parent, host: this.host, reflection };
      return register(request, root.basis && this.begun({ ...request, root: root.basis }));
    };
    return this.keptRegistration(root, settings, afresh) ?? afresh();
  }

  /** The same, only if no work is needed for it. */
  registered(root: Root, settings: ContextSettings): Registered | undefined {
    return this.keptRegistration(root, settings);
  }

  /** Whether the work of `register` serves the next evaluation too. */
  keeps(root: Root): boolean {
    return !root.parent && this.originals.has(root);
  }

  private begun(request: EvaluationRequest): Registered {
    const { root } = request;
    const key = JSON.stringify(request.settings);
    const known = this.bases.find((basis) => basis.root === root && basis.key === key);
    const basis = known ?? { root, key, registered: begin(request) };
    this.bases = [basis, ...this.bases.filter((other) => other !== basis)].slice(0, MOST_BASES_KEPT);
    return basis.registered;
  }

  private keptRegistration(root: Root, settings: ContextSettings, afresh?: () => Registered): Registered | undefined {
    const original = this.keeps(root) ? this.originals.get(root) : undefined;
    if (!original) return undefined;
    const { classPath, memory } = this.reflection(root.module, root.sourceSet);
    const [question, { epoch }] = [`registration ${JSON.stringify(settings)}`, this];
    const isCurrent = (kept: KeptRegistration): boolean => kept.epoch === epoch;
    const kept = afresh
      ? memory.recall(question, original, () => ({ ...afresh(), epoch, classPath }), isCurrent)
      : memory.peek<KeptRegistration>(question, original);
    if (!kept || !isCurrent(kept)) return undefined;
    if (kept.classPath !== classPath) kept.registration.renew();
    kept.classPath = classPath;
    return kept;
  }

  private evaluateAfresh(root: Root, settings: ContextSettings): Evaluation {
    this.evaluations++;
    return create(this.register(root, settings));
  }

  private testsIn(module: Module, most?: number): readonly Root[] | undefined {
    const memory = this.memory(module, module.test);
    const { reflection } = memory;
    const sources = this.java.sources(module.test);
    return (memory.roots ??= findTestRoots({ module, reflection, sources, files: this.host.files }, most));
  }

  private applicationsIn(module: Module): readonly Root[] {
    const memory = this.memory(module, module.main);
    return (memory.roots ??= this.findApplications(module, memory.reflection));
  }

  /** New objects, since what is kept under a root lasts only as long as its class path. */
  private findApplications(module: Module, reflection: Reflection): Root[] {
    const { epoch } = this;
    const scope = { module, reflection, sources: this.java.sources(module.main), files: this.host.files };
    const find = (): { roots: Root[]; deployedBy?: string; epoch: number } => {
      const roots = findRoots(scope);
      return { roots, deployedBy: roots.length > 0 ? deployerOf(this.java.project(), module)?.name : undefined, epoch };
    };
    const { roots, deployedBy } = reflection.memory.recall(findRoots, undefined, find, (kept) => kept.epoch === epoch);
    const copies = new Map<Root | undefined, Root>();
    for (const root of roots) {
      const copy = { ...root, parent: copies.get(root.parent), deployedBy };
      copies.set(root, copy);
      this.originals.set(copy, root);
    }
    return [...copies.values()];
  }

  private asLibrary(module: Module): readonly Root[] {
    const memory = this.memory(module, module.main);
    return (memory.asLibrary ??= libraryRoot(module, memory.reflection, this.java.sources(module.main)));
  }

  private memory(module: Module, set: SourceSet): Memory {
    const classPath = this.java.classPath(set, this.librariesOf(module, set));
    const previous = this.memories.get(set.id);
    if (previous?.classPath === classPath) return previous;
    const generated = withGeneratedMappers(classPath, this.java.project().modules);
    const memory = {
      classPath,
      reflection: createReflection(generated, versionOn(classPath, module), previous?.reflection),
    };
    this.memories.set(set.id, memory);
    return memory;
  }

  /** What only the compiler is given counts too: an application server supplies it at run time. */
  private librariesOf(module: Module, set: SourceSet): readonly string[] | undefined {
    const resolved = this.libraries.moduleClasspaths?.[module.dir];
    if (this.libraries.classpath || !resolved) return this.libraries.classpath;
    return set === module.test ? resolved.test : [...new Set([...resolved.runtime, ...resolved.compile])];
  }
}
