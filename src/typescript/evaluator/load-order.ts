import type ts from 'typescript';
import type { Sources } from '../sources';
import { survivesCompilation } from './import-elision';

/** A place in the top level of a file, as a point in time while files load. */
export interface Moment {
  readonly file: ts.SourceFile;
  readonly position: number;
}

/** `bundled` is ES modules joined by a bundler, which decides for itself whether an early read throws. */
export type ModuleFormat = 'commonjs' | 'module' | 'bundled';

interface Loading {
  readonly importer?: ts.SourceFile;
  /** The file runs in stretches between its imports. Each starts at a position, and at a tick of the whole load. */
  readonly stretches: { readonly from: number; readonly tick: number }[];
}

/** The order in which the runtime loads the workspace's files, starting from one entry file. */
export class LoadOrder {
  /** In the order in which they finish. */
  readonly files: ts.SourceFile[] = [];
  readonly format: ModuleFormat;
  /** Whether classes and constants are compiled to declarations that throw when read early. */
  readonly hasDeadZones: boolean;
  private readonly loadings = new Map<ts.SourceFile, Loading>();

  constructor(sources: Sources, entry: ts.SourceFile) {
    this.format = formatOf(sources, entry);
    this.hasDeadZones = (sources.options.target ?? 0) >= sources.ts.ScriptTarget.ES2015 && this.format !== 'bundled';
    this.load(sources, entry);
  }

  /** If one of `hops` has not run by `now`: the chain of loading files from that one to the one that runs now. */
  unfinished(hops: readonly Moment[], now: Moment): ts.SourceFile[] | undefined {
    const needed = this.format === 'commonjs' ? hops : hops.slice(-1);
    if (!needed.some((hop) => hop.file !== now.file && this.tickOf(hop) > this.tickOf(now))) return undefined;
    const chain: ts.SourceFile[] = [];
    for (let file: ts.SourceFile | undefined = now.file; file; file = this.loadings.get(file)?.importer) {
      chain.unshift(file);
      if (file !== now.file && hops.some((hop) => hop.file === file)) return chain;
    }
    // No loading file is in the way, so this is an import that runs later, such as `import()`.
    return undefined;
  }

  private tickOf({ file, position }: Moment): number {
    const stretches = this.loadings.get(file)?.stretches ?? [];
    const stretch = this.format === 'commonjs' ? stretches.findLast(({ from }) => from <= position) : stretches.at(-1);
    return stretch?.tick ?? NaN;
  }

  private load(sources: Sources, entry: ts.SourceFile): void {
    let tick = 0;
    const stack: { file: ts.SourceFile; loading: Loading; next: number; resumesAt: number }[] = [];
    const start = (file: ts.SourceFile, importer?: ts.SourceFile): void => {
      const loading = { importer, stretches: [] };
      this.loadings.set(file, loading);
      stack.push({ file, loading, next: 0, resumesAt: 0 });
    };
    start(entry);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      top.loading.stretches.push({ from: top.resumesAt, tick: tick++ });
      const edges = sources.importsOf(top.file);
      const { file, next } = top;
      const index = edges.findIndex(
        ({ target, specifier }, position) =>
          position >= next && !this.loadings.has(target) && survivesCompilation(sources, file, specifier),
      );
      const edge = edges[index];
      if (edge) {
        Object.assign(top, { next: index + 1, resumesAt: edge.specifier.end });
        start(edge.target, file);
      } else {
        this.files.push(file);
        stack.pop();
      }
    }
  }
}

function formatOf(sources: Sources, entry: ts.SourceFile): ModuleFormat {
  const { ModuleKind } = sources.ts;
  const { module = ModuleKind.CommonJS } = sources.options;
  if (module < ModuleKind.ES2015) return 'commonjs';
  const extension = entry.fileName.slice(-4);
  if (
    extension === '.mts' ||
    (extension !== '.cts' && sources.libraries.manifests.above(entry.fileName)?.type === 'module')
  )
    return 'module';
  return module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext ? 'commonjs' : 'bundled';
}
