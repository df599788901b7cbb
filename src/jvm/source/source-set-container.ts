import type { Host, Notify } from '../../model/host';
import type { Module, SourceSet } from '../../project/project';
import type { Body } from '../body';
import type { UnreadSource } from '../class-path';
import type { ClassOutline, ClassSummary, Method, Resource, SourceContainer } from '../class-summary';
import type { LombokConfigs } from './lombok/lombok-config';
import type { FileSetting, SourceFile } from './source-file';
import { SourceIndex, type Invalidation } from './source-index';
import { SourceResources } from './source-resources';
import { isWithin, listFiles } from './source-tree';
import type { Grammar } from './syntax/grammar';
import { hashIdentifier } from './syntax/tokens';
import { OTHER_LANGUAGE } from './unread-source';

/** What the source sets of a workspace share. */
export interface SourceSetting {
  readonly host: Host;
  readonly notify: Notify;
  readonly grammar: Grammar;
  readonly lombok: LombokConfigs;
  readonly noticeOtherLanguage: (file: string) => void;
  isExcluded(path: string): boolean;
  /** A root that lies within another set's root belongs to its own set alone. */
  isSourceRoot(dir: string): boolean;
}

/** A source set's classes and resources. Its files are listed, and then scanned, when something first needs that. */
export class SourceSetContainer implements SourceContainer {
  readonly id: string;
  readonly origin = 'workspace';
  private resources: SourceResources;
  private readonly mentions = new Map<string, readonly ClassSummary[]>();
  private readonly outlines = new Map<string, readonly ClassOutline[]>();
  private listed?: ReadonlySet<string>;
  private scanned?: SourceIndex;

  constructor(
    public module: Module,
    public set: SourceSet,
    private readonly setting: SourceSetting,
    private readonly symbolsFor: FileSetting['symbolsFor'],
  ) {
    this.id = set.id;
    this.resources = new SourceResources(setting.host.files, module, set);
  }

  get label(): string {
    return this.module.name;
  }

  has(name: string): boolean {
    return this.fileOf(name) !== undefined;
  }

  find(name: string): ClassSummary | undefined {
    return this.fileOf(name)?.find(name);
  }

  outlinesUnder(packageName: string): readonly ClassOutline[] {
    const known = this.outlines.get(packageName);
    if (known) return known;
    const outlines: ClassOutline[] = [];
    for (const { name, file } of this.index().classes().under(packageName)) {
      const outline = file.outlines().find((candidate) => candidate.name === name);
      if (outline) outlines.push(outline);
    }
    this.outlines.set(packageName, outlines);
    return outlines;
  }

  body(owner: ClassSummary, method: Method): Body | undefined {
    return this.fileOf(owner.name)?.body(owner.name, method);
  }

  staticInitializer(owner: ClassSummary): Body | undefined {
    return this.fileOf(owner.name)?.body(owner.name);
  }

  resource(path: string): Resource | undefined {
    return this.resources.find(path);
  }

  resourcesUnder(dir: string): readonly string[] {
    return this.resources.under(dir);
  }

  classesIn(path: string): readonly ClassSummary[] {
    const file = this.paths().has(path) ? this.index().files.get(path) : undefined;
    return file?.classNames().flatMap((name) => file.find(name) ?? []) ?? [];
  }

  mentioning(identifier: string): readonly ClassSummary[] {
    const found = this.mentions.get(identifier) ?? this.classesOf(this.index().mentioning(identifier));
    this.mentions.set(identifier, found);
    return found;
  }

  creating(simpleName: string): readonly ClassSummary[] {
    return this.classesOf(this.index().creating(simpleName));
  }

