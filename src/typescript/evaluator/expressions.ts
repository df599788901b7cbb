import type ts from 'typescript';
import { excerpt, unwrap } from '../compiler';
import { evaluateCall } from './calls';
import { defineClass, instantiate } from './classes';
import type { Evaluator } from './evaluator';
import { force } from './foreign';
import { elementsOf } from './lists';
import { copyProperties, deleteMember, getMember, keyOf, superMember } from './members';
import { branch, concatenate, evaluateBinary, evaluateUnary, truthOf, typeOf } from './operators';
import type { Scope } from './scope';
import { readTopLevel } from './top-level';
import { entryOf, FunctionValue, isNullish, ListValue, ObjectValue, Unknown, type Entry, type Value } from './values';

export function evaluate(ev: Evaluator, expression: ts.Expression, scope: Scope): Value {
  ev.enter();
  const value = evaluateUnwrapped(ev, unwrap(ev.ts, expression), scope);
  ev.leave();
  return value;
}

export function readName(ev: Evaluator, name: ts.Identifier, scope: Scope): Value {
  const variable = scope.local(name.text);
  return variable ? variable.value : readTopLevel(ev, scope.module, name.text, name);
}

/** The elements of an array literal or the arguments of a call, with spreads laid out. */
export function evaluateElements(ev: Evaluator, elements: readonly ts.Expression[], scope: Scope): Entry[] {
  const entries: Entry[] = [];
  for (const element of elements) {
    if (!ev.ts.isSpreadElement(element)) entries.push(evaluateEntry(ev, element, scope));
    else for (const entry of elementsOf(ev, evaluate(ev, element.expression, scope), element)) entries.push(entry);
  }
  return entries;
}

export function unknownAt(node: ts.Node): Unknown {
  return new Unknown(`\`${excerpt(node)}\``);
}

/** The key of a property, method or destructured name; absent when it is computed from something unknown. */
export function evaluateKey(ev: Evaluator, name: ts.PropertyName, scope: Scope): string | undefined {
  return ev.ts.isComputedPropertyName(name) ? keyOf(ev, evaluate(ev, name.expression, scope)) : name.text;
}

function evaluateUnwrapped(ev: Evaluator, node: ts.Expression, scope: Scope): Value {
  const { ts } = ev;
  if (ts.isIdentifier(node)) return readName(ev, node, scope);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isCallExpression(node)) return evaluateCall(ev, node, scope);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return evaluateAccess(ev, node, scope);
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(ev, node, scope);
  if (ts.isArrayLiteralExpression(node)) return new ListValue(evaluateElements(ev, node.elements, scope), ev.region);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return new FunctionValue(ev.region, node, scope);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBinaryExpression(node)) return evaluateBinary(ev, node, scope);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) return evaluateUnary(ev, node, scope);
  if (ts.isClassExpression(node)) return defineClass(ev, node, scope);
  if (ts.isTypeOfExpression(node)) return typeOf(force(ev, evaluate(ev, node.expression, scope)));
  if (ts.isVoidExpression(node)) return void evaluate(ev, node.expression, scope);
  if (ts.isDeleteExpression(node)) return evaluateDelete(ev, unwrap(ts, node.expression), scope);
  if (ts.isNewExpression(node)) {
    const type = evaluate(ev, node.expression, scope);
    return instantiate(ev, type, evaluateElements(ev, node.arguments ?? [], scope), node);
  }
  if (ts.isConditionalExpression(node)) {
    const truth = truthOf(ev, evaluate(ev, node.condition, scope));
    return branch(
      ev,
      truth,
      () => evaluate(ev, node.whenTrue, scope),
      () => evaluate(ev, node.whenFalse, scope),
    );
  }
  if (ts.isTemplateExpression(node)) {
    const parts = node.templateSpans.flatMap((span) => [evaluate(ev, span.expression, scope), span.literal.text]);
    return concatenate(ev, [node.head.text, ...parts], node);
  }
  // Code compiled for old targets awaits with `yield`.
  if (ts.isAwaitExpression(node) || (ts.isYieldExpression(node) && scope.module.origin === 'library')) {
    const value = node.expression && evaluate(ev, node.expression, scope);
    ev.moment = undefined;
    ev.isLater = true;
    return value;
  }
  return evaluateKeyword(ev, node, scope);
}

function evaluateKeyword(ev: Evaluator, node: ts.Expression, scope: Scope): Value {
  const { SyntaxKind } = ev.ts;
  switch (node.kind) {
    case SyntaxKind.TrueKeyword:
      return true;
    case SyntaxKind.FalseKeyword:
      return false;
    case SyntaxKind.NullKeyword:
      return null;
    case SyntaxKind.OmittedExpression:
      return undefined;
    case SyntaxKind.ThisKeyword:
      return scope.frame.self;
    default:
      return unknownAt(node);
  }
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function accessedKey(ev: Evaluator, node: Access, scope: Scope): string | undefined {
  if (ev.ts.isPropertyAccessExpression(node)) return node.name.text;
  return keyOf(ev, evaluate(ev, node.argumentExpression, scope));
}

function evaluateAccess(ev: Evaluator, node: Access, scope: Scope): Value {
  if (node.expression.kind === ev.ts.SyntaxKind.SuperKeyword) {
    return superMember(ev, scope.frame, accessedKey(ev, node, scope), node);
  }
  const owner = evaluate(ev, node.expression, scope);
  if (isNullish(owner) && ev.ts.isOptionalChain(node)) return undefined;
  return getMember(ev, owner, accessedKey(ev, node, scope), node);
}

function evaluateDelete(ev: Evaluator, target: ts.Expression, scope: Scope): Value {
  if (ev.ts.isPropertyAccessExpression(target) || ev.ts.isElementAccessExpression(target))
    deleteMember(ev, evaluate(ev, target.expression, scope), accessedKey(ev, target, scope));
  return true;
}

/** Where a library copies `options.useClass`, the entry goes on pointing at what the workspace wrote. */
function evaluateEntry(ev: Evaluator, node: ts.Expression, scope: Scope): Entry {
  const value = evaluate(ev, node, scope);
  if (scope.module.origin === 'workspace') return entryOf(value, node);
  const copied = ev.ts.isBinaryExpression(node) ? [node.left, node.right] : [node];
  for (const part of copied) {
    if (!ev.ts.isPropertyAccessExpression(part) || !ev.ts.isIdentifier(part.expression)) continue;
    const owner = scope.local(part.expression.text)?.value;
    const original = owner instanceof ObjectValue ? owner.properties.get(part.name.text) : undefined;
    if (original && original.value === value) return entryOf(value, original.node);
  }
  return entryOf(value, node);
}

function evaluateObject(ev: Evaluator, node: ts.ObjectLiteralExpression, scope: Scope): ObjectValue {
  const { ts } = ev;
  const object = new ObjectValue(ev.region, node);
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) {
      copyProperties(ev, evaluate(ev, property.expression, scope), object);
      continue;
    }
    const key = evaluateKey(ev, property.name, scope);
    if (key === undefined) object.open = unknownAt(property.name);
    else if (ts.isPropertyAssignment(property))
      object.properties.set(key, evaluateEntry(ev, property.initializer, scope));
    else if (ts.isShorthandPropertyAssignment(property))
      object.properties.set(key, evaluateEntry(ev, property.name, scope));
    else if (ts.isMethodDeclaration(property))
      object.properties.set(key, entryOf(new FunctionValue(ev.region, property, scope), property));
    else object.properties.set(key, entryOf(unknownAt(property.name), property));
  }
  return object;
}
