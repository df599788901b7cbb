import type ts from 'typescript';

/** The `typescript` module, 5.x or 6.x. It is always handed in, because tsserver's own copy must read tsserver's trees. */
export type Compiler = typeof ts;

/** Remembers a fact about each source file for as long as the file lives. An edit makes a new source file. */
export function perFile<T>(
  compute: (ts: Compiler, file: ts.SourceFile) => T,
): (ts: Compiler, file: ts.SourceFile) => T {
  const known = new WeakMap<ts.SourceFile, T>();
  return (ts, file) => {
    let fact = known.get(file);
    if (fact === undefined) known.set(file, (fact = compute(ts, file)));
    return fact;
  };
}

/** Visits `root` and what is below it in source order, without recursion. Returning false skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (!visit(node)) continue;
    node.forEachChild(collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** Without the parentheses and type assertions around it. */
export function unwrap(ts: Compiler, expression: ts.Expression): ts.Expression {
  if (expression.kind <= ts.SyntaxKind.LastToken) return expression;
  let inner = expression;
  while (
    ts.isParenthesizedExpression(inner) ||
    ts.isAssertionExpression(inner) ||
    ts.isNonNullExpression(inner) ||
    ts.isSatisfiesExpression(inner) ||
    ts.isExpressionWithTypeArguments(inner)
  ) {
    inner = inner.expression;
  }
  return inner;
}

/** The names in `a.b.c`, ending before the first computed one. Empty when the expression starts with no name. */
export function namePath(ts: Compiler, expression: ts.Expression): string[] {
  let path: string[] = [];
  let inner = unwrap(ts, expression);
  while (ts.isPropertyAccessExpression(inner) || ts.isElementAccessExpression(inner)) {
    path = ts.isPropertyAccessExpression(inner) ? [inner.name.text, ...path] : [];
    inner = unwrap(ts, inner.expression);
  }
  if (inner.kind === ts.SyntaxKind.ThisKeyword) return ['this', ...path];
  return ts.isIdentifier(inner) ? [inner.text, ...path] : [];
}

export function hasModifier(ts: Compiler, node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && node.modifiers?.some((modifier) => modifier.kind === kind) === true;
}

export function isAssignment(ts: Compiler, node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** A node's text on one line, short enough for a message. */
export function excerpt(node: ts.Node): string {
  const written = node.getText();
  if (written.length <= 60 && !/[\s`]/.test(written)) return written;
  const text = written.replace(/\s+/g, ' ').replaceAll('`', "'");
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
