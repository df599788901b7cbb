import type ts from 'typescript';
import { unwrap } from '../compiler';
import { bindPositions } from './assignments';
import { callSuper } from './classes';
import { callCompilerHelper } from './compiler-helpers';
import { noteUnknownDecorator } from './decorators';
import type { Evaluator } from './evaluator';
import { accessedKey, evaluate, evaluateElements, unknownAt } from './expressions';
import { callForeign, force } from './foreign';
import { importModule } from './imports';
import { callListMethod, elementsOf, isIteration } from './lists';
import { getMember, settled, superMember } from './members';
import type { Scope } from './scope';
import { executeAll } from './statements';
import { callTextMethod } from './texts';
import {
  Choice,
  choiceOf,
  entryOf,
  Foreign,
  FunctionValue,
  Holder,
  isNullish,
  ListValue,
  NativeFunction,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from './values';

export function evaluateCall(ev: Evaluator, node: ts.CallExpression, scope: Scope): Value {
  const { ts } = ev;
  const helped = scope.module.origin === 'library' ? callCompilerHelper(ev, node, scope) : undefined;
  if (helped) return helped.value;
  const callee = unwrap(ts, node.expression);
  const args = (): Entry[] => evaluateElements(ev, node.arguments, scope);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) return callSuper(ev, scope, args());
  if (callee.kind === ts.SyntaxKind.ImportKeyword || (ts.isIdentifier(callee) && callee.text === 'require')) {
    const [specifier] = node.arguments;
    return specifier && ts.isStringLiteralLike(specifier) ? importModule(ev, scope.module, specifier) : unknownAt(node);
  }
  if (!ts.isPropertyAccessExpression(callee) && !ts.isElementAccessExpression(callee)) {
    const target = evaluate(ev, callee, scope);
    return isNullish(target) && ts.isOptionalChain(node)
      ? undefined
      : call(ev, target, argumentsFor(ev, target, node, args), node);
  }
  if (callee.expression.kind === ts.SyntaxKind.SuperKeyword) {
    return call(
      ev,
      superMember(ev, scope.frame, accessedKey(ev, callee, scope), callee),
      args(),
      node,
      scope.frame.self,
    );
  }
  const { guarded } = ev;
  ev.guarded ||= swallowsFailure(ev, node);
  const receiver = evaluate(ev, callee.expression, scope);
  ev.guarded = guarded;
  if (isNullish(receiver) && ts.isOptionalChain(callee)) return undefined;
  return callMethod(ev, receiver, accessedKey(ev, callee, scope), argumentsFor(ev, receiver, node, args), node);
}

/** An optional call may not evaluate its arguments, and `Promise.allSettled` and `any` put up with their failure. */
function argumentsFor(ev: Evaluator, receiver: Value, node: ts.CallExpression, evaluateAll: () => Entry[]): Entry[] {
  const { ts, guarded } = ev;
  const mayBeAbsent = receiver instanceof Unknown || receiver instanceof Choice;
  if (mayBeAbsent && ts.isOptionalChain(node)) return ev.uncertainly(evaluateAll);
  const isPromise = receiver instanceof Foreign && receiver.name === 'Promise';
  ev.guarded ||= isPromise && /\.(allSettled|any)$/.test(node.expression.getText());
  const args = evaluateAll();
  ev.guarded = guarded;
  return args;
}

/**
 * `promise.catch(() => fallback)`. A handler that ends the process reports a real failure, and so does one that takes the
 * error, unless the code goes on with its result.
 */
function swallowsFailure({ ts }: Evaluator, { expression, arguments: args, parent }: ts.CallExpression): boolean {
  const method = ts.isPropertyAccessExpression(expression) ? expression.name.text : undefined;
  const handler = method === 'catch' ? args[0] : method === 'then' ? args[1] : undefined;
  if (!handler || !ts.isFunctionLike(handler)) return false;
  const isResultKept = ts.isAwaitExpression(parent) && !ts.isExpressionStatement(parent.parent);
  return (handler.parameters.length === 0 || isResultKept) && !/\b(throw|exit|exitCode)\b/.test(handler.getText());
}

export function call(ev: Evaluator, target: Value, args: readonly Entry[], node: ts.Node, self?: Value): Value {
  const callee = settled(ev, target);
  if (callee instanceof FunctionValue) return callFunction(ev, callee, args, self);
  if (callee instanceof NativeFunction) return callee.run(args, node);
  if (callee instanceof Foreign) return callForeign(ev, callee, args, node, false);
  if (callee instanceof Choice) return eachOption(ev, callee, (option) => call(ev, option, args, node, self));
  noteUnknownDecorator(ev, args, node);
  callOpaque(ev, args, node);
  // A function that cannot be found may add to a list; a method of something unknown, such as a logger, is taken not to.
  for (const { value } of self === undefined ? args : [])
    if (value instanceof ListValue) value.entries.push({ value: unknownAt(node), certain: false });
  return callee instanceof Unknown
    ? new Unknown(callee.reason, callee.prefix === undefined ? undefined : '')
    : unknownAt(node);
}

