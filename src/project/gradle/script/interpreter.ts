import { InputError } from '../../../model/host';
import { evaluate, evaluateArguments, operate, type Variables } from './evaluate';
import type { Block, Call, Expression, Statement } from './syntax';
import { SCRIPT_LIMITS } from './tokens';
import { isKind, nameOf, truthOf, type Arguments, type Value } from './values';

/**
 * One thing that a script asks for. However it is spelt, with blocks, dots or `named("main")`, its path is the
 * same: `sourceSets.main.java.srcDir`.
 */
export interface Directive extends Arguments {
  readonly path: readonly string[];
  /** `call`, or the assignment's operator, in which case the value is the one argument. */
  readonly operator: string;
  readonly block?: Block;
  /** The call whose result this one is made on, as `id` is for `version` in `id 'a' version '1'`. */
  readonly chainedTo?: Directive;
  readonly text: string;
}

/** A project, or the settings: what a script configures. */
export interface ScriptTarget extends Variables {
  /** Returns false if it has no use for the directive, whose block is then entered. */
  apply(directive: Directive, scope: Scope): boolean;
  /** A statement that is not followed. */
  skip(text: string, scope: Scope): void;
  setProperty(name: string, value: Value): void;
}

export interface Scope {
  readonly file: string;
  readonly target: ScriptTarget;
  /** The path of the enclosing blocks. */
  readonly path: readonly string[];
  readonly locals: Map<string, Value>;
  /** False under a condition that is not known. */
  readonly isCertain: boolean;
  /** Shared by all scripts of a build, so that no loop of blocks and `apply from` goes on for long. */
  readonly budget: { steps: number };
  readonly depth: number;
}

/** Their argument names the element meant. */
const SELECTING = ['named', 'getByName', 'create', 'register', 'maybeCreate', 'withType', 'findByName'];
/** They stand for what they are called on. */
const PASSING = ['project', 'tasks', 'get', 'all', 'configure', 'configureEach', 'afterEvaluate', 'class'];
const RECEIVER: Value = { kind: 'name', path: ['project'] };
const LOOPS = ['each', 'forEach'];
const PROPERTY_HOLDERS = /^((buildscript|rootProject)\.)?(ext|extra)$/;

/** Runs the declarative statements of a block. Nothing in it is executed. Throws `InputError` at the limits. */
export function runBlock(block: Block, scope: Scope): void {
  if (scope.depth > SCRIPT_LIMITS.depth) throw new InputError(scope.file, 'its blocks and scripts nest too deeply');
  const inner = { ...scope, depth: scope.depth + 1 };
  for (const statement of block.statements) {
    if (--scope.budget.steps < 0) throw new InputError(scope.file, `it takes over ${SCRIPT_LIMITS.steps} steps`);
    run(statement, inner);
  }
}

/** A block's parameter is what the block configures. */
export function enter({ parameter = 'it' }: Block, scope: Scope): Scope {
  return { ...scope, locals: new Map(scope.locals).set(parameter, RECEIVER) };
}

export function valueIn({ locals, target }: Scope, expression: Expression): Value {
  return evaluate(expression, {
    has: (name) => locals.has(name) || target.has(name),
    get: (name) => (locals.has(name) ? locals.get(name) : target.get(name)),
  });
}

function run(statement: Statement, scope: Scope): void {
  switch (statement.kind) {
    case 'if': {
      const truth = truthOf(valueIn(scope, statement.condition));
      const inner = { ...scope, isCertain: scope.isCertain && truth !== undefined };
      if (truth !== false) runBlock(statement.then, inner);
      if (truth !== true) runBlock(statement.otherwise, inner);
      return;
    }
    case 'declaration':
      return declare(statement, scope);
    case 'assignment':
      return assign(statement, scope);
    case 'expression':
      return perform(statement.expression, statement.text, scope);
    case 'code':
      return scope.target.skip(statement.text, scope);
  }
}

/** `val a by project` names a property, and `val a by extra(1)` sets one. */
function declare({ name, value, delegate, text }: Statement & { kind: 'declaration' }, scope: Scope): void {
  const callee = delegate?.kind === 'call' ? delegate.callee : undefined;
  const initial = delegate?.kind === 'call' && callee?.kind === 'name' && callee.name === 'extra' && delegate.args[0];
  const result = value && valueIn(scope, value);
  if (initial) scope.target.setProperty(name, valueIn(scope, initial.value));
  else if (!delegate) scope.locals.set(name, result);
  if (result === undefined && !initial) scope.target.skip(text, scope);
}

