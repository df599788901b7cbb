import type ts from 'typescript';
import type { Truth } from '../../model/truth';
import { walk } from '../compiler';
import { assign, bind, declare } from './assignments';
import { defineClass } from './classes';
import type { Evaluator } from './evaluator';
import { evaluate, evaluateKey, unknownAt } from './expressions';
import { elementsOf } from './lists';
import { propertiesOf } from './members';
import { isMerged } from './module-index';
import { areSame, truthOf } from './operators';
import type { Scope } from './scope';
import { entryOf, FunctionValue, ObjectValue, type Entry, type Value } from './values';

/** How every path through a statement ends. Paths that throw are left out, unless all do. */
export type Completion = 'normal' | 'return' | 'break' | 'continue' | 'throw';

export function execute(ev: Evaluator, statement: ts.Statement, scope: Scope): Completion {
  ev.enter();
  const completion = executeControl(ev, statement, scope) ?? executeSimple(ev, statement, scope);
  ev.leave();
  return completion;
}

export function executeAll(ev: Evaluator, statements: readonly ts.Statement[], scope: Scope): Completion {
  for (const statement of statements) if (ev.ts.isFunctionDeclaration(statement)) execute(ev, statement, scope);
  for (const statement of statements) {
    const completion = ev.ts.isFunctionDeclaration(statement) ? 'normal' : execute(ev, statement, scope);
    if (completion !== 'normal') return completion;
  }
  return 'normal';
}

function executeControl(ev: Evaluator, node: ts.Statement, scope: Scope): Completion | undefined {
  const { ts } = ev;
  if (ts.isReturnStatement(node)) {
    scope.frame.returned.push(node.expression && evaluate(ev, node.expression, scope));
    return 'return';
  }
  if (ts.isIfStatement(node)) {
    const arm = (body?: ts.Statement) => (): Completion => (body ? execute(ev, body, scope) : 'normal');
    return either(
      ev,
      truthOf(ev, evaluate(ev, node.expression, scope)),
      arm(node.thenStatement),
      arm(node.elseStatement),
    );
  }
  if (ts.isBlock(node)) return executeAll(ev, node.statements, scope.child());
  if (ts.isThrowStatement(node)) return 'throw';
  if (ts.isBreakStatement(node)) return 'break';
  if (ts.isContinueStatement(node)) return 'continue';
  if (ts.isTryStatement(node)) return executeTry(ev, node, scope);
  if (ts.isLabeledStatement(node)) return ev.uncertainly(() => (execute(ev, node.statement, scope), 'normal'));
  if (ts.isSwitchStatement(node)) return untilBreak(ev, scope, () => executeSwitch(ev, node, scope.child()));
  if (ts.isForOfStatement(node) || ts.isForInStatement(node))
    return untilBreak(ev, scope, () => executeEach(ev, node, scope));
  if (ts.isForStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node)) {
    return untilBreak(ev, scope, () => executeLoop(ev, node, scope));
  }
  return undefined;
}

function executeSimple(ev: Evaluator, node: ts.Statement, scope: Scope): Completion {
  const { ts } = ev;
  const define = (name: { readonly text: string } | undefined, value: Value): void => {
    scope.variables.set(name?.text ?? 'default', { value, region: ev.region });
  };
  if (ts.isExpressionStatement(node)) evaluate(ev, node.expression, scope);
  else if (ts.isVariableStatement(node)) for (const each of node.declarationList.declarations) declare(ev, each, scope);
  else if (ts.isFunctionDeclaration(node)) define(node.name, new FunctionValue(ev.region, node, scope));
  else if (ts.isClassDeclaration(node)) define(node.name, defineClass(ev, node, scope));
  else if (ts.isEnumDeclaration(node)) define(node.name, enumObject(ev, node, scope.child()));
  else if (ts.isModuleDeclaration(node)) define(node.name, namespaceObject(ev, node, scope.child()));
  return 'normal';
}

/** Follows the arm that a condition picks, or both. What comes after an arm that may have left is uncertain. */
function either(ev: Evaluator, truth: Truth, whenTrue: () => Completion, whenFalse: () => Completion): Completion {
  if (truth !== 'unknown') return truth ? whenTrue() : whenFalse();
  let mayHaveLeft = false;
  const follow = (arm: () => Completion): Completion =>
    ev.uncertainly(() => {
      const { region } = ev;
      const completion = arm();
      mayHaveLeft ||= ev.region !== region;
      return completion;
    });
  const ends = new Set([follow(whenTrue), follow(whenFalse)].filter((completion) => completion !== 'throw'));
  const [only = 'throw'] = ends;
  if (ends.size > 1 || mayHaveLeft) ev.region = Symbol();
  return ends.size > 1 ? 'normal' : only;
}

/** After a loop or switch, execution is as certain as before it, unless it may have returned. */
function untilBreak(ev: Evaluator, scope: Scope, run: () => Completion): Completion {
  const { region } = ev;
  const returns = scope.frame.returned.length;
  const completion = run();
  if (scope.frame.returned.length === returns) ev.region = region;
  return completion === 'break' ? 'normal' : completion;
}

