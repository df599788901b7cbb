import type { ClassFile } from './class-file';

/** About what one application's start-up reads, and some 10 MB. */
const MOST_KEPT = 1500;

/** The class files read last. A class's header, members and code are asked for at different times. */
export class RecentClassFiles {
  private readonly files = new Map<string, { readonly holder: object; readonly file: ClassFile }>();

  get(holder: object, name: string, read: () => ClassFile): ClassFile {
    const known = this.files.get(name);
    if (known?.holder === holder) return known.file;
    if (this.files.size === MOST_KEPT) this.clear();
    const file = read();
    this.files.set(name, { holder, file });
    return file;
  }

  clear(): void {
    this.files.clear();
  }
}
