import { InputError, type Cache, type FileStat } from '../../model/host';
import type { UnreadSource } from '../class-path';
import { ClassTable } from './class-table';
import { JAVA_LIMITS } from './limits';
import { sameMeaning } from './meaning';
import { readRecords, writeRecords } from './record-cache';
import { ScannedFile, type FileRecord, type Reading } from './scanned-file';
import { SourceFile, type FileSetting } from './source-file';
import { hashIdentifier } from './syntax/tokens';
import { OTHER_LANGUAGE, otherLanguageSource, unreadableSource } from './unread-source';

/** What a batch of changed files calls for. */
export class Invalidation {
  /** To be linked again, together with their readers. */
  readonly redeclared = new Set<SourceFile>();
  /** To be linked again; their declarations have only moved. */
  readonly moved = new Set<SourceFile>();
  /** The classes that have appeared or gone, and their simple names. */
  readonly classes = new Set<string>();
  readonly simpleNames = new Set<string>();
}

/** The scanned files of one source set, by path, class name and identifier. */
export class SourceIndex {
  readonly files = new Map<string, SourceFile>();
  readonly unread = new Map<string, UnreadSource>();
  private readonly mentions = new Map<number, readonly SourceFile[]>();
  private readonly askedCreations = new Set<string>();
  private creators?: ReadonlyMap<string, readonly SourceFile[]>;
  private heirs?: ReadonlyMap<string, readonly string[]>;
  private table?: ClassTable;

  constructor(
    paths: readonly string[],
    private readonly cache: Cache,
    private readonly reading: Reading,
    private readonly setting: FileSetting,
  ) {
    const records = paths.length > 0 ? readRecords(cache, setting.container) : undefined;
    for (const path of paths) this.add(path, this.scan(path, records?.get(path)));
  }

  classes(): ClassTable {
    return (this.table ??= new ClassTable(this.inOrder()));
  }

  mentioning(identifier: string): readonly SourceFile[] {
    const hash = hashIdentifier(identifier);
    const found = this.mentions.get(hash) ?? this.search(hash);
    this.mentions.set(hash, found);
    return found;
  }

  creating(simpleName: string): readonly SourceFile[] {
    this.askedCreations.add(simpleName);
    this.creators ??= group(this.inOrder(), (file) =>
      file.scanned.outline.creates.map((name) => [name, file] as const),
    );
    return this.creators.get(simpleName) ?? [];
  }

  /** The classes whose supertypes may include one of this simple name. */
  extending(simpleName: string): readonly string[] {
    this.heirs ??= group(this.inOrder(), (file) => {
      const { types } = file.scanned.outline;
      return file
        .classNames()
        .flatMap((name, index) => types[index]?.headerWords.map((word) => [word, name] as const) ?? []);
    });
    return this.heirs.get(simpleName) ?? [];
  }

  /** In order of path. Unlike `mentioning`, it does not make the answer a wiring fact. */
  search(hash: number): SourceFile[] {
    const found: SourceFile[] = [];
    for (const file of this.files.values()) if (file.scanned.mentions(hash)) found.push(file);
    return found.sort(byPath);
  }

  /** Reads a file again, or with `exists` false forgets it. Tells whether an answer of the index has changed. */
  update(path: string, exists: boolean, invalidation: Invalidation): boolean {
    const file = this.files.get(path);
    const wasUnread = this.unread.delete(path);
    const scanned = exists ? this.scan(path) : undefined;
    if (file && scanned) return this.replace(file, scanned, invalidation);
    if (file) {
      this.files.delete(path);
      invalidation.redeclared.add(file);
    }
    this.add(path, scanned);
    const changed = file?.scanned ?? scanned;
    if (changed) this.classesChanged([changed], invalidation);
    return changed !== undefined || wasUnread || this.unread.has(path);
  }

  /** What was asked so far no longer counts as a wiring fact. */
  forgetQuestions(): void {
    this.mentions.clear();
    this.askedCreations.clear();
  }