  /** The classes that extend or implement this one themselves. */
  directSubtypesOf(name: string): ClassSummary[] {
    return this.index()
      .extending(name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1))
      .flatMap((candidate) => this.find(candidate) ?? [])
      .filter((type) => type.superclass?.name === name || type.interfaces.some((parent) => parent.name === name));
  }

  unread(): UnreadSource[] {
    return [...this.index().unread.values()];
  }

  /** Among those that have been scanned. */
  damagedFiles(): UnreadSource[] {
    const damaged: UnreadSource[] = [];
    for (const file of this.scanned?.files.values() ?? []) {
      if (!file.scanned.isDamaged) continue;
      damaged.push({ file: file.scanned.path, mentions: (word) => this.index().mentioning(word).includes(file) });
    }
    return damaged;
  }

  fileOf(name: string): SourceFile | undefined {
    return this.index().classes().get(name);
  }

  holds(file: SourceFile): boolean {
    return this.scanned?.files.get(file.scanned.path) === file;
  }

  /** Its source files, in any language. */
  paths(): ReadonlySet<string> {
    return (this.listed ??= this.list());
  }

  /** Those that have been scanned so far; with an identifier, only those that hold it. */
  scannedFiles(identifier?: string): SourceFile[] {
    if (!this.scanned) return [];
    return identifier === undefined
      ? [...this.scanned.files.values()]
      : this.scanned.search(hashIdentifier(identifier));
  }

  /** Takes in changes to files and folders, and tells whether any answer but a summary or a body has changed. */
  update(paths: readonly string[], invalidation: Invalidation): boolean {
    const resourcesChanged = this.resources.update(paths);
    const own = paths.filter((path) =>
      this.set.sourceRoots.some((root) => isWithin(path, root) || isWithin(root, path)),
    );
    return (own.length > 0 && this.updateSources(own, invalidation)) || resourcesChanged;
  }

  /** Follows a project that was loaded again, and keeps what is known of the files. */
  retarget(module: Module, set: SourceSet, invalidation: Invalidation): void {
    this.module = module;
    this.set = set;
    this.resources = new SourceResources(this.setting.host.files, module, set);
    this.updateSources(set.sourceRoots, invalidation, true);
  }

  /** For when its meaning has changed. */
  forgetAnswers(): void {
    this.mentions.clear();
    this.outlines.clear();
  }

  /** Only together with every class path that holds it, so that whatever still matters is asked again. */
  forgetQuestions(): void {
    this.scanned?.forgetQuestions();
  }

  flush(): void {
    this.scanned?.flush();
  }

  private classesOf(files: readonly SourceFile[]): ClassSummary[] {
    return files.flatMap((file) =>
      file.classNames().flatMap((name) => (this.fileOf(name) === file && file.find(name)) || []),
    );
  }

  private updateSources(paths: readonly string[], invalidation: Invalidation, relist = false): boolean {
    const { listed: before, scanned: index } = this;
    const { files } = this.setting.host;
    if (!before) return false;
    const areEdits = !relist && paths.every((path) => before.has(path) && files.stat(path)?.isDirectory === false);
    const after = (this.listed = areEdits ? before : this.list());
    if (!index) return before.size !== after.size;
    const isStale = (path: string): boolean =>
      before.has(path) !== after.has(path) ||
      paths.includes(path) ||
      (paths.some((dir) => isWithin(path, dir)) &&
        index.files.get(path)?.scanned.version !== files.stat(path)?.version);
    const stale = areEdits ? paths : [...new Set([...before, ...after])].filter(isStale);
    return stale.map((path) => index.update(path, after.has(path), invalidation)).includes(true);
  }

  private index(): SourceIndex {
    if (this.scanned) return this.scanned;
    const { host, grammar, notify, lombok, noticeOtherLanguage } = this.setting;
    const setting = { container: this.id, notify, lombok, noticeOtherLanguage, symbolsFor: this.symbolsFor };
    return (this.scanned = new SourceIndex([...this.paths()], host.cache, { files: host.files, grammar }, setting));
  }

  private list(): Set<string> {
    const { setting } = this;
    const accepts = (path: string, isDirectory: boolean): boolean =>
      (isDirectory ? !setting.isSourceRoot(path) : isSource(path)) && !setting.isExcluded(path);
    return new Set(this.set.sourceRoots.flatMap((root) => listFiles(setting.host.files, root, accepts)));
  }
}

export function isSource(path: string): boolean {
  return path.endsWith('.java') ? !/\/(?:module|package)-info\.java$/.test(path) : OTHER_LANGUAGE.test(path);
}
