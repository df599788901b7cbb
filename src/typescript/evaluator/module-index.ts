import type ts from 'typescript';
import { hasModifier, isAssignment, namePath, perFile, unwrap, walk, type Compiler } from '../compiler';
import { isDeferred } from '../parsing/deferred-declaration';

/** What a file declares, imports and exports, as TypeScript, as an ES module or as the CommonJS that `tsc` emits. */
export interface ModuleIndex {
  readonly declarations: Map<string, Declaration>;
  readonly imports: Map<string, Import>;
  readonly exports: Map<string, Export>;
  /** The specifiers of `export *`. */
  readonly stars: ts.StringLiteralLike[];
  /** The top-level statements that may change each variable. */
  readonly effects: Map<string, ts.Statement[]>;
}

export type Declaration =
  ts.VariableDeclaration | ts.FunctionDeclaration | ts.ClassDeclaration | ts.EnumDeclaration | ts.ModuleDeclaration;

export interface Import {
  readonly specifier: ts.StringLiteralLike;
  /** `*` for the whole module. */
  readonly name: string;
  readonly typeOnly: boolean;
  readonly node: ts.Node;
}

export type Export = { readonly local: string } | { readonly from: Import } | { readonly expression: ts.Expression };

/** The export under which `export =` puts a value in the module's place. */
export const WHOLE_MODULE = 'export=';

export const moduleIndexOf = perFile((ts, file): ModuleIndex => {
  const index: ModuleIndex = {
    declarations: new Map(),
    imports: new Map(),
    exports: new Map(),
    stars: [],
    effects: new Map(),
  };
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) addImports(ts, statement, index);
    else if (ts.isImportEqualsDeclaration(statement)) addRequire(ts, statement, index);
    else if (ts.isExportDeclaration(statement)) addExports(ts, statement, index);
    else if (ts.isExportAssignment(statement)) addExportAssignment(statement, index);
    else if (isEffect(ts, statement)) addEffect(ts, statement, index);
    else addDeclarations(ts, statement, index);
  }
  if (/\.c?js$/.test(file.fileName)) for (const statement of file.statements) addCommonJsExports(ts, statement, index);
  return index;
});

/** Whether a top-level statement does something other than declare. */
export function isEffect(ts: Compiler, statement: ts.Statement): boolean {
  return (
    ts.isExpressionStatement(statement) ||
    ts.isIfStatement(statement) ||
    ts.isIterationStatement(statement, true) ||
    ts.isTryStatement(statement) ||
    ts.isSwitchStatement(statement) ||
    ts.isBlock(statement)
  );
}

/** Whether a namespace or an enum of the same name beside it adds members. */
export function isMerged(ts: Compiler, node: ts.ClassLikeDeclaration | ts.EnumDeclaration): boolean {
  const { parent, name } = node;
  const siblings = ts.isSourceFile(parent) || ts.isModuleBlock(parent) ? parent.statements : [];
  return siblings.some(
    (other) =>
      other !== node &&
      (ts.isModuleDeclaration(other) || ts.isEnumDeclaration(other)) &&
      other.name.text === name?.text,
  );
}

export function boundNames(ts: Compiler, name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  const names: string[] = [];
  walk(name, (node) => {
    if (ts.isBindingElement(node) && ts.isIdentifier(node.name)) names.push(node.name.text);
    return !ts.isFunctionLike(node);
  });
  return names;
}

function addImports(ts: Compiler, { importClause, moduleSpecifier }: ts.ImportDeclaration, index: ModuleIndex): void {
  if (!importClause || !ts.isStringLiteral(moduleSpecifier)) return;
  const add = (local: ts.Identifier, name: string, node: ts.Node): void => {
    index.imports.set(local.text, {
      specifier: moduleSpecifier,
      name,
      node,
      typeOnly: ts.isTypeOnlyImportDeclaration(node),
    });
  };
  const { name, namedBindings } = importClause;
  if (name) add(name, 'default', importClause);
  if (!namedBindings) return;
  if (ts.isNamespaceImport(namedBindings)) add(namedBindings.name, '*', namedBindings);
  else for (const each of namedBindings.elements) add(each.name, (each.propertyName ?? each.name).text, each);
}

function addRequire(ts: Compiler, node: ts.ImportEqualsDeclaration, index: ModuleIndex): void {
  const reference = node.moduleReference;
  if (!ts.isExternalModuleReference(reference) || !ts.isStringLiteral(reference.expression)) return;
  index.imports.set(node.name.text, { specifier: reference.expression, name: '*', typeOnly: node.isTypeOnly, node });
}

