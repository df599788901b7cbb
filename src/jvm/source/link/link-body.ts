import type { Body, Step, Value } from '../../body';
import { hasModifier } from '../../class-summary';
import { JAVA_LIMITS } from '../limits';
import { locate } from '../syntax/span';
import type { BodySyntax, Code, InitializerSyntax, Range } from '../syntax/syntax';
import { Interpreter } from './interpreter';
import type { LinkedMethod } from './members';
import type { SourceClass } from './source-class';

export type BodyReader = (range: Range, isExpression: boolean) => BodySyntax;

/** The steps of a method, or without one those of the static initialisers, in the order of the class file. */
export function linkBody(source: SourceClass, linked: LinkedMethod | undefined, read: BodyReader): Body | undefined {
  if (linked?.syntax && !linked.syntax.range) return undefined;
  let incomplete = false;
  const codeAt = (range: Range, isExpression = false): Code => {
    const syntax = read(range, isExpression);
    incomplete ||= syntax.incomplete === true;
    return syntax.code;
  };
  const interpreter = new Interpreter(source, source.scope.withVariables(linked?.syntax?.typeParameters));
  const initialize = (isStatic: boolean): void => {
    const parts = source.syntax.initializers.filter((part) => part.isStatic === isStatic);
    const isTooMuch = !isStatic && tooManyCopies(parts, source.syntax.constructors.length);
    incomplete ||= isTooMuch;
    for (const { field, range } of isTooMuch ? [] : parts) {
      if (field === undefined) interpreter.runInitializer(codeAt(range));
      else if (!isStatic || !source.constant(field)) interpreter.runInitializer(assignment(field, codeAt(range, true)));
    }
  };

  if (!linked) initialize(true);
  else {
    const code = linked.syntax?.range && codeAt(linked.syntax.range);
    if (linked.method.name === '<init>') {
      if (code && callsConstructor(code)) interpreter.afterSuperConstructor = () => initialize(false);
      else {
        interpreter.trace.add(implicitSuperCall(source));
        initialize(false);
      }
    }
    interpreter.runMethod(linked.method, code);
    runGenerated(interpreter, source, linked);
  }
  const { steps, returns, loose, attempts } = interpreter.trace;
  return linked || steps.length > 0
    ? {
        steps,
        returns,
        ...(loose.length > 0 && { loose }),
        ...(attempts.length > 0 && { attempts }),
        ...(incomplete ? { incomplete } : {}),
      }
    : undefined;
}

function tooManyCopies(initializers: readonly InitializerSyntax[], constructors: number): boolean {
  const length = initializers.reduce((sum, { range: [start, end] }) => sum + end - start, 0);
  return constructors > 1 && constructors * length > JAVA_LIMITS.inlinedInitializers;
}

function assignment(field: string, value: Code): Code {
  return { kind: 'assign', target: { kind: 'name', parts: [field] }, value };
}

function callsConstructor(code: Code): boolean {
  if (code.kind === 'block' || code.kind === 'other') return code.parts.some(callsConstructor);
  return code.kind === 'call' && code.name === '<init>';
}

function implicitSuperCall(source: SourceClass): Step {
  const owner = source.declaredSupertypes()?.superclass?.name ?? 'java.lang.Object';
  const location = locate(source.file, source.syntax.at);
  return { kind: 'call', name: '<init>', owner, receiver: { kind: 'this' }, isSuper: true, args: [], location };
}

function runGenerated({ trace }: Interpreter, source: SourceClass, { method, assigns, returns }: LinkedMethod): void {
  assigns?.forEach((field, index) => trace.add({ kind: 'assign', field, value: { kind: 'parameter', index } }));
  if (returns === undefined) return;
  const value: Value = { kind: 'field', name: returns, ...(hasModifier(method, 'static') && { owner: source.name }) };
  trace.returns.push(value);
}
