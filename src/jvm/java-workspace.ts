import type { WorkspaceFolder } from '../model/analyser';
import type { Host, Notify } from '../model/host';
import { loadProject } from '../project/load-project';
import type { Module, Project, SourceSet } from '../project/project';
import { holdsProject, scanWorkspace } from '../project/workspace-scan';
import { PackageIndex } from './class-index';
import type { ClassPath } from './class-path';
import { openEntries, type ClassPathEntries } from './class-path-entries';
import type { SourceContainer } from './class-summary';
import type { BinaryContainer } from './classfile/binary-container';
import { BinaryContainers } from './classfile/binary-containers';
import { changesBuild, mayChangeLayout, sameLayout, sourceSetsOf } from './project-changes';
import { LombokConfigs } from './source/lombok/lombok-config';
import type { SourceFile } from './source/source-file';
import { Invalidation } from './source/source-index';
import { SourceSetContainer, type SourceSetting } from './source/source-set-container';
import { isWithin } from './source/source-tree';
import { FileSymbols } from './source/symbols';
import { Grammar } from './source/syntax/grammar';
import { otherLanguageNotifier } from './source/unread-source';
import { WorkspaceClassPath } from './workspace-class-path';

export interface Refresh {
  /** The project is a new object, and so is every class path. */
  readonly project: boolean;
  /** The ids of the source sets whose classes' meaning or resources changed. */
  readonly changed: ReadonlySet<string>;
}

/** Each half-typed name is searched for in every source set, and each later edit is compared with all such searches. */
export const CHANGES_BETWEEN_FORGETTING = 100;

/** The JVM side of one workspace folder: its project, sources and libraries, kept current through edits. */
export class JavaWorkspace {
  private loaded?: Project;
  private sourceRoots: ReadonlySet<string> = new Set();
  private readonly setting: SourceSetting;
  private readonly binaries: BinaryContainers;
  private readonly libraries = new Map<string, BinaryContainer>();
  private packages = new PackageIndex();
  private readonly containers = new Map<string, SourceSetContainer>();
  private readonly entries = new Map<string, ClassPathEntries>();
  private readonly overrides = new Map<string, readonly string[] | undefined>();
  private readonly classPaths = new Map<string, WorkspaceClassPath>();
  private readonly pending = new Set<string>();
  private changesOfMeaning = 0;

  private constructor(
    private readonly host: Host,
    private readonly folder: WorkspaceFolder,
    private readonly notify: Notify,
    grammar: Grammar,
  ) {
    this.binaries = new BinaryContainers(host, notify);
    this.setting = {
      host,
      notify,
      grammar,
      noticeOtherLanguage: otherLanguageNotifier(notify),
      lombok: new LombokConfigs(host.files, notify),
      isExcluded: (path) => folder.isExcluded(path),
      isSourceRoot: (dir) => this.sourceRoots.has(dir),
    };
  }

  static async create(host: Host, folder: WorkspaceFolder, notify: Notify): Promise<JavaWorkspace> {
    return new JavaWorkspace(host, folder, notify, await Grammar.create(host));
  }

  project(): Project {
    return this.loaded ?? this.adopt(loadProject(this.host, this.folder, this.notify));
  }

  /** Without reading any build file. */
  mayHaveSources(): boolean {
    return holdsProject(scanWorkspace(this.host.files, this.folder));
  }

  /** How many source files there are, in any JVM language. */
  get sourceFiles(): number {
    return sourceSetsOf(this.project()).reduce((count, set) => count + this.filesIn(set), 0);
  }

  filesIn(set: SourceSet): number {
    return this.container(set).paths().size;
  }

  /** The files with a syntax error among their declarations, as far as they have been read. */
  damagedFiles(): string[] {
    return [...this.containers.values()]
      .flatMap((container) => container.damagedFiles().map(({ file }) => file))
      .sort();
  }

  sources(set: SourceSet): SourceContainer {
    return this.container(set);
  }

  /**
   * The same object until something on it changes meaning. `override` replaces the libraries that the build names,
   * also for resolving the names in the set's sources, and in those of its modules that have no class path yet.
   */
  classPath(set: SourceSet, override?: readonly string[]): ClassPath {
    const before = this.entries.get(set.id);
    this.overrides.set(set.id, override);
    if (before && before.override?.join('\n') !== override?.join('\n')) {
      this.entries.delete(set.id);
      this.classPaths.delete(set.id);
      this.renewClassPaths(this.relink(this.container(set).scannedFiles(), []));
    }
    const known = this.classPaths.get(set.id);
    if (known) return known;
    const classPath = new WorkspaceClassPath(this.host, this.entriesOf(set));
    for (const container of classPath.entries.sources) {
      if (!this.entries.has(container.id) && !this.overrides.has(container.id))
        this.overrides.set(container.id, override);
    }
    this.classPaths.set(set.id, classPath);
    return classPath;
  }

  fileChanged(path: string): void {
    this.pending.add(path);
  }

