import type ts from 'typescript';
import { walk } from './compiler';
import { annotationsOf } from './evaluator/decorators';
import type { Evaluator } from './evaluator/evaluator';
import { evaluate } from './evaluator/expressions';
import type { Scope } from './evaluator/scope';
import { fieldOf } from './evaluator/signatures';
import { ClassValue, Foreign, FunctionValue, type Annotation, type Value } from './evaluator/values';
import { packageNameOf } from './libraries';

/**
 * What a library can get from the values that it is handed: the result of a function such as `() => UserRepository`,
 * what a class names in a library's decorator, as in `@Entity({ repository: () => UserRepository })`, and the class of
 * a field that has such a decorator.
 */
export function reachedFrom(ev: Evaluator, handed: Iterable<Value>): Set<Value> {
  const reached = new Set(handed);
  for (const value of reached) for (const next of shownBy(ev, value)) reached.add(next);
  return reached;
}

/** Whether the class has a decorator of the package that `call` goes into, which may have noted it down. */
export function isEnrolledWith(ev: Evaluator, type: Value, call: Foreign): boolean {
  if (!(type instanceof ClassValue)) return false;
  return librariesDecorators(ev, type).some(({ node, member }) => {
    const callee = ev.ts.isCallExpression(node) ? node.expression : node;
    const decorator = member === undefined && ev.ts.isIdentifier(callee) && valueOf(ev, callee, type.scope);
    return decorator instanceof Foreign && packageNameOf(decorator.specifier) === packageNameOf(call.specifier);
  });
}

function shownBy(ev: Evaluator, value: Value): Value[] {
  if (value instanceof FunctionValue) return isThunk(ev, value.node) ? namedIn(ev, value.node, value.scope) : [];
  if (!(value instanceof ClassValue && value.inWorkspace)) return [];
  return librariesDecorators(ev, value).flatMap(({ node, member }) => {
    const declared = member === undefined ? undefined : fieldOf(ev, value, member).type;
    return [...namedIn(ev, node, value.scope), declared && 'value' in declared ? declared.value : undefined];
  });
}

/** Those on the class and its members whose effect is not known. */
function librariesDecorators(ev: Evaluator, type: ClassValue): Annotation[] {
  return annotationsOf(ev, type).filter(({ name, parameter }) => name === undefined && parameter === undefined);
}

function isThunk({ ts }: Evaluator, node: ts.Node): node is ts.ArrowFunction {
  return ts.isArrowFunction(node) && node.parameters.length === 0 && ts.isIdentifier(node.body);
}

function namedIn(ev: Evaluator, root: ts.Node, scope: Scope): Value[] {
  const { ts } = ev;
  const named: Value[] = [];
  walk(root, (node) => {
    const name = isThunk(ev, node) ? node.body : ts.isPropertyAssignment(node) ? node.initializer : undefined;
    if (name && ts.isIdentifier(name)) named.push(valueOf(ev, name, scope));
    return true;
  });
  return named;
}

function valueOf(ev: Evaluator, name: ts.Identifier, scope: Scope): Value {
  return ev.isolated(() => evaluate(ev, name, scope));
}