function executeTry(ev: Evaluator, { tryBlock, catchClause, finallyBlock }: ts.TryStatement, scope: Scope): Completion {
  const { guarded } = ev;
  ev.guarded ||= catchClause !== undefined || (finallyBlock !== undefined && holdsReturn(ev, finallyBlock));
  let completion = execute(ev, tryBlock, scope);
  ev.guarded = guarded;
  if (catchClause) {
    const inner = scope.child();
    if (catchClause.variableDeclaration) bind(ev, catchClause.variableDeclaration.name, unknownAt(tryBlock), inner);
    const handled = ev.uncertainly(() => execute(ev, catchClause.block, inner));
    if (completion === 'throw') completion = handled;
    else if (completion === 'return' && handled === 'normal') [completion, ev.region] = ['normal', Symbol()];
  }
  if (finallyBlock) execute(ev, finallyBlock, scope);
  return completion;
}

/** Its own, not that of a function in it. */
function holdsReturn({ ts }: Evaluator, block: ts.Block): boolean {
  let isFound = false;
  walk(block, (node) => {
    isFound ||= ts.isReturnStatement(node);
    return !isFound && !ts.isFunctionLike(node);
  });
  return isFound;
}

function executeSwitch(ev: Evaluator, { expression, caseBlock }: ts.SwitchStatement, scope: Scope): Completion {
  const { clauses } = caseBlock;
  const subject = evaluate(ev, expression, scope);
  const runFrom = (start: number): Completion => {
    const statements = start < 0 ? [] : clauses.slice(start).flatMap((clause) => [...clause.statements]);
    const completion = executeAll(ev, statements, scope);
    return completion === 'break' ? 'normal' : completion;
  };
  const tryFrom = (index: number): Completion => {
    const clause = clauses[index];
    if (!clause) return runFrom(clauses.findIndex(ev.ts.isDefaultClause));
    ev.enter();
    const matches = ev.ts.isCaseClause(clause) && areSame(ev, subject, evaluate(ev, clause.expression, scope));
    const completion = either(
      ev,
      matches,
      () => runFrom(index),
      () => tryFrom(index + 1),
    );
    ev.leave();
    return completion;
  };
  return tryFrom(0);
}

function executeEach(ev: Evaluator, node: ts.ForInOrOfStatement, scope: Scope): Completion {
  const { initializer, expression, statement } = node;
  const subject = evaluate(ev, expression, scope);
  const entries = ev.ts.isForOfStatement(node)
    ? elementsOf(ev, subject, expression)
    : propertiesOf(ev, subject).map(({ key }) => key);
  const iterate = (entry: Entry): Completion => {
    const inner = scope.child();
    if (!ev.ts.isVariableDeclarationList(initializer)) assign(ev, initializer, entry, inner);
    else for (const { name } of initializer.declarations) bind(ev, name, entry.value, inner);
    const completion = execute(ev, statement, inner);
    return completion === 'continue' ? 'normal' : completion;
  };
  for (const entry of entries) {
    const completion = either(
      ev,
      entry.certain || 'unknown',
      () => iterate(entry),
      () => 'normal',
    );
    if (completion !== 'normal') return completion;
  }
  return 'normal';
}

function executeLoop(
  ev: Evaluator,
  node: ts.ForStatement | ts.WhileStatement | ts.DoStatement,
  outer: Scope,
): Completion {
  const { ts } = ev;
  let scope = outer.child();
  const { initializer, incrementor } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, incrementor: undefined };
  const condition = ts.isForStatement(node) ? node.condition : node.expression;
  if (initializer && ts.isVariableDeclarationList(initializer))
    for (const each of initializer.declarations) declare(ev, each, scope);
  else if (initializer) evaluate(ev, initializer, scope);
  const iterate = (): Completion => {
    const completion = execute(ev, node.statement, scope);
    if (completion !== 'normal' && completion !== 'continue') return completion;
    // A function made in one round keeps that round's variables.
    if (initializer && initializer.flags & ts.NodeFlags.Let) scope = scope.copy();
    if (incrementor) evaluate(ev, incrementor, scope);
    return 'normal';
  };
  const { region } = ev;
  // Two uncertain rounds stand for any number: the second sees as unknown whatever the first changed.
  for (let round = 0, doubtful = 0; doubtful < 2; round++) {
    const enters = (round === 0 && ts.isDoStatement(node)) || !condition || truthOf(ev, evaluate(ev, condition, scope));
    if (enters === false) break;
    if (enters === 'unknown' || ev.region !== region) doubtful++;
    const completion = either(ev, enters, iterate, () => 'normal');
    if (completion !== 'normal') return completion;
  }
  return 'normal';
}

function enumObject(ev: Evaluator, node: ts.EnumDeclaration, scope: Scope): ObjectValue {
  const object = new ObjectValue(ev.region, node);
  if (isMerged(ev.ts, node)) object.open = unknownAt(node.name);
  let next: Value = 0;
  for (const member of node.members) {
    const value: Value = member.initializer ? evaluate(ev, member.initializer, scope) : next;
    const key = evaluateKey(ev, member.name, scope) ?? '';
    object.properties.set(key, entryOf(value, member));
    scope.variables.set(key, { value, region: ev.region });
    if (typeof value === 'number') object.properties.set(String(value), entryOf(key, member));
    next = typeof value === 'number' ? value + 1 : unknownAt(member);
  }
  return object;
}

function namespaceObject(ev: Evaluator, node: ts.ModuleDeclaration, scope: Scope): ObjectValue {
  const object = new ObjectValue(ev.region, node);
  const { body } = node;
  if (body && ev.ts.isModuleBlock(body)) executeAll(ev, body.statements, scope);
  else if (body && ev.ts.isModuleDeclaration(body)) execute(ev, body, scope);
  for (const [name, { value }] of scope.variables) object.properties.set(name, entryOf(value));
  object.open = unknownAt(node.name);
  return object;
}
