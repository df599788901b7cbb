import { bisect } from './bisect';
import type { SourceFile } from './source-file';

interface Entry {
  readonly name: string;
  /** The path of its class file. */
  readonly key: string;
  readonly file: SourceFile;
}

/** Which file of a source set declares each class. The first of two files with one class wins. */
export class ClassTable {
  private readonly files = new Map<string, SourceFile>();
  private readonly entries: Entry[] = [];

  constructor(files: readonly SourceFile[]) {
    for (const file of files) {
      for (const { name, key } of file.scanned.classFiles()) {
        if (this.files.has(name)) continue;
        this.files.set(name, file);
        this.entries.push({ name, key, file });
      }
    }
    this.entries.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)));
  }

  get(name: string): SourceFile | undefined {
    return this.files.get(name);
  }

  /** Those in a package and below, in the order in which Spring's scan meets their class files. */
  under(packageName: string): readonly Entry[] {
    if (packageName === '') return this.entries;
    const folder = packageName.replaceAll('.', '/');
    // `0` is the character after the slash.
    return this.entries.slice(this.firstFrom(`${folder}/`), this.firstFrom(`${folder}0`));
  }

  private firstFrom(key: string): number {
    const { entries } = this;
    return bisect(entries.length, (index) => (entries[index]?.key ?? '') >= key);
  }
}
