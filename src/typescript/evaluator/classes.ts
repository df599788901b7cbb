import type ts from 'typescript';
import { hasModifier, isAssignment, namePath } from '../compiler';
import { callFunction, callOpaque } from './calls';
import type { Evaluator } from './evaluator';
import { evaluate, evaluateKey, unknownAt } from './expressions';
import { callForeign, force } from './foreign';
import { allowForStaticWrites } from './hidden-writes';
import { settled } from './members';
import type { Scope } from './scope';
import { ClassValue, entryOf, Foreign, FunctionValue, ObjectValue, Unknown, type Entry, type Value } from './values';

const MAX_ANCESTORS = 100;

/** Nothing of a class is evaluated before it is asked for: not its base, its static fields or its decorators. */
export function defineClass(ev: Evaluator, node: ts.ClassLikeDeclaration, scope: Scope): ClassValue {
  const variable = ev.ts.isVariableDeclaration(node.parent) ? node.parent.name.getText() : undefined;
  const inner = scope.child();
  const type = new ClassValue(ev.region, node, inner, node.name?.text ?? variable ?? 'default', ev.moment);
  if (node.name) inner.variables.set(node.name.text, { value: type, region: ev.region });
  return type;
}

/** Undefined for a class that extends nothing. */
export function baseOf(ev: Evaluator, type: ClassValue): Value {
  if (!type.base) {
    const clause = type.node.heritageClauses?.find(({ token }) => token === ev.ts.SyntaxKind.ExtendsKeyword);
    const written = clause?.types[0];
    type.base = { value: written && unknownAt(written) };
    if (written)
      type.base = {
        value: force(
          ev,
          ev.isolated(() => settled(ev, evaluate(ev, written, type.scope)), type.definedAt),
        ),
      };
  }
  return type.base.value;
}

/** The class and its ancestors, nearest first, and what the last of them extends if that could not be followed. */
export function lineageOf(ev: Evaluator, type: ClassValue): { classes: ClassValue[]; beyond: Value } {
  const classes: ClassValue[] = [];
  let next: Value = type;
  while (next instanceof ClassValue && !classes.includes(next) && classes.length < MAX_ANCESTORS) {
    classes.push(next);
    next = baseOf(ev, next);
  }
  return { classes, beyond: next instanceof ClassValue ? new Unknown('a class that has too many ancestors') : next };
}

export function constructorOf(ev: Evaluator, type: ClassValue): ts.ConstructorDeclaration | undefined {
  return type.node.members.filter(ev.ts.isConstructorDeclaration).find(({ body }) => body);
}

export function declaresMember(ev: Evaluator, type: ClassValue, written: string): boolean {
  ev.sources.soughtMembers.add(written);
  return type.node.members.some(({ name }) => name?.getText() === written);
}

/** A static member, or with `isStatic` false a method or accessor, that this very class declares. */
export function ownMember(ev: Evaluator, type: ClassValue, key: string, isStatic: boolean): Entry | undefined {
  const { ts } = ev;
  const known = isStatic ? type.properties.get(key) : undefined;
  if (known) return known;
  ev.sources.soughtMembers.add(key);
  const member = type.node.members.findLast(
    (each) =>
      each.name !== undefined &&
      !ts.isSetAccessor(each) &&
      hasModifier(ts, each, ts.SyntaxKind.StaticKeyword) === isStatic &&
      evaluateKey(ev, each.name, type.scope) === key,
  );
  if (member && (ts.isMethodDeclaration(member) || ts.isGetAccessor(member))) {
    return entryOf(new FunctionValue(type.region, member, type.scope, type), member);
  }
  const declared = member && ts.isPropertyDeclaration(member) ? member.initializer : undefined;
  const initializer = isStatic ? (assignedInStaticBlock(ev, type, key) ?? declared) : undefined;
  if (!initializer) return member && isStatic ? entryOf(unknownAt(member)) : undefined;
  const scope = type.scope.child({ returned: [], self: type, home: type });
  type.properties.set(key, entryOf(unknownAt(initializer)));
  const value = ev.isolated(() => evaluate(ev, initializer, scope), type.definedAt);
  type.properties.set(key, entryOf(value, initializer));
  allowForStaticWrites(ev, type, key);
  return type.properties.get(key);
}