  /** Writes only if there is something new to keep. */
  flush(): void {
    const files = [...this.files.values()].map(({ scanned }) => scanned);
    if (files.some(({ hasNews }) => hasNews)) {
      const records = new Map<string, FileRecord>();
      for (const file of files) if (file.isStorable) records.set(file.path, file.toRecord());
      writeRecords(this.cache, this.setting.container, records);
    }
    for (const file of files) file.settle();
  }

  private replace(file: SourceFile, scanned: ScannedFile, invalidation: Invalidation): boolean {
    const before = file.scanned;
    const namesBefore = file.classNames();
    file.scanned = scanned;
    if (!sameMeaning(before.outline.creates, scanned.outline.creates)) this.creators = undefined;
    if (!sameMeaning(before.outline.types, scanned.outline.types)) this.heirs = undefined;
    (before.declaresSameAs(scanned) ? invalidation.moved : invalidation.redeclared).add(file);
    if (!sameMeaning(namesBefore, file.classNames())) {
      this.classesChanged([before, scanned], invalidation);
      return true;
    }
    const stale = [...this.mentions.keys()].filter((hash) => before.mentions(hash) !== scanned.mentions(hash));
    for (const hash of stale) this.mentions.set(hash, this.search(hash));
    const answers = ({ outline, isDamaged }: ScannedFile): unknown => [
      isDamaged,
      outline.types.map((type) => type.headerWords),
      outline.creates.filter((name) => this.askedCreations.has(name)),
    ];
    return stale.length > 0 || !sameMeaning(answers(before), answers(scanned));
  }

  private inOrder(): SourceFile[] {
    return [...this.files.values()].sort(byPath);
  }

  private classesChanged(versions: readonly ScannedFile[], invalidation: Invalidation): void {
    this.table = this.creators = this.heirs = undefined;
    for (const hash of this.mentions.keys()) {
      if (versions.some((version) => version.mentions(hash))) this.mentions.set(hash, this.search(hash));
    }
    const [first, second] = versions.map(simpleNamesByClass);
    for (const [name, simpleName] of [...(first ?? []), ...(second ?? [])]) {
      if (first?.has(name) && second?.has(name)) continue;
      invalidation.classes.add(name);
      invalidation.simpleNames.add(simpleName);
    }
  }

  private add(path: string, scanned: ScannedFile | undefined): void {
    if (scanned) this.files.set(path, new SourceFile(scanned, this.setting));
  }

  /** Notes a file that cannot be scanned as unread. */
  private scan(path: string, stored?: FileRecord): ScannedFile | undefined {
    const { files } = this.reading;
    if (OTHER_LANGUAGE.test(path)) {
      this.setting.noticeOtherLanguage(path);
      this.unread.set(path, otherLanguageSource(files, path));
      return undefined;
    }
    const stat = files.stat(path);
    try {
      return stat && this.recallOrScan(path, stat, stored);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.setting.notify({ message: `This file is left out: ${error.reason}.`, file: path });
      this.unread.set(path, unreadableSource(path));
      return undefined;
    }
  }

  private recallOrScan(path: string, stat: FileStat, stored: FileRecord | undefined): ScannedFile {
    const record = !stat.unsaved && stored?.version === stat.version ? stored : undefined;
    const scanned = record ? new ScannedFile(path, record, this.reading) : ScannedFile.scan(path, stat, this.reading);
    if (scanned.outline.truncated) {
      const message = `Classes that are nested more than ${JAVA_LIMITS.classNesting} deep are left out.`;
      this.setting.notify({ message, file: path });
    }
    return scanned;
  }
}

function group<Item>(
  files: readonly SourceFile[],
  entriesOf: (file: SourceFile) => (readonly [string, Item])[],
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const [key, item] of files.flatMap(entriesOf)) if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  return groups;
}

function simpleNamesByClass(file: ScannedFile): Map<string, string> {
  const simpleNames = file.outline.types.map(({ name, outer }) =>
    outer === undefined ? name : name.slice(outer.length + 1),
  );
  return new Map(file.classNames().map((name, index) => [name, simpleNames[index] ?? name]));
}

function byPath(a: SourceFile, b: SourceFile): number {
  return a.scanned.path < b.scanned.path ? -1 : 1;
}
