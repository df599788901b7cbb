import type ts from 'typescript';
import { perFile, walk, type Compiler } from '../compiler';
import type { Sources } from '../sources';
import type { Declared } from '../symbols';
import { moduleIndexOf } from './module-index';
import { referenceInType } from './design-types';

/** Whether the compiled file still loads this import or re-export: TypeScript drops those that only bring types. */
export function survivesCompilation(sources: Sources, file: ts.SourceFile, specifier: ts.StringLiteralLike): boolean {
  const { ts, options } = sources;
  const statement = specifier.parent;
  if (ts.isExportDeclaration(statement)) return reExportSurvives(sources, file, statement);
  if (ts.isImportDeclaration(statement)) {
    if (!statement.importClause) return true;
    if (statement.importClause.isTypeOnly) return false;
    if (options.verbatimModuleSyntax) return true;
  } else if (!ts.isExternalModuleReference(statement)) return false;
  const uses = usesOfImports(ts, file);
  for (const [local, imported] of moduleIndexOf(ts, file).imports) {
    if (imported.specifier !== specifier || imported.typeOnly) continue;
    const use = uses.values.get(local);
    if (use && isValue(sources, sources.symbols.at(use))) return true;
    const types = options.emitDecoratorMetadata ? (uses.decoratedTypes.get(local) ?? []) : [];
    if (types.some((type) => isClassInMetadata(sources, type))) return true;
  }
  return false;
}

function reExportSurvives(
  sources: Sources,
  file: ts.SourceFile,
  { isTypeOnly, exportClause }: ts.ExportDeclaration,
): boolean {
  if (isTypeOnly) return false;
  if (!exportClause || !sources.ts.isNamedExports(exportClause) || sources.options.verbatimModuleSyntax) return true;
  return exportClause.elements.some(
    ({ isTypeOnly: isType, name }) => !isType && isValue(sources, sources.symbols.exportOf(file, name.text)),
  );
}

function isValue(sources: Sources, declared: Declared | undefined): boolean {
  const { SymbolFlags } = sources.ts;
  const flags = declared?.flags ?? SymbolFlags.Value;
  if (flags === SymbolFlags.ConstEnum) return sources.options.isolatedModules === true;
  return (flags & SymbolFlags.Value) !== 0;
}

function isClassInMetadata(sources: Sources, type: ts.TypeNode): boolean {
  const name = referenceInType(sources.ts, type, !sources.hasStrictNulls);
  return name !== undefined && ((sources.symbols.at(name)?.flags ?? 0) & sources.ts.SymbolFlags.Class) !== 0;
}

interface Uses {
  /** For each imported name that is used in an expression, its first such use. */
  readonly values: Map<string, ts.Identifier>;
  /** The annotations that `emitDecoratorMetadata` may turn into a use of each name. */
  readonly decoratedTypes: Map<string, ts.TypeNode[]>;
}

export const usesOfImports = perFile((ts, file): Uses => {
  const { imports } = moduleIndexOf(ts, file);
  const uses: Uses = { values: new Map(), decoratedTypes: new Map() };
  walk(file, (node) => {
    if (ts.isIdentifier(node)) {
      if (imports.has(node.text) && !uses.values.has(node.text) && isRead(ts, node)) uses.values.set(node.text, node);
      return false;
    }
    if (ts.isDecorator(node)) for (const type of typesInMetadata(ts, node.parent)) addType(ts, type, uses);
    if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ExtendsKeyword;
    if (ts.isExportDeclaration(node)) return !node.moduleSpecifier && !node.isTypeOnly;
    if (ts.isTypeNode(node)) return ts.isExpressionWithTypeArguments(node);
    return !ts.isImportDeclaration(node) && !ts.isInterfaceDeclaration(node);
  });
  return uses;
});

/** As opposed to being the name of a property or of a declaration. */
function isRead(ts: Compiler, name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isExportSpecifier(parent)) return !parent.isTypeOnly;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return !('name' in parent && parent.name === name) && !(ts.isBindingElement(parent) && parent.propertyName === name);
}

function typesInMetadata(ts: Compiler, decorated: ts.Node): ts.TypeNode[] {
  const owner = ts.isParameter(decorated) ? decorated.parent : decorated;
  const member = ts.isClassLike(owner) ? owner.members.findLast(ts.isConstructorDeclaration) : owner;
  if (member && ts.isPropertyDeclaration(member)) return member.type ? [member.type] : [];
  if (!member || !ts.isFunctionLike(member)) return [];
  return [...member.parameters, member].flatMap(({ type }) => type ?? []);
}

function addType(ts: Compiler, type: ts.TypeNode, { decoratedTypes }: Uses): void {
  let name = referenceInType(ts, type, true);
  while (name && ts.isQualifiedName(name)) name = name.left;
  if (!name) return;
  const types = decoratedTypes.get(name.text) ?? [];
  types.push(type);
  decoratedTypes.set(name.text, types);
}
