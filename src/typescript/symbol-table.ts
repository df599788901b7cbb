import type ts from 'typescript';
import { hasModifier, type Compiler } from './compiler';
import { boundNames, WHOLE_MODULE } from './evaluator/module-index';
import { specifierOf } from './program';

/** A name that stands for another. */
export interface Alias {
  /** A name in scope, or the module that `exported` is taken from. */
  readonly target: ts.EntityName | ts.StringLiteral;
  /** Absent for the whole module. */
  readonly exported?: string;
  readonly isTypeExport?: boolean;
}

export type Binding = ts.Node | Alias;

/** The names that a file, a namespace or a block declares, types and ambient declarations included. */
export interface SymbolTable {
  /** Without what import declarations bring in, which is much and seldom asked for. */
  readonly locals: ReadonlyMap<string, readonly Binding[]>;
  readonly exports: ReadonlyMap<string, readonly Binding[]>;
  /** The specifiers of `export *`. */
  readonly stars: readonly ts.StringLiteral[];
}

export function symbolTableOf(ts: Compiler, statements: readonly ts.Statement[]): SymbolTable {
  const locals = new Map<string, Binding[]>();
  const exports = new Map<string, Binding[]>();
  const stars: ts.StringLiteral[] = [];
  const add = (table: Map<string, Binding[]>, name: string, binding: Binding): void => {
    if (!table.get(name)?.push(binding)) table.set(name, [binding]);
  };
  for (const statement of statements) {
    if (ts.isImportDeclaration(statement)) continue;
    const specifier = specifierOf(ts, statement);
    if (ts.isExportDeclaration(statement)) {
      if (specifier && !statement.exportClause) stars.push(specifier);
      for (const [name, alias] of reExports(ts, statement, specifier)) add(exports, name, alias);
    } else if (ts.isExportAssignment(statement)) {
      const { expression: target, isExportEquals } = statement;
      add(exports, isExportEquals ? WHOLE_MODULE : 'default', ts.isIdentifier(target) ? { target } : statement);
    } else {
      const isExported = hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword);
      const isDefault = isExported && hasModifier(ts, statement, ts.SyntaxKind.DefaultKeyword);
      for (const [name, binding] of declaredBy(ts, statement, specifier)) {
        add(locals, name, binding);
        if (isExported) add(exports, isDefault ? 'default' : name, binding);
      }
    }
  }
  return { locals, exports, stars };
}

function reExports(
  ts: Compiler,
  { exportClause, isTypeOnly }: ts.ExportDeclaration,
  specifier: ts.StringLiteral | undefined,
): [string, Alias][] {
  if (!exportClause) return [];
  if (ts.isNamespaceExport(exportClause))
    return specifier ? [[exportClause.name.text, { target: specifier, isTypeExport: isTypeOnly }]] : [];
  return exportClause.elements.map((element) => {
    const original = element.propertyName ?? element.name;
    const alias = specifier ? { target: specifier, exported: original.text } : { target: original };
    return [element.name.text, { ...alias, isTypeExport: isTypeOnly || element.isTypeOnly }];
  });
}

function declaredBy(ts: Compiler, statement: ts.Statement, specifier?: ts.StringLiteral): [string, Binding][] {
  if (ts.isImportEqualsDeclaration(statement)) {
    const target = ts.isEntityName(statement.moduleReference) ? statement.moduleReference : specifier;
    return target ? [[statement.name.text, { target }]] : [];
  }
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap((declaration) =>
      boundNames(ts, declaration.name).map((name): [string, Binding] => [name, declaration]),
    );
  }
  const isDeclaration =
    ts.isClassDeclaration(statement) ||
    ts.isFunctionDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement);
  return isDeclaration ? [[statement.name?.text ?? 'default', statement]] : [];
}

/** What the import declarations among the statements give this name. */
export function importsNamed(ts: Compiler, statements: readonly ts.Statement[], local: string): Alias[] {
  const aliases: Alias[] = [];
  for (const statement of statements) {
    if (!ts.isImportDeclaration(statement)) continue;
    const { importClause, moduleSpecifier: target } = statement;
    if (!importClause || !ts.isStringLiteral(target)) continue;
    const { name, namedBindings } = importClause;
    if (name?.text === local) aliases.push({ target, exported: 'default' });
    if (!namedBindings) continue;
    if (ts.isNamespaceImport(namedBindings)) {
      if (namedBindings.name.text === local) aliases.push({ target });
    } else {
      for (const each of namedBindings.elements)
        if (each.name.text === local) aliases.push({ target, exported: (each.propertyName ?? each.name).text });
    }
  }
  return aliases;
}