function assign({ target, operator, value, text }: Statement & { kind: 'assignment' }, scope: Scope): void {
  const given = valueIn(scope, value);
  const written = pathOf(target, scope);
  if (!written) return scope.target.skip(text, scope);
  const path = [...scope.path, ...written];
  const name = path.at(-1) ?? '';
  const combined = (): Value => (operator === '=' ? given : operate('+', [valueIn(scope, target), given]));
  const isProperty = path.length === 1 || PROPERTY_HOLDERS.test(path.slice(0, -1).join('.'));
  if (target.kind === 'name' && scope.locals.has(name))
    scope.locals.set(name, scope.isCertain ? combined() : undefined);
  else if (isProperty) scope.target.setProperty(name, scope.isCertain ? combined() : undefined);
  else scope.target.apply({ path, operator, args: [given], named: new Map(), text }, scope);
}

function perform(expression: Expression, text: string, scope: Scope): void {
  const call: Call = expression.kind === 'call' ? expression : { kind: 'call', callee: expression, args: [] };
  if (loop(call, scope)) return;
  const directive = directiveOf(call, text, scope);
  if (!directive) return scope.target.skip(text, scope);
  const { path, args, block } = directive;
  const [key, value] = args;
  if (path.at(-1) === 'set' && PROPERTY_HOLDERS.test(path.slice(0, -1).join('.')) && typeof key === 'string') {
    scope.target.setProperty(key, scope.isCertain ? value : undefined);
  } else if (!scope.target.apply(directive, scope) && block) runBlock(block, enter(block, { ...scope, path }));
}

function loop({ callee, block }: Call, scope: Scope): boolean {
  if (!block || callee.kind !== 'member' || !LOOPS.includes(callee.name)) return false;
  const items = valueIn(scope, callee.target);
  if (!isKind(items, 'list')) return false;
  for (const item of items.items) {
    runBlock(block, { ...scope, locals: new Map(scope.locals).set(block.parameter ?? 'it', item) });
  }
  return true;
}

function directiveOf(call: Call, text: string, scope: Scope): Directive | undefined {
  const { callee, block } = call;
  const written = pathOf(call, scope);
  const earlier = callee.kind === 'member' && callee.target.kind === 'call' ? callee.target : undefined;
  const given = evaluateArguments(call.args, (value) => valueIn(scope, value));
  const chainedTo = earlier && directiveOf(earlier, text, scope);
  return written && { path: [...scope.path, ...written], operator: 'call', ...given, block, chainedTo, text };
}

function pathOf(expression: Expression, scope: Scope): string[] | undefined {
  const step = (before: string[] | undefined, name: string | undefined): string[] | undefined =>
    before && name !== undefined ? (PASSING.includes(name) ? before : [...before, name]) : undefined;
  switch (expression.kind) {
    case 'name':
      return scope.locals.get(expression.name) === RECEIVER ? [] : step([], expression.name);
    case 'string':
      return step([], nameOf(valueIn(scope, expression)));
    case 'member':
      return step(pathOf(expression.target, scope), expression.name);
    case 'index':
      return step(pathOf(expression.target, scope), nameOf(valueIn(scope, expression.key)));
    case 'call':
      return pathOfCall(expression, scope);
    default:
      return undefined;
  }
}

function pathOfCall({ callee, args }: Call, scope: Scope): string[] | undefined {
  const name = callee.kind === 'name' || callee.kind === 'member' ? callee.name : '';
  const path = pathOf(callee, scope);
  const selector = args.at(0)?.value;
  if (!path || !selector) return path;
  if (name === 'project' || name === 'configure') return [...path, name];
  if (!SELECTING.includes(name)) return path;
  const values = args.map(({ value }) => valueIn(scope, value));
  const selected = values.find((value) => typeof value === 'string') ?? values[0];
  const parts = isKind(selected, 'name') ? selected.path.filter((part) => part !== 'class' && part !== 'java') : [];
  return [...path.slice(0, -1), (typeof selected === 'string' ? selected : parts.at(-1)) ?? '?'];
}
