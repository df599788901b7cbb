import type { ClassContainer, ClassSummary } from '../class-summary';
import { viewOfSummary, type ClassView, type Symbols } from './link/class-view';
import type { SourceFile } from './source-file';
import { SourceSetContainer } from './source-set-container';

const libraryViews = new WeakMap<ClassSummary, ClassView>();

/** A class path as one file sees it. Each workspace file that it looks into notes the reader. */
export class FileSymbols implements Symbols {
  constructor(
    private readonly reader: SourceFile,
    private readonly containerOf: (name: string) => ClassContainer | undefined,
  ) {}

  exists(name: string): boolean {
    return this.containerOf(name) !== undefined;
  }

  view(name: string): ClassView | undefined {
    const container = this.containerOf(name);
    if (container instanceof SourceSetContainer) return this.consult(container, name)?.view(name);
    const summary = container?.find(name);
    if (summary && !libraryViews.has(summary)) libraryViews.set(summary, viewOfSummary(summary));
    return summary && libraryViews.get(summary);
  }

  summary(name: string): ClassSummary | undefined {
    const container = this.containerOf(name);
    return container instanceof SourceSetContainer ? this.consult(container, name)?.link(name) : container?.find(name);
  }

  private consult(container: SourceSetContainer, name: string): SourceFile | undefined {
    const file = container.fileOf(name);
    file?.readers.add(this.reader);
    return file;
  }
}
