import type ts from 'typescript';
import { walk } from './compiler';
import { annotationsOf } from './evaluator/decorators';
import type { Evaluator } from './evaluator/evaluator';
import { evaluate } from './evaluator/expressions';
import type { Scope } from './evaluator/scope';
import { ClassValue, FunctionValue, type Value } from './evaluator/values';

/**
 * What a library can get from the values that it is handed: the result of a function such as `() => UserRepository`, and
 * what a class names in the options of a library's decorator, as in `@Entity({ repository: () => UserRepository })`.
 */
export function namedInOptions(ev: Evaluator, handed: Iterable<Value>): Set<Value> {
  return new Set(
    [...handed].flatMap((value) => {
      if (value instanceof FunctionValue) return isThunk(ev, value.node) ? namedIn(ev, value.node, value.scope) : [];
      if (!(value instanceof ClassValue && value.inWorkspace)) return [];
      return annotationsOf(ev, value)
        .filter(({ name, member, parameter }) => name === undefined && member === undefined && parameter === undefined)
        .flatMap(({ node }) => namedIn(ev, node, value.scope));
    }),
  );
}

function isThunk({ ts }: Evaluator, node: ts.Node): node is ts.ArrowFunction {
  return ts.isArrowFunction(node) && node.parameters.length === 0 && ts.isIdentifier(node.body);
}

function namedIn(ev: Evaluator, root: ts.Node, scope: Scope): Value[] {
  const { ts } = ev;
  const named: Value[] = [];
  walk(root, (node) => {
    const name = isThunk(ev, node) ? node.body : ts.isPropertyAssignment(node) ? node.initializer : undefined;
    if (name && ts.isIdentifier(name)) named.push(ev.isolated(() => evaluate(ev, name, scope)));
    return true;
  });
  return named;
}
