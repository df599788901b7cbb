import type ts from 'typescript';
import type { FileSystem, Notice } from '../model/host';
import { LineIndex, type Location } from '../model/location';
import { perFile, walk, type Compiler } from './compiler';
import { moduleIndexOf } from './evaluator/module-index';
import { isSourceFile, isTestFile, readIfAny } from './files';
import { packageNameOf, type Libraries } from './libraries';

export interface ProgramInput {
  readonly ts: Compiler;
  readonly program: ts.Program;
  /** As the project is built; the program's own may have been simplified. */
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

/**
 * One program as the analysis sees it. The type checker resolves the workspace's modules and symbols. Declaration
 * files are never consulted, so the answers are the same whether or not the program holds them.
 */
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
  /** Every location handed out, so that such an edit can move them. */
  readonly locations: Location[] = [];
  /** The files read from outside the program, with their versions then. */
  readonly resources = new Map<string, string | undefined>();
  /** Packages that evaluation wanted to read and the machine lacks. */
  readonly missingPackages = new Set<string>();
  readonly notices = new Map<string, Notice>();
  private readonly checker: ts.TypeChecker;
  private readonly owned: ReadonlySet<ts.SourceFile>;
  /** Each pattern of `paths`, split at its star. */
  private readonly aliases: readonly string[][];
  private readonly resolved = new Map<ts.Node, ts.SourceFile | undefined>();
  private readonly edges = new Map<ts.SourceFile, ImportEdge[]>();

  constructor(private readonly input: ProgramInput) {
    ({ ts: this.ts, options: this.options, libraries: this.libraries } = input);
    this.checker = input.program.getTypeChecker();
    this.aliases = Object.keys(this.options.paths ?? {}).map((pattern) => pattern.split('*'));
    this.owned = new Set(workspaceFilesOf(input.program));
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
    if (!this.resolved.has(specifier)) {
      const declarations = this.checker.getSymbolAtLocation(specifier)?.declarations ?? [];
      this.resolved.set(
        specifier,
        declarations.filter(this.ts.isSourceFile).find((file) => this.owned.has(file)),
      );
    }
    return this.resolved.get(specifier);
  }

  /** What a name stands for, through any imports and re-exports; undefined when that is not in the program. */
  symbolAt(name: ts.Node): ts.Symbol | undefined {
    const { checker, ts } = this;
    const symbol = ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name);
    return symbol && this.targetOf(symbol);
  }

  /** Whether an `export type` on the way to a name keeps it from being a value. */
  isExportedAsType(name: ts.Node): boolean {
    const { checker, ts } = this;
    const seen = new Set([checker.getSymbolAtLocation(name)]);
    for (const symbol of seen)
      if (symbol && symbol.flags & ts.SymbolFlags.Alias) seen.add(checker.getImmediateAliasedSymbol(symbol));
    const declarations = [...seen].flatMap((symbol) => symbol?.declarations ?? []);
    return declarations.some((each) => this.owns(each) && ts.isTypeOnlyExportDeclaration(each));
  }

  /** The names of the values that a workspace file exports. */
  exportedValues(file: ts.SourceFile): string[] | undefined {
    const module = this.owned.has(file) ? this.checker.getSymbolAtLocation(file) : undefined;
    if (!module) return undefined;
    const isValue = (symbol: ts.Symbol): boolean =>
      ((this.targetOf(symbol)?.flags ?? -1) & this.ts.SymbolFlags.Value) !== 0;
    return this.checker.getExportsOfModule(module).flatMap((symbol) => (isValue(symbol) ? symbol.name : []));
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

  readResource(path: string): string | undefined {
    this.resources.set(path, this.input.files.stat(path)?.version);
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

  private targetOf(symbol: ts.Symbol): ts.Symbol | undefined {
    const target = symbol.flags & this.ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target.declarations?.length ? target : undefined;
  }

  private edgesFor(specifiers: readonly ts.StringLiteralLike[]): ImportEdge[] {
    return specifiers.flatMap((specifier) => {
      const target = this.resolve(specifier);
      return target ? [{ specifier, target }] : [];
    });
  }
}

export function workspaceFilesOf(program: ts.Program): ts.SourceFile[] {
  return program
    .getSourceFiles()
    .filter(
      ({ isDeclarationFile, fileName }) =>
        !isDeclarationFile && isSourceFile(fileName) && !fileName.includes('/node_modules/'),
    );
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

function staticSpecifiers(ts: Compiler, file: ts.SourceFile): ts.StringLiteralLike[] {
  return file.statements.flatMap((statement) => {
    const required =
      ts.isImportEqualsDeclaration(statement) && moduleIndexOf(ts, file).imports.get(statement.name.text);
    if (required) return [required.specifier];
    const specifier =
      ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
    return specifier && ts.isStringLiteral(specifier) ? [specifier] : [];
  });
}

export const dynamicSpecifiers = perFile((ts, file) => {
  const specifiers: ts.StringLiteralLike[] = [];
  const mentions = [...file.text.matchAll(/\bimport\s*\(/g)].map(({ index }) => index);
  walk(file, (node) => {
    if (!mentions.some((at) => node.pos <= at && at < node.end)) return false;
    const first =
      ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword && node.arguments[0];
    if (first && ts.isStringLiteralLike(first)) specifiers.push(first);
    return true;
  });
  return specifiers;
});