/** `static { this.key = value; }` is how TypeScript emits a static field for some targets. */
function assignedInStaticBlock({ ts }: Evaluator, { node, name }: ClassValue, key: string): ts.Expression | undefined {
  const statements = node.members.filter(ts.isClassStaticBlockDeclaration).flatMap(({ body }) => [...body.statements]);
  return statements
    .filter(ts.isExpressionStatement)
    .flatMap(({ expression }) => (isAssignment(ts, expression) ? expression : []))
    .findLast(({ left }) => [`this.${key}`, `${name}.${key}`].includes(namePath(ts, left).join('.')))?.right;
}

export function instantiate(ev: Evaluator, target: Value, args: readonly Entry[], node: ts.Node): Value {
  const type = settled(ev, target);
  if (type instanceof Foreign) return callForeign(ev, type, args, node, true);
  if (!(type instanceof ClassValue)) {
    callOpaque(ev, args, node);
    return unknownAt(node);
  }
  const instance = new ObjectValue(ev.region, node, type);
  const returned = construct(ev, type, instance, args);
  return returned instanceof ObjectValue ? returned : instance;
}

export function callSuper(ev: Evaluator, scope: Scope, args: readonly Entry[]): Value {
  const { home, self } = scope.frame;
  if (!home || !(self instanceof ObjectValue)) return undefined;
  constructBase(ev, home, self, args);
  initialiseFields(ev, home, self, scope);
  return self;
}

/** Gives what its constructor returns. */
function construct(ev: Evaluator, type: ClassValue, instance: ObjectValue, args: readonly Entry[]): Value {
  const declaration = constructorOf(ev, type);
  let returned: Value;
  ev.enter();
  if (declaration) {
    const prepare =
      baseOf(ev, type) === undefined ? (scope: Scope) => initialiseFields(ev, type, instance, scope) : undefined;
    returned = callFunction(ev, new FunctionValue(type.region, declaration, type.scope, type), args, instance, prepare);
  } else {
    constructBase(ev, type, instance, args);
    initialiseFields(ev, type, instance);
  }
  ev.leave();
  return returned;
}

function constructBase(ev: Evaluator, type: ClassValue, instance: ObjectValue, args: readonly Entry[]): void {
  const base = baseOf(ev, type);
  if (base instanceof ClassValue) construct(ev, base, instance, args);
  else if (base !== undefined) {
    instance.open = new Unknown(`the base class of \`${type.name}\``);
    callOpaque(ev, args, type.node);
  }
}

function initialiseFields(ev: Evaluator, type: ClassValue, instance: ObjectValue, constructorScope?: Scope): void {
  const { ts } = ev;
  for (const parameter of constructorOf(ev, type)?.parameters ?? []) {
    if (!ts.isParameterPropertyDeclaration(parameter, parameter.parent)) continue;
    instance.properties.set(
      parameter.name.text,
      entryOf(constructorScope?.local(parameter.name.text)?.value, parameter),
    );
  }
  const scope = type.scope.child({ returned: [], self: instance, home: type });
  for (const member of type.node.members) {
    if (!ts.isPropertyDeclaration(member) || hasModifier(ts, member, ts.SyntaxKind.StaticKeyword)) continue;
    const key = evaluateKey(ev, member.name, scope);
    const value = member.initializer && evaluate(ev, member.initializer, scope);
    if (key === undefined) continue;
    // A decorator may have the framework fill the field in, and a base class's private field is another one.
    if (ts.getDecorators(member) || (key.startsWith('#') && instance.properties.has(key)))
      instance.properties.set(key, entryOf(unknownAt(member.name)));
    else if (member.initializer) instance.properties.set(key, entryOf(value, member.initializer));
  }
}
