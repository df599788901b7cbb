import type ts from 'typescript';
import { hasModifier, type Compiler } from './compiler';
import { WHOLE_MODULE } from './evaluator/module-index';
import type { SourceProgram } from './program';
import { importsNamed, symbolTableOf, type Alias, type Binding, type SymbolTable } from './symbol-table';

/** What a name stands for in the workspace. */
export interface Declared {
  readonly declarations: readonly ts.Node[];
  /** As the compiler's symbol would have them. */
  readonly flags: ts.SymbolFlags;
  /** An `export type` on the way keeps it from being a value. */
  readonly isExportedAsType: boolean;
}

type Container = ts.SourceFile | ts.ModuleBlock | ts.Block;

/** A longer chain of re-exports is taken for a cycle. */
const MAX_HOPS = 200;

/**
 * Follows the names of types and imports to their declarations. The compiler's checker would first bind every file
 * of the program, which takes a fifth of a whole check, for the few names that decide wiring.
 */
export class Symbols {
  private readonly exported = new Map<SymbolTable, Map<string, Declared | undefined>>();
  /** Not kept beyond one program: tsserver's parser changes the nodes of an edited file in place. */
  private readonly tables = new Map<Container, SymbolTable>();
  private hops = 0;

  constructor(
    private readonly ts: Compiler,
    private readonly program: SourceProgram,
  ) {}

  /** Undefined for what the workspace's modules do not declare. Only a type hides a name of the file's top level. */
  at(name: ts.EntityName): Declared | undefined {
    const { ts } = this;
    const parts: string[] = [];
    let first = name;
    for (; ts.isQualifiedName(first); first = first.left) parts.push(first.right.text);
    return parts.reduceRight((owner, part) => owner && this.memberOf(owner.declarations, part), this.inScope(first));
  }

  exportOf(file: ts.SourceFile, name: string): Declared | undefined {
    return this.memberOf([file], name);
  }

  /** The names of the values that a module exports. One that cannot be followed counts as a value. */
  exportedValues(module: ts.SourceFile): string[] {
    const modules = new Set([module]);
    const names = new Set<string>();
    for (const each of modules) {
      const { exports, stars } = this.tableOf(each);
      for (const name of exports.keys())
        if (name !== WHOLE_MODULE && (each === module || name !== 'default')) names.add(name);
      for (const star of stars) modules.add(this.program.resolve(star) ?? each);
    }
    return [...names].filter((name) => (this.exportOf(module, name)?.flags ?? -1) & this.ts.SymbolFlags.Value);
  }

  private inScope(name: ts.Identifier): Declared | undefined {
    const { ts } = this;
    for (let scope: ts.Node | undefined = name.parent; scope; scope = scope.parent) {
      if (ts.isSourceFile(scope)) return this.merged(this.localsOf(scope, name.text));
      const found = this.merged(this.bindingsIn(scope, name.text));
      if (found && found.flags & (ts.SymbolFlags.Type | ts.SymbolFlags.Namespace)) return found;
    }
    return undefined;
  }

  private bindingsIn(scope: ts.Node, name: string): readonly Binding[] | undefined {
    const { ts } = this;
    if (ts.isBlock(scope) || ts.isModuleBlock(scope)) return this.localsOf(scope, name);
    if (ts.isClassExpression(scope) && scope.name?.text === name) return [scope];
    return ts.isClassLike(scope) || ts.isFunctionLike(scope)
      ? scope.typeParameters?.filter((parameter) => parameter.name.text === name)
      : undefined;
  }

  private localsOf(container: Container, name: string): Binding[] {
    return [...importsNamed(this.ts, container.statements, name), ...(this.tableOf(container).locals.get(name) ?? [])];
  }

  private memberOf(owners: readonly ts.Node[], name: string): Declared | undefined {
    const { ts } = this;
    for (const owner of owners) {
      const body = ts.isModuleDeclaration(owner) ? owner.body : owner;
      if (body && ts.isModuleDeclaration(body) && body.name.text === name) return this.merged([body]);
      const found =
        body && (ts.isSourceFile(body) || ts.isModuleBlock(body)) && this.exportIn(this.tableOf(body), name);
      if (found) return found;
    }
    return undefined;
  }

