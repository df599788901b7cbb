import type ts from 'typescript';
import { constructorOf } from './classes';
import { compilerHelperOf } from './compiler-helpers';
import { designTypeOf, type DesignType } from './design-types';
import type { Evaluator } from './evaluator';
import { evaluate, unknownAt } from './expressions';
import { elementsOf } from './lists';
import { Unknown, type ClassValue } from './values';

/** A constructor parameter or a field, with the type that decorator metadata gives it. */
export interface Slot {
  readonly name: string;
  readonly node: ts.Node;
  readonly declaration?: ts.ParameterDeclaration | ts.PropertyDeclaration;
  readonly type: DesignType;
}

/** The parameters of the class's own constructor. `dropsNull` reads `A | null` as `A`, as Angular's compiler does. */
export function parametersOf(ev: Evaluator, type: ClassValue, dropsNull = false): Slot[] | undefined {
  const declared = constructorOf(ev, type)?.parameters;
  const compiled = compiledMetadata(ev, type, 'design:paramtypes');
  const emitted = compiled && ev.isolated(() => elementsOf(ev, evaluate(ev, compiled, type.scope), compiled));
  return declared?.map((declaration, index) => {
    if (type.scope.module.origin !== 'library') return slotOf(ev, type, declaration, dropsNull);
    const value = emitted instanceof Unknown ? emitted : (emitted?.[index]?.value ?? unknownAt(declaration));
    return { name: declaration.name.getText(), node: declaration.name, type: { value } };
  });
}

export function fieldOf(ev: Evaluator, type: ClassValue, name: string): Slot {
  ev.sources.soughtMembers.add(name);
  const declaration = type.node.members
    .filter(ev.ts.isPropertyDeclaration)
    .find((each) => each.name.getText() === name);
  if (declaration && type.scope.module.origin !== 'library') return slotOf(ev, type, declaration, false);
  const compiled = compiledMetadata(ev, type, 'design:type', name);
  const value = compiled
    ? ev.isolated(() => evaluate(ev, compiled, type.scope))
    : new Unknown(`the type of \`${name}\``);
  const setter = type.node.members.find((member) => member.name?.getText() === name);
  return { name, node: setter?.name ?? nameOf(type), type: { value } };
}

/** TypeScript emits a constructor's parameter types only if the class or one of those parameters has a decorator. */
export function hasParameterTypes(ev: Evaluator, type: ClassValue): boolean {
  if (type.scope.module.origin === 'library') return compiledMetadata(ev, type, 'design:paramtypes') !== undefined;
  const declaration = constructorOf(ev, type);
  return declaration !== undefined && [type.node, ...declaration.parameters].some((node) => ev.ts.getDecorators(node));
}

/** How many arguments the constructor needs, as `Function.length` counts them. */
export function arityOf(ev: Evaluator, type: ClassValue): number {
  const parameters = constructorOf(ev, type)?.parameters ?? [];
  const firstOptional = parameters.findIndex(({ initializer, dotDotDotToken }) => initializer ?? dotDotDotToken);
  return firstOptional < 0 ? parameters.length : firstOptional;
}

export function nameOf({ node }: ClassValue): ts.Node {
  return node.name ?? node.getFirstToken() ?? node;
}

function slotOf(
  ev: Evaluator,
  owner: ClassValue,
  declaration: ts.ParameterDeclaration | ts.PropertyDeclaration,
  dropsNull: boolean,
): Slot {
  const { ts } = ev;
  const written = declaration.type;
  const isRest = ts.isParameter(declaration) && declaration.dotDotDotToken !== undefined;
  const emitted = isRest && written && ts.isArrayTypeNode(written) ? written.elementType : written;
  const type = ev.isolated(() => designTypeOf(ev, emitted, owner.scope, dropsNull), owner.definedAt);
  const { name } = declaration;
  return { name: name.getText(), node: name, declaration, type: type instanceof Unknown ? { value: type } : type };
}

function compiledMetadata(
  { ts }: Evaluator,
  type: ClassValue,
  key: string,
  member?: string,
): ts.Expression | undefined {
  return type.compiledDecorators
    .flatMap((each) => (each.member === member ? [...each.list.elements] : []))
    .filter(ts.isCallExpression)
    .find((call) => compilerHelperOf(ts, call) === 'metadata' && call.arguments[0]?.getText().slice(1, -1) === key)
    ?.arguments[1];
}
