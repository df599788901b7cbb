import type ts from 'typescript';
import type { FileSystem, Notice } from '../model/host';
import { LineIndex, type Location } from '../model/location';
import type { Compiler } from './compiler';
import { isTestFile, readIfAny } from './files';
import { packageNameOf, type Libraries } from './libraries';
import { dynamicSpecifiers, staticSpecifiers, type SourceProgram } from './program';
import { Symbols } from './symbols';

export interface ProgramInput {
  readonly ts: Compiler;
  readonly program: SourceProgram;
  readonly options: ts.CompilerOptions;
  readonly libraries: Libraries;
  /** For what no program holds, such as templates. */
  readonly files: FileSystem;
  /** An edit leaves the file's old tree as it was, which tsserver's parser does not. */
  readonly keepsOldTrees?: boolean;
  /** Throws when the work is no longer wanted. */
  checkCancellation?(): void;
}

export interface ImportEdge {
  readonly specifier: ts.StringLiteralLike;
  readonly target: ts.SourceFile;
}

/** One program as the analysis sees it. Declaration files are never consulted, so tsserver's gives the same answers. */
export class Sources {
  readonly ts: Compiler;
  readonly options: ts.CompilerOptions;
  readonly libraries: Libraries;
  /** The workspace's own files, without its tests. */
  readonly files: readonly ts.SourceFile[];
  /** The function bodies that evaluation has gone into. An edit inside any other changes no wiring. */
  readonly entered = new Set<ts.Node>();
  /** The names that evaluation has looked for among the members of classes. */
  readonly soughtMembers = new Set<string>();
  /** The names that were looked for in all code, entered or not. */
  readonly soughtNames = new Set<string>();
  /** Every location handed out, so that such an edit can move them. */
  readonly locations: Location[] = [];
  /** The files read from outside the program, with their versions then. */
  readonly resources = new Map<string, string | undefined>();
  /** Packages that evaluation wanted to read and the machine lacks. */
  readonly missingPackages = new Set<string>();
  readonly notices = new Map<string, Notice>();
  readonly symbols: Symbols;
  private readonly owned: ReadonlySet<ts.SourceFile>;
  /** Each pattern of `paths` that leads to the workspace's own files, split at its star. */
  private readonly aliases: readonly string[][];
  private readonly resolved = new Map<ts.Node, ts.SourceFile | undefined>();
  private readonly edges = new Map<ts.SourceFile, ImportEdge[]>();

  constructor(private readonly input: ProgramInput) {
    ({ ts: this.ts, options: this.options, libraries: this.libraries } = input);
    this.symbols = new Symbols(input.ts, input.program);
    this.aliases = Object.entries(this.options.paths ?? {})
      .filter(([, targets]) => !leadsToPackages(targets))
      .map(([pattern]) => pattern.split('*'));
    this.owned = new Set(input.program.files);
    this.files = [...this.owned].filter(({ fileName }) => !isTestFile(fileName));
  }

  /** TypeScript 6 is strict by default, but the project may be built with 5. */
  get hasStrictNulls(): boolean {
    return this.options.strictNullChecks ?? this.options.strict ?? false;
  }

  checkCancellation(): void {
    this.input.checkCancellation?.();
  }

  owns(node: ts.Node): boolean {
    return this.owned.has(node.getSourceFile());
  }

  /** The workspace file that a module specifier names. */
  resolve(specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
    if (!this.resolved.has(specifier)) this.resolved.set(specifier, this.input.program.resolve(specifier));
    return this.resolved.get(specifier);
  }

  /** The workspace files that a file imports or re-exports from, in order. */
  importsOf(file: ts.SourceFile): readonly ImportEdge[] {
    const edges = this.edges.get(file) ?? this.edgesFor(staticSpecifiers(this.ts, file));
    this.edges.set(file, edges);
    return edges;
  }

  /** Those that it may load in any way, `import()` included. */
  neighboursOf(file: ts.SourceFile): ts.SourceFile[] {
    return [...this.importsOf(file), ...this.edgesFor(dynamicSpecifiers(this.ts, file))].map(({ target }) => target);
  }

  isPathAlias(specifier: string): boolean {
    return this.aliases.some(([prefix = '', suffix]) =>
      suffix === undefined
        ? specifier === prefix
        : prefix !== '' && specifier.startsWith(prefix) && specifier.endsWith(suffix),
    );
  }

  /** The compiled code of a package, if it builds on one of the framework's packages: no other declares providers. */
  loadPackage(specifier: string, importer: string, framework: readonly string[]): ts.SourceFile | undefined {
    const { libraries } = this;
    const path = libraries.resolve(specifier, importer);
    if (path === undefined) {
      if (!importer.includes('/node_modules/')) this.requirePackage(packageNameOf(specifier), importer);
      return undefined;
    }
    const buildsOnFramework = libraries.manifests.above(path, ({ name, version }) =>
      Boolean(name && version),
    )?.dependencies;
    return framework.some((name) => buildsOnFramework?.has(name)) ? libraries.load(specifier, importer) : undefined;
  }

  /** Notes a package that the workspace depends on and the machine lacks. */
  requirePackage(name: string, importer: string): void {
    const { manifests } = this.libraries;
    if (manifests.above(importer, ({ dependencies }) => dependencies.has(name)) && !manifests.installed(name, importer))
      this.missingPackages.add(name);
  }

  /** Says once for each file what could not be followed in it. */
  notify(file: string, message: string): void {
    if (!this.notices.has(file)) this.notices.set(file, { file, message });
  }

  /** Makes the result depend on a file outside the program, and gives its version. */
  noteResource(path: string): string | undefined {
    const version = this.input.files.stat(path)?.version;
    this.resources.set(path, version);
    return version;
  }

  readResource(path: string): string | undefined {
    return readIfAny(this.input.files, path);
  }

  /** Undefined for what is not in the workspace. */
  locate(node: ts.Node | undefined): Location | undefined {
    return node && this.owns(node) ? this.locateOwn(node) : undefined;
  }

  locateOwn(node: ts.Node): Location {
    const file = node.getSourceFile();
    const location = rangeIn(file, node.getStart(file), node.end);
    this.locations.push(location);
    return location;
  }

  private edgesFor(specifiers: readonly ts.StringLiteralLike[]): ImportEdge[] {
    const edges: ImportEdge[] = [];
    for (const specifier of specifiers) {
      const target = this.resolve(specifier);
      if (target) edges.push({ specifier, target });
    }
    return edges;
  }
}

export function rangeIn(file: ts.SourceFile, start: number, end: number): Location {
  return linesOf(file).location(start, end);
}

const lineIndexes = new WeakMap<ts.SourceFile, LineIndex>();

/** Not the compiler's own line map, which also breaks lines at U+2028 where editors do not. */
export function linesOf(file: ts.SourceFile): LineIndex {
  const lines = lineIndexes.get(file) ?? new LineIndex(file.fileName, file.text);
  lineIndexes.set(file, lines);
  return lines;
}

/** Such an alias only pins which copy of a package is used. A malformed `tsconfig.json` may give anything for its targets. */
function leadsToPackages(targets: unknown): boolean {
  return Array.isArray(targets) && targets.every((target) => /(^|\/)node_modules\//.test(String(target)));
}
