import type ts from 'typescript';
import { not, type Truth } from '../../model/truth';
import { assign } from './assignments';
import type { Evaluator } from './evaluator';
import { evaluate, unknownAt } from './expressions';
import { force } from './foreign';
import { keyOf } from './members';
import type { Scope } from './scope';
import {
  Choice,
  choiceOf,
  ClassValue,
  Foreign,
  FunctionValue,
  isNullish,
  isPrimitive,
  NativeFunction,
  ObjectValue,
  optionsOf,
  SymbolValue,
  Uninitialised,
  Unknown,
  type Primitive,
  type Value,
} from './values';

export const UNDECIDED = new Unknown('a condition that only running code decides');

const MAX_TEXT_LENGTH = 1_000_000;

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => Primitive>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '|': (a, b) => a | b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

export function truthOf(ev: Evaluator, value: Value): Truth {
  return agreed(ev, value, (option) => {
    if (option instanceof Unknown) return option.prefix ? true : 'unknown';
    if (option instanceof Foreign) return option.isNew || 'unknown';
    return !(option instanceof Uninitialised) && Boolean(option);
  });
}

export function valueOfTruth(truth: Truth): Value {
  return truth === 'unknown' ? UNDECIDED : truth;
}

export function branch(ev: Evaluator, truth: Truth, whenTrue: () => Value, whenFalse: () => Value): Value {
  if (truth === 'unknown') return choiceOf([ev.uncertainly(whenTrue), ev.uncertainly(whenFalse)]);
  return truth ? whenTrue() : whenFalse();
}

export function areSame(ev: Evaluator, left: Value, right: Value): Truth {
  return agreed(ev, left, (a) =>
    agreed(ev, right, (b) => {
      if (a instanceof Unknown || b instanceof Unknown) return 'unknown';
      if (a instanceof Uninitialised || b instanceof Uninitialised) return 'unknown';
      return a === b || ((a instanceof Foreign || b instanceof Foreign) && 'unknown');
    }),
  );
}

export function typeOf(value: Value): Value {
  if (value instanceof Choice) return choiceOf(value.options.map(typeOf));
  if (value instanceof Unknown || value instanceof Foreign || value instanceof Uninitialised) return UNDECIDED;
  if (value instanceof FunctionValue || value instanceof NativeFunction || value instanceof ClassValue)
    return 'function';
  return value instanceof SymbolValue ? 'symbol' : typeof value;
}

export function concatenate(ev: Evaluator, parts: readonly Value[], node: ts.Node): Value {
  let text = '';
  for (const part of parts.map((each) => force(ev, each))) {
    if (!isPrimitive(part) || text.length > MAX_TEXT_LENGTH) {
      const { reason, prefix = '' } = part instanceof Unknown ? part : unknownAt(node);
      return new Unknown(reason, text + prefix);
    }
    text += String(part);
  }
  return text;
}

export function evaluateBinary(ev: Evaluator, node: ts.BinaryExpression, scope: Scope): Value {
  const operator = ev.ts.tokenToString(node.operatorToken.kind) ?? '';
  const right = (): Value => evaluate(ev, node.right, scope);
  const assigned = (value: Value): Value => assign(ev, node.left, { value, node: node.right, certain: true }, scope);
  if (operator === '=') return assigned(right());
  const left = evaluate(ev, node.left, scope);
  if (operator === ',') return right();
  if (['&&', '||', '??'].includes(operator)) return shortCircuit(ev, operator, left, right);
  if (['&&=', '||=', '??='].includes(operator))
    return shortCircuit(ev, operator.slice(0, 2), left, () => assigned(right()));
  if (node.operatorToken.kind >= ev.ts.SyntaxKind.FirstCompoundAssignment && operator.endsWith('=')) {
    const value = combine(ev, operator.slice(0, -1), left, right(), node);
    return assigned(ev.certain ? value : unknownAt(node));
  }
  return combine(ev, operator, left, right(), node);
}

export function evaluateUnary(
  ev: Evaluator,
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  scope: Scope,
): Value {
  const operator = ev.ts.tokenToString(node.operator);
  const operand = evaluate(ev, node.operand, scope);
  if (operator === '!') return valueOfTruth(not(truthOf(ev, operand)));
  if (operator !== '++' && operator !== '--')
    return operator === '-' && typeof operand === 'number' ? -operand : unknownAt(node);
  // A counter that may or may not step, perhaps many times, can be anything.
  const steps =
    typeof operand === 'number' &&
    ev.ts.isIdentifier(node.operand) &&
    scope.local(node.operand.text)?.region === ev.region;
  const value = steps ? operand + (operator === '++' ? 1 : -1) : unknownAt(node);
  assign(ev, node.operand, { value, node, certain: true }, scope);
  return ev.ts.isPrefixUnaryExpression(node) ? value : operand;
}

function shortCircuit(ev: Evaluator, operator: string, left: Value, right: () => Value): Value {
  const stands = (value: Value): Truth =>
    operator === '??' ? not(isAbsent(ev, value)) : operator === '||' ? truthOf(ev, value) : not(truthOf(ev, value));
  // What `&&` leaves of its left side is falsy, and so no provider, however little else is known of it.
  const kept = (): Value =>
    operator === '&&' && !isPrimitive(left)
      ? false
      : choiceOf(optionsOf(left).filter((option) => stands(option) !== false));
  return branch(ev, stands(left), kept, right);
}

function isAbsent(ev: Evaluator, value: Value): Truth {
  return agreed(ev, value, (option) => {
    if (option instanceof Unknown || (option instanceof Foreign && !option.isNew)) return 'unknown';
    return isNullish(option) || option instanceof Uninitialised;
  });
}

function combine(ev: Evaluator, operator: string, left: Value, right: Value, node: ts.Node): Value {
  if (operator === '===') return valueOfTruth(areSame(ev, left, right));
  if (operator === '!==') return valueOfTruth(not(areSame(ev, left, right)));
  if (operator === '==') return valueOfTruth(areAlike(ev, left, right));
  if (operator === '!=') return valueOfTruth(not(areAlike(ev, left, right)));
  if (operator === 'in') return valueOfTruth(hasProperty(right, keyOf(ev, left)));
  if (operator === 'instanceof') return isPrimitive(left) ? false : UNDECIDED;
  if (typeof left === 'number' && typeof right === 'number')
    return ARITHMETIC[operator]?.(left, right) ?? unknownAt(node);
  const isText = (value: Value): boolean =>
    typeof value === 'string' || (value instanceof Unknown && value.prefix !== undefined);
  return operator === '+' && (isText(left) || isText(right)) ? concatenate(ev, [left, right], node) : unknownAt(node);
}

function areAlike(ev: Evaluator, left: Value, right: Value): Truth {
  if (isNullish(left) || isNullish(right)) return isAbsent(ev, isNullish(left) ? right : left);
  return typeof left === typeof right ? areSame(ev, left, right) : 'unknown';
}

function hasProperty(owner: Value, key: string | undefined): Truth {
  if (!(owner instanceof ObjectValue) || key === undefined) return 'unknown';
  const entry = owner.properties.get(key);
  if (entry) return entry.certain || 'unknown';
  return owner.open || owner.instanceOf ? 'unknown' : false;
}

/** The answer for a value, if each thing that it may be gives the same one. */
function agreed(ev: Evaluator, value: Value, test: (option: Value) => Truth): Truth {
  const answers = new Set(
    optionsOf(value)
      .flatMap((option) => optionsOf(force(ev, option)))
      .map(test),
  );
  const [answer = 'unknown'] = answers;
  return answers.size === 1 ? answer : 'unknown';
}