function addExports(ts: Compiler, statement: ts.ExportDeclaration, index: ModuleIndex): void {
  const { exportClause, moduleSpecifier, isTypeOnly } = statement;
  const specifier = moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier : undefined;
  if (exportClause && ts.isNamedExports(exportClause)) {
    for (const node of exportClause.elements) {
      const name = (node.propertyName ?? node.name).text;
      const typeOnly = isTypeOnly || node.isTypeOnly;
      index.exports.set(node.name.text, specifier ? { from: { specifier, name, typeOnly, node } } : { local: name });
    }
  } else if (specifier && exportClause) {
    index.exports.set(exportClause.name.text, {
      from: { specifier, name: '*', typeOnly: isTypeOnly, node: exportClause },
    });
  } else if (specifier) index.stars.push(specifier);
}

function addExportAssignment({ expression, isExportEquals }: ts.ExportAssignment, { exports }: ModuleIndex): void {
  for (const name of isExportEquals ? ['default', WHOLE_MODULE] : ['default']) exports.set(name, { expression });
}

function addDeclarations(ts: Compiler, statement: ts.Statement, index: ModuleIndex): void {
  if (hasModifier(ts, statement, ts.SyntaxKind.DeclareKeyword)) return;
  const add = (local: string, declaration: Declaration): void => {
    // A namespace that merges with a class or function adds to it and does not replace it.
    if (!ts.isModuleDeclaration(declaration) || !index.declarations.has(local))
      index.declarations.set(local, declaration);
    if (!hasModifier(ts, statement, ts.SyntaxKind.ExportKeyword)) return;
    index.exports.set(hasModifier(ts, statement, ts.SyntaxKind.DefaultKeyword) ? 'default' : local, { local });
  };
  if (ts.isVariableStatement(statement)) {
    for (const each of statement.declarationList.declarations)
      for (const name of boundNames(ts, each.name)) add(name, each);
  } else if (
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    (ts.isFunctionDeclaration(statement) && (isDeferred(statement) || statement.body))
  ) {
    add(statement.name?.text ?? 'default', statement);
  }
}

function addEffect(ts: Compiler, statement: ts.Statement, index: ModuleIndex): void {
  const touched = new Set<string | undefined>();
  walk(statement, (node) => {
    if (isAssignment(ts, node)) touched.add(namePath(ts, node.left)[0]);
    if (!ts.isCallExpression(node)) return true;
    if (ts.isPropertyAccessExpression(node.expression)) touched.add(namePath(ts, node.expression)[0]);
    for (const argument of node.arguments) touched.add(namePath(ts, argument)[0]);
    return true;
  });
  for (const name of touched) {
    if (name === undefined) continue;
    const statements = index.effects.get(name) ?? [];
    statements.push(statement);
    index.effects.set(name, statements);
  }
}

function addCommonJsExports(ts: Compiler, statement: ts.Statement, index: ModuleIndex): void {
  walk(statement, (node) => {
    if (ts.isCallExpression(node)) addCommonJsReExport(ts, node, index);
    if (isAssignment(ts, node)) {
      const [root, name, ...rest] = namePath(ts, node.left);
      if (root === 'exports' && name && rest.length === 0 && !ts.isVoidExpression(assignedValue(ts, node))) {
        const isLocal = index.declarations.has(name) && !ts.isIdentifier(node.right);
        index.exports.set(name, isLocal ? { local: name } : { expression: node.right });
      }
    }
    return !ts.isFunctionLike(node) && !ts.isClassLike(node);
  });
}

function assignedValue(ts: Compiler, assignment: ts.BinaryExpression): ts.Expression {
  let value = assignment.right;
  while (isAssignment(ts, value)) value = value.right;
  return value;
}

/** `__exportStar(require("./a"), exports)` and `Object.defineProperty(exports, "A", { get() { return a.A; } })`. */
function addCommonJsReExport(ts: Compiler, call: ts.CallExpression, index: ModuleIndex): void {
  const callee = namePath(ts, unwrap(ts, call.expression)).at(-1);
  const [first, name, descriptor] = call.arguments;
  if (!first) return;
  if ((callee === '__exportStar' || callee === '__export') && ts.isCallExpression(first)) {
    const [specifier] = first.arguments;
    if (specifier && ts.isStringLiteral(specifier)) index.stars.push(specifier);
  }
  if (callee !== 'defineProperty' || namePath(ts, first).join() !== 'exports') return;
  if (!name || !descriptor || !ts.isStringLiteral(name)) return;
  walk(descriptor, (node) => {
    if (ts.isReturnStatement(node) && node.expression) index.exports.set(name.text, { expression: node.expression });
    return true;
  });
}
