import type { Argument, Call, Expression } from './syntax';
import { SCRIPT_LIMITS } from './tokens';
import { isKind, list, map, nameOf, textOf, truthOf, type Arguments, type Value } from './values';

/** The names that an expression can use. */
export interface Variables {
  has(name: string): boolean;
  get(name: string): Value;
}

/** The variable behind `rootProject.name`. */
export const ROOT_NAME = 'rootProject.name';

/** Through these, a script reaches the same variables as without them. */
const TRANSPARENT = ['project', 'rootProject', 'parent', 'ext', 'extra', 'properties', 'settings', 'providers', 'this'];
const UNCHANGING = ['get', 'toString', 'trim', 'asProvider', 'toList', 'toSet', 'getOrNull', 'toInteger', 'toInt'];
const OF_ROOT = new Map([
  ['name', ROOT_NAME],
  ['projectDir', 'rootDir'],
]);
const LITERALS = new Map<string, Value>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export function evaluate(expression: Expression, variables: Variables, depth = 0): Value {
  if (depth > 2 * SCRIPT_LIMITS.depth) return undefined;
  const valueOf = (inner: Expression): Value => evaluate(inner, variables, depth + 1);
  switch (expression.kind) {
    case 'string':
      return concatenate(expression.parts.map((part) => (typeof part === 'string' ? part : valueOf(part))));
    case 'name':
      if (/^\d/.test(expression.name)) return expression.name;
      return LITERALS.has(expression.name) ? LITERALS.get(expression.name) : variable(expression.name, variables);
    case 'member':
      return memberOf(valueOf(expression.target), expression.name, variables);
    case 'index': {
      const key = textOf(valueOf(expression.key));
      return key === undefined ? undefined : memberOf(valueOf(expression.target), key, variables);
    }
    case 'list': {
      const { args, named } = evaluateArguments(expression.items, valueOf);
      return named.size > 0 ? map(named) : list(args);
    }
    case 'operation':
      return operate(expression.operator, expression.operands.map(valueOf));
    case 'call':
      return call(expression, variables, valueOf);
    case 'unknown':
      return undefined;
  }
}

export function evaluateArguments(written: readonly Argument[], valueOf: (expression: Expression) => Value): Arguments {
  return {
    args: written.filter(({ name }) => name === undefined).map(({ value }) => valueOf(value)),
    named: new Map(written.flatMap(({ name, value }) => (name === undefined ? [] : [[name, valueOf(value)] as const]))),
  };
}

export function operate(operator: string, [left, right, third]: readonly Value[]): Value {
  const [a, b] = [truthOf(left), truthOf(right)];
  switch (operator) {
    case '!':
      return a === undefined ? a : !a;
    case '&&':
      return a === false || b === false ? false : a && b;
    case '||':
      return a === true || b === true ? true : a === undefined ? a : b;
    case '?:':
      return a === undefined ? a : a ? left : right;
    case '?':
      return a === undefined ? a : a ? right : third;
    case '==':
    case '!=':
      return isPlain(left) && isPlain(right) ? (left === right) === (operator === '==') : undefined;
    case 'in':
      return isKind(right, 'list') && [left, ...right.items].every(isPlain) ? right.items.includes(left) : undefined;
    case '+':
      return isKind(left, 'list') ? list([left, right]) : concatenate([left, right]);
    default:
      return undefined;
  }
}

function variable(name: string, variables: Variables): Value {
  return variables.has(name) ? variables.get(name) : { kind: 'name', path: [name] };
}

function memberOf(target: Value, name: string, variables: Variables): Value {
  if (isKind(target, 'map')) return target.entries.get(name);
  if (isTransparent(target)) return variable((isRootProject(target) && OF_ROOT.get(name)) || name, variables);
  return isKind(target, 'name') && target.path.length < SCRIPT_LIMITS.depth
    ? { kind: 'name', path: [...target.path, name] }
    : undefined;
}

function call({ callee, args, block }: Call, variables: Variables, valueOf: (expression: Expression) => Value): Value {
  if (block && callee.kind === 'member' && ['findAll', 'filter'].includes(callee.name)) {
    return { kind: 'filter', source: valueOf(callee.target), test: block };
  }
  if (block || (callee.kind !== 'name' && callee.kind !== 'member')) return undefined;
  const given = evaluateArguments(args, valueOf);
  const receiver = callee.kind === 'member' ? valueOf(callee.target) : undefined;
  if (callee.name === 'file' && isRootProject(receiver))
    return concatenate([variables.get('rootDir'), '/', given.args[0]]);
  if (callee.kind === 'name' || isTransparent(receiver)) return callFunction(callee.name, given, variables);
  return callMethod(receiver, callee.name, given);
}

function callFunction(name: string, given: Arguments, variables: Variables): Value {
  const [first, second] = given.args;
  const key = textOf(first);
  switch (name) {
    case 'hasProperty':
    case 'has':
      return key === undefined ? key : variables.has(key);
    case 'property':
    case 'findProperty':
    case 'getProperty':
    case 'gradleProperty':
    case 'get':
      return key === undefined ? key : variables.has(key) ? variables.get(key) : null;
    case 'listOf':
    case 'setOf':
    case 'arrayOf':
    case 'mutableListOf':
      return list(given.args);
    case 'mapOf':
      return map(given.args.flatMap((pair) => (isKind(pair, 'map') ? [...pair.entries] : [])));
    case 'file':
    case 'File':
      return given.args.length > 1 ? concatenate([first, '/', second]) : first;
    default:
      return { kind: 'call', name, ...given };
  }
}

function callMethod(receiver: Value, name: string, given: Arguments): Value {
  const [first] = given.args;
  const [text, argument] = [textOf(receiver), textOf(first)];
  if (UNCHANGING.includes(name) && given.args.length === 0) return receiver;
  if (name === 'getOrElse' || name === 'orElse') return receiver === null ? first : receiver;
  if (name === 'to' && text !== undefined) return map([[text, first]]);
  if (name === 'contains' && isKind(receiver, 'list')) return operate('in', [first, receiver]);
  if (name === 'values' && isKind(receiver, 'map')) return list([...receiver.entries.values()]);
  if (name === 'flatten') return list([receiver]);
  if ((name === 'dir' || name === 'file') && nameOf(receiver) === 'projectDirectory') return first;
  if (name === 'get' && isKind(receiver, 'map')) return receiver.entries.get(argument ?? '');
  if (text !== undefined && argument !== undefined) return callOnString(text, name, argument);
  return isKind(receiver, 'name') ? { kind: 'call', name: [...receiver.path, name].join('.'), ...given } : undefined;
}

function callOnString(text: string, name: string, argument: string): Value {
  switch (name) {
    case 'startsWith':
    case 'endsWith':
      return text[name](argument);
    case 'contains':
      return text.includes(argument);
    case 'equals':
      return text === argument;
    case 'resolve':
      return concatenate([text, '/', argument]);
    default:
      return undefined;
  }
}

function concatenate(parts: readonly Value[]): string | undefined {
  const texts = parts.map(textOf);
  const length = texts.reduce((sum, text) => sum + (text?.length ?? Infinity), 0);
  return length > SCRIPT_LIMITS.valueCharacters ? undefined : texts.join('');
}

function isTransparent(value: Value): boolean {
  return isKind(value, 'name') && value.path.every((part) => TRANSPARENT.includes(part));
}

function isRootProject(value: Value): boolean {
  return isKind(value, 'name') && value.path.at(-1) === 'rootProject';
}

function isPlain(value: Value): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean';
}