  private exportIn(table: SymbolTable, name: string): Declared | undefined {
    const known = this.exported.get(table) ?? new Map<string, Declared | undefined>();
    this.exported.set(table, known);
    if (!known.has(name)) {
      // A name that is exported in terms of itself finds this entry.
      known.set(name, undefined);
      known.set(name, this.merged(this.exportedBindings(table, name)));
    }
    return known.get(name);
  }

  private exportedBindings(start: SymbolTable, name: string): readonly Binding[] | undefined {
    const reached = new Set([start]);
    for (const { exports, stars } of reached) {
      if (exports.has(name) || name === 'default') return exports.get(name);
      for (const star of stars) {
        const module = this.program.resolve(star);
        if (module) reached.add(this.tableOf(module));
      }
    }
    return undefined;
  }

  /** Undefined if any of them leads out of the workspace. */
  private merged(bindings: readonly Binding[] = []): Declared | undefined {
    const parts = bindings.map((binding) => ('target' in binding ? this.follow(binding) : this.declared(binding)));
    if (parts.length === 0 || !parts.every((part) => part !== undefined)) return undefined;
    return parts.reduce((a, b) => ({
      declarations: [...a.declarations, ...b.declarations],
      flags: a.flags | b.flags,
      isExportedAsType: a.isExportedAsType && b.isExportedAsType,
    }));
  }

  private follow({ target, exported, isTypeExport }: Alias): Declared | undefined {
    if (this.hops >= MAX_HOPS) return undefined;
    this.hops++;
    const found = this.ts.isStringLiteral(target) ? this.inModule(target, exported) : this.at(target);
    this.hops--;
    return found && isTypeExport ? { ...found, isExportedAsType: true } : found;
  }

  private inModule(specifier: ts.StringLiteral, exported: string | undefined): Declared | undefined {
    const module = this.program.resolve(specifier);
    if (!module) return undefined;
    const isReplaced = this.tableOf(module).exports.has(WHOLE_MODULE);
    if (exported === undefined && !isReplaced) return this.declared(module);
    return this.exportOf(module, exported ?? WHOLE_MODULE);
  }

  private declared(node: ts.Node): Declared {
    return { declarations: [node], flags: flagsOf(this.ts, node), isExportedAsType: false };
  }

  private tableOf(container: Container): SymbolTable {
    const table = this.tables.get(container) ?? symbolTableOf(this.ts, container.statements);
    this.tables.set(container, table);
    return table;
  }
}

function flagsOf(ts: Compiler, node: ts.Node): ts.SymbolFlags {
  const { SymbolFlags } = ts;
  if (ts.isClassLike(node)) return SymbolFlags.Class;
  if (ts.isInterfaceDeclaration(node)) return SymbolFlags.Interface;
  if (ts.isTypeAliasDeclaration(node)) return SymbolFlags.TypeAlias;
  if (ts.isTypeParameterDeclaration(node)) return SymbolFlags.TypeParameter;
  if (ts.isFunctionDeclaration(node)) return SymbolFlags.Function;
  if (ts.isVariableDeclaration(node)) return SymbolFlags.BlockScopedVariable;
  if (ts.isExportAssignment(node)) return SymbolFlags.Property;
  if (ts.isEnumDeclaration(node))
    return hasModifier(ts, node, ts.SyntaxKind.ConstKeyword) ? SymbolFlags.ConstEnum : SymbolFlags.RegularEnum;
  return holdsOnlyTypes(ts, node) ? SymbolFlags.NamespaceModule : SymbolFlags.ValueModule;
}

function holdsOnlyTypes(ts: Compiler, node: ts.Node | undefined): boolean {
  if (!node) return false;
  if (ts.isModuleDeclaration(node)) return holdsOnlyTypes(ts, node.body);
  if (ts.isModuleBlock(node)) return node.statements.every((statement) => holdsOnlyTypes(ts, statement));
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}