export function callMethod(
  ev: Evaluator,
  target: Value,
  key: string | undefined,
  args: readonly Entry[],
  node: ts.Node,
): Value {
  const receiver = settled(ev, target);
  if (receiver instanceof Choice) return eachOption(ev, receiver, (option) => callMethod(ev, option, key, args, node));
  if (key === undefined || (receiver instanceof Holder && receiver.properties.has(key))) {
    return call(ev, getMember(ev, receiver, key, node), args, node, receiver);
  }
  if (key === 'then' || key === 'catch' || key === 'finally') return callPromiseMethod(ev, receiver, key, args, node);
  if (receiver instanceof ListValue) return callListMethod(ev, receiver, key, args, node);
  if (typeof receiver === 'string') return callTextMethod(ev, receiver, key, args, node);
  if ((receiver instanceof Unknown || receiver instanceof Foreign) && isIteration(key, args)) {
    return callListMethod(ev, new ListValue(elementsOf(ev, receiver, node), ev.region), key, args, node);
  }
  if (receiver instanceof FunctionValue || receiver instanceof NativeFunction) {
    const self = valueAt(args, 0);
    if (key === 'call') return call(ev, receiver, args.slice(1), node, self);
    if (key === 'apply') return call(ev, receiver, elementsOf(ev, valueAt(args, 1), node), node, self);
    if (key === 'bind')
      return new NativeFunction((more, at) => call(ev, receiver, [...args.slice(1), ...more], at, self));
  }
  const method = getMember(ev, receiver, key, node);
  if (method instanceof Unknown && receiver instanceof Holder && receiver.open === undefined)
    ev.dialect.escaped?.([entryOf(receiver)]);
  return call(ev, method, args, node, receiver);
}

/** Code that is not followed may call the functions that it is given, and those may add to lists that matter. */
export function callOpaque(ev: Evaluator, args: readonly Entry[], node: ts.Node): void {
  ev.dialect.escaped?.(args);
  for (const { value } of args) {
    if (!(value instanceof FunctionValue) || value.scope.module.origin !== 'workspace') continue;
    if (!ev.followsCallbacks && !/\.(push|unshift|splice|concat)\(/.test(value.node.getText())) continue;
    ev.uncertainly(() => callFunction(ev, value, [{ value: unknownAt(node), certain: false }]));
  }
}

/** `prepare` runs once the parameters are bound, before the body. */
export function callFunction(
  ev: Evaluator,
  { node, scope, home }: FunctionValue,
  args: readonly Entry[],
  self?: Value,
  prepare?: (inner: Scope) => void,
): Value {
  const { ts, region, moment, isLater } = ev;
  const { body } = node;
  // Recursion under an unknown condition would never reach its base case.
  const doubtfulRounds = ev.calls.filter((active) => active.node === node && active.region !== region).length;
  if (!body || doubtfulRounds > 1 || (node.asteriskToken && scope.module.origin === 'workspace'))
    return unknownAt(node.name ?? node);
  const inner = scope.child(ts.isArrowFunction(node) ? { ...scope.frame, returned: [] } : { returned: [], self, home });
  ev.sources.entered.add(body);
  ev.calls.push({ node, region });
  bindPositions(
    ev,
    node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this'),
    args,
    inner,
  );
  prepare?.(inner);
  const { returned } = inner.frame;
  if (!ts.isBlock(body)) returned.push(evaluate(ev, body, inner));
  else if (executeAll(ev, body.statements, inner) === 'normal') returned.push(undefined);
  ev.calls.pop();
  ev.region = region;
  ev.moment = moment;
  ev.isLater = isLater;
  return returned.length ? choiceOf(returned) : unknownAt(node.name ?? node);
}

function callPromiseMethod(ev: Evaluator, promised: Value, key: string, args: readonly Entry[], node: ts.Node): Value {
  if (key !== 'then') return promised;
  const { moment, isLater } = ev;
  ev.moment = undefined;
  ev.isLater = true;
  const result = call(ev, valueAt(args, 0), [entryOf(promised)], node);
  ev.moment = moment;
  ev.isLater = isLater;
  return result;
}

function eachOption(ev: Evaluator, choice: Choice, run: (option: Value) => Value): Value {
  const options = choice.options.filter((option) => !isNullish(option));
  return choiceOf(options.map((option) => ev.uncertainly(() => run(option))));
}

/** Calls a function after all files have loaded, apart from whatever is running now. */
export function callLater(ev: Evaluator, callee: Value, args: readonly Entry[], node: ts.Node): Value {
  return ev.isolated(() => call(ev, force(ev, callee), args, node));
}
