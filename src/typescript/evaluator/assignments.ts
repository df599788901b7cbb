import type ts from 'typescript';
import { unwrap, walk } from '../compiler';
import type { Evaluator } from './evaluator';
import { accessedKey, evaluate, evaluateKey, unknownAt } from './expressions';
import { allowForStaticWrites } from './hidden-writes';
import { elementsOf } from './lists';
import { copyProperties, getMember, setMember } from './members';
import type { Scope } from './scope';
import { topLevelVariable } from './top-level';
import {
  Choice,
  choiceOf,
  ClassValue,
  entryOf,
  ListValue,
  ObjectValue,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from './values';

export function declare(ev: Evaluator, { name, initializer, parent }: ts.VariableDeclaration, scope: Scope): void {
  const { ts } = ev;
  const isVarAgain = !(parent.flags & ts.NodeFlags.BlockScoped) && ts.isIdentifier(name) && scope.declares(name.text);
  if (!isVarAgain) bind(ev, name, initializer && evaluate(ev, initializer, scope), scope);
  else if (initializer) assign(ev, name, entryOf(evaluate(ev, initializer, scope)), scope);
}

/** Declares a name, or all the names of a destructuring pattern. */
export function bind(ev: Evaluator, name: ts.BindingName, value: Value, scope: Scope): void {
  const { ts } = ev;
  ev.enter();
  if (ts.isIdentifier(name)) scope.variables.set(name.text, { value, region: ev.region });
  else if (ts.isArrayBindingPattern(name)) bindElements(ev, name, elementsOf(ev, value, name), scope);
  else bindProperties(ev, name, value, scope);
  ev.leave();
}

/** Binds the parameters of a function, or an array pattern. */
export function bindPositions(
  ev: Evaluator,
  targets: readonly (ts.ParameterDeclaration | ts.BindingElement | undefined)[],
  entries: readonly Entry[],
  scope: Scope,
): void {
  for (const [index, target] of targets.entries()) {
    if (!target) continue;
    const rest = (): Entry[] => entries.filter((entry, position) => position >= index || !entry.certain);
    const value = target.dotDotDotToken ? new ListValue(rest(), ev.region) : valueAt(entries, index);
    bind(ev, target.name, withDefault(ev, value, target.initializer, scope), scope);
  }
}

export function assign(ev: Evaluator, target: ts.Expression, entry: Entry, scope: Scope): Value {
  const { ts } = ev;
  const node = unwrap(ts, target);
  if (ts.isIdentifier(node)) {
    const variable = scope.local(node.text) ?? topLevelVariable(ev, scope.module, node.text);
    if (variable)
      variable.value = variable.region === ev.region ? entry.value : choiceOf([variable.value, entry.value]);
  } else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const [owner, key] = [evaluate(ev, node.expression, scope), accessedKey(ev, node, scope)];
    setMember(ev, owner, key, entry);
    // For older targets, the compiler moves a static field's initialiser behind the class.
    if (owner instanceof ClassValue && key !== undefined && scope === scope.module.scope)
      allowForStaticWrites(ev, owner, key);
  } else {
    walk(node, (part) => {
      if (ts.isIdentifier(part)) assign(ev, part, entryOf(unknownAt(node)), scope);
      return true;
    });
  }
  return entry.value;
}

function bindElements(ev: Evaluator, pattern: ts.ArrayBindingPattern, entries: readonly Entry[], scope: Scope): void {
  const targets = pattern.elements.map((element) => (ev.ts.isBindingElement(element) ? element : undefined));
  bindPositions(ev, targets, entries, scope);
}

function bindProperties(ev: Evaluator, pattern: ts.ObjectBindingPattern, value: Value, scope: Scope): void {
  const taken: (string | undefined)[] = [];
  for (const { dotDotDotToken, propertyName, name, initializer } of pattern.elements) {
    if (dotDotDotToken) {
      const rest = new ObjectValue(ev.region, pattern);
      copyProperties(ev, value, rest);
      for (const key of taken) if (key !== undefined) rest.properties.delete(key);
      bind(ev, name, rest, scope);
    } else {
      const key = propertyName ? evaluateKey(ev, propertyName, scope) : name.getText();
      taken.push(key);
      bind(ev, name, withDefault(ev, getMember(ev, value, key, name), initializer, scope), scope);
    }
  }
}

function withDefault(ev: Evaluator, value: Value, fallback: ts.Expression | undefined, scope: Scope): Value {
  if (!fallback) return value;
  if (value === undefined) return evaluate(ev, fallback, scope);
  if (!(value instanceof Choice) || !value.options.some((option) => option === undefined || option instanceof Unknown))
    return value;
  const given = value.options.filter((option) => option !== undefined);
  return choiceOf([...given, ev.uncertainly(() => evaluate(ev, fallback, scope))]);
}