  /** Applies pending changes. */
  refresh(): Refresh {
    const paths = [...this.pending];
    this.pending.clear();
    if (!this.loaded || paths.length === 0) return { project: false, changed: new Set() };
    const invalidation = new Invalidation();
    const project = this.reloadProject(this.loaded, paths, invalidation);
    const containers = [...this.containers.values()];
    const updated = containers.filter((container) => container.update(paths, invalidation));

    const { lombok } = this.setting;
    const everything = project || paths.some((path) => lombok.dependsOn(path));
    if (everything) lombok.clear();
    if (invalidation.classes.size > 0) this.forgetClasses(invalidation.classes);
    const affected = containers.flatMap((container) =>
      everything
        ? container.scannedFiles()
        : [...invalidation.simpleNames].flatMap((name) => container.scannedFiles(name)),
    );
    const relinked = this.relink([...invalidation.redeclared, ...affected], invalidation.moved);
    const forgets = updated.length + relinked.size > 0 && ++this.changesOfMeaning % CHANGES_BETWEEN_FORGETTING === 0;
    if (forgets) for (const container of containers) container.forgetQuestions();
    const changed = new Set([...(project || forgets ? containers : updated).map(({ id }) => id), ...relinked]);
    this.renewClassPaths(changed);
    return { project, changed };
  }

  /** Writes what has been newly read to the cache. */
  flush(): void {
    if (this.host.cache.defer) this.host.cache.defer(this.save);
    else this.save();
  }

  private readonly save = (): void => {
    for (const container of this.containers.values()) container.flush();
    this.binaries.flush();
  };

  private adopt(project: Project): Project {
    this.sourceRoots = new Set(sourceSetsOf(project).flatMap((set) => set.sourceRoots));
    return (this.loaded = project);
  }

  private reloadProject(current: Project, paths: readonly string[], invalidation: Invalidation): boolean {
    const isLibrary = (path: string): boolean => [...this.libraries.keys()].some((library) => isWithin(path, library));
    const isCertain = paths.some((path) => changesBuild(current, path) || isLibrary(path));
    if (!isCertain && !paths.some((path) => mayChangeLayout(current, path, this.host.files))) return false;
    const project = loadProject(this.host, this.folder, this.notify);
    if (!isCertain && sameLayout(current, project)) return false;

    this.adopt(project);
    for (const map of [this.libraries, this.entries, this.classPaths]) map.clear();
    this.packages = new PackageIndex();
    for (const [id, container] of this.containers) {
      const module = this.moduleOf(id);
      if (module) container.retarget(module, module.main.id === id ? module.main : module.test, invalidation);
      else this.containers.delete(id);
    }
    return true;
  }

  /** Gives the ids of the source sets in which something that was given out has changed. */
  private relink(redeclared: readonly SourceFile[], moved: Iterable<SourceFile>): Set<string> {
    const files = new Set(redeclared);
    for (const file of files) {
      for (const reader of file.readers) files.add(reader);
      file.readers.clear();
    }
    for (const file of moved) files.add(file);
    for (const file of files) file.unlink();
    const current = [...files].filter((file) => this.containers.get(file.container)?.holds(file));
    return new Set(current.filter((file) => file.reconcile()).map((file) => file.container));
  }

  private forgetClasses(names: ReadonlySet<string>): void {
    for (const { compile, runtime } of this.entries.values())
      for (const index of [compile, runtime]) index.forget(names);
  }

  private renewClassPaths(changed: ReadonlySet<string>): void {
    for (const id of changed) this.containers.get(id)?.forgetAnswers();
    for (const [id, { entries }] of changed.size > 0 ? this.classPaths : []) {
      if (entries.compile.containers.some((container) => changed.has(container.id))) this.classPaths.delete(id);
    }
  }

  private entriesOf(set: SourceSet): ClassPathEntries {
    const known = this.entries.get(set.id);
    if (known) return known;
    const entries = openEntries(this.container(set).set, this.overrides.get(set.id), {
      host: this.host,
      packages: this.packages,
      sources: (dependency) => this.container(dependency),
      library: (path) => this.library(path),
    });
    this.entries.set(set.id, entries);
    return entries;
  }

  private library(path: string): BinaryContainer {
    const library = this.libraries.get(path) ?? this.binaries.open(path);
    this.libraries.set(path, library);
    return library;
  }

  private container(set: SourceSet): SourceSetContainer {
    const known = this.containers.get(set.id);
    if (known) return known;
    const module = this.moduleOf(set.id);
    if (!module) throw new Error(`The source set ${set.id} is not part of the project.`);
    const container: SourceSetContainer = new SourceSetContainer(module, set, this.setting, (reader) => {
      const { compile } = this.entriesOf(container.set);
      return new FileSymbols(reader, (name) => compile.containerOf(name));
    });
    this.containers.set(set.id, container);
    return container;
  }

  private moduleOf(id: string): Module | undefined {
    return this.project().modules.find(({ main, test }) => main.id === id || test.id === id);
  }
}
