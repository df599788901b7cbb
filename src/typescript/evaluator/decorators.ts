import type ts from 'typescript';
import { hasModifier } from '../compiler';
import { call } from './calls';
import { lineageOf } from './classes';
import { compilerHelperOf } from './compiler-helpers';
import type { Evaluator } from './evaluator';
import { evaluate, unknownAt } from './expressions';
import { force, isCore } from './foreign';
import { RAW_METADATA } from './globals';
import { ClassValue, entryOf, Foreign, Prototype, valueAt, type Annotation, type Entry, type Value } from './values';

/** A decorator as it is written, and where. With neither a member nor a parameter, it is on the class. */
interface Decoration {
  readonly expression: ts.Expression;
  readonly member?: string;
  readonly parameter?: number;
  /** On a constructor parameter or a field, where any decorator may choose what is injected. */
  readonly onPoint: boolean;
}

/**
 * The framework's decorators on a class and on its members. Each decorator is evaluated and applied, so that one which
 * wraps or combines others has their effect.
 */
export function annotationsOf(ev: Evaluator, type: ClassValue): readonly Annotation[] {
  if (!type.decorated) {
    type.decorated = true;
    for (const decoration of [...writtenDecorations(ev, type), ...compiledDecorations(ev, type)]) {
      const { expression: node, member, parameter } = decoration;
      const failure = ev.isolated(() => apply(ev, type, decoration), type.definedAt);
      if (failure) type.annotations.push({ args: [], node, member, parameter });
    }
  }
  return type.annotations;
}

export function classAnnotation(ev: Evaluator, type: ClassValue, name: string | undefined): Annotation | undefined {
  return annotationsOf(ev, type).find(
    (each) => each.name === name && each.member === undefined && each.parameter === undefined,
  );
}

/** The decorators on the constructor's parameters, or on the one at `index`. */
export function parameterAnnotations(ev: Evaluator, type: ClassValue, index?: number): Annotation[] {
  return annotationsOf(ev, type).filter(
    ({ member, parameter }) => member === undefined && parameter !== undefined && parameter === (index ?? parameter),
  );
}

/** The decorators on fields and methods themselves, not on their parameters. */
export function memberAnnotations(ev: Evaluator, type: ClassValue): (Annotation & { readonly member: string })[] {
  return annotationsOf(ev, type).flatMap((each) =>
    each.member !== undefined && each.parameter === undefined ? { ...each, member: each.member } : [],
  );
}

/** Handles a call such as `Inject(TOKEN)(target, key, index)`; false if the call applies no decorator. */
export function recordDecorator(ev: Evaluator, callee: Foreign, args: readonly Entry[], node: ts.Node): boolean {
  const target = valueAt(args, 0);
  const type = target instanceof Prototype ? target.owner : target;
  if (!(type instanceof ClassValue)) return false;
  if (isCore(ev, callee)) {
    // `createParamDecorator(…)(SomePipe)` is given a class too, but is not yet being applied.
    if (!callee.args || (ev.decorating && ev.decorating.target !== type)) return false;
    const [member, parameter] = [valueAt(args, 1), valueAt(args, 2)];
    type.annotations.push({
      name: callee.name,
      args: callee.args,
      node: callee.node,
      member: typeof member === 'string' ? member : undefined,
      parameter: typeof parameter === 'number' ? parameter : undefined,
    });
    return true;
  }
  if (ev.decorating?.target !== type) return false;
  const forced = ev.decorating.parameter === undefined ? callee : force(ev, callee);
  if (forced === callee) noteUnknownDecorator(ev, args, node);
  else call(ev, forced, args, node);
  return true;
}

/** Code that is not followed was handed the class that is being decorated. */
export function noteUnknownDecorator(ev: Evaluator, args: readonly Entry[], node: ts.Node): void {
  if (!ev.decorating) return;
  const { target, member, parameter } = ev.decorating;
  if (args.some(({ value }) => value === target || value === target.prototype))
    target.annotations.push({ args: [], node, member, parameter });
}

function apply(ev: Evaluator, type: ClassValue, { expression, member, parameter, onPoint }: Decoration): undefined {
  ev.decorating = { target: type, member, parameter };
  const target = entryOf(member === undefined ? type : type.prototype);
  const args = [
    target,
    entryOf(member),
    entryOf(parameter ?? (member === undefined || onPoint ? undefined : unknownAt(expression))),
  ];
  // Libraries for API docs and the like are not worth reading for a decorator that stands on no injection point.
  const factory =
    onPoint || !ev.ts.isCallExpression(expression) ? undefined : evaluate(ev, expression.expression, type.scope);
  if (factory instanceof Foreign && !isCore(ev, factory)) noteUnknownDecorator(ev, args, expression);
  else {
    const decorator = evaluate(ev, expression, type.scope);
    const result = call(ev, onPoint ? force(ev, decorator) : decorator, args, expression);
    if (member === undefined && parameter === undefined && isRewired(ev, type, result))
      type.annotations.push({ name: RAW_METADATA, args: [], node: expression });
  }
  return undefined;
}

/** Whether a decorator put in the class's place one that does not simply inherit its metadata. */
function isRewired(ev: Evaluator, type: ClassValue, result: Value): boolean {
  if (!(result instanceof ClassValue) || result === type) return false;
  return annotationsOf(ev, result).length > 0 || !lineageOf(ev, result).classes.includes(type);
}

function writtenDecorations({ ts, dialect }: Evaluator, { node }: ClassValue): Decoration[] {
  const on = (owner: ts.Node, place: Omit<Decoration, 'expression'>): Decoration[] =>
    ((ts.canHaveDecorators(owner) && ts.getDecorators(owner)) || [])
      .map(({ expression }) => ({ ...place, expression }))
      .reverse();
  const members = dialect.ignoresMemberDecorators ? node.members.filter(ts.isConstructorDeclaration) : node.members;
  const onMembers = members.flatMap((declaration) => {
    if (hasModifier(ts, declaration, ts.SyntaxKind.StaticKeyword)) return [];
    const member = declaration.name?.getText();
    const parameters = ts.isFunctionLike(declaration) ? declaration.parameters : [];
    return [
      ...parameters.flatMap((each, parameter) => on(each, { member, parameter, onPoint: member === undefined })),
      ...on(declaration, { member, onPoint: ts.isPropertyDeclaration(declaration) }),
    ];
  });
  return [...onMembers, ...on(node, { onPoint: false })];
}

function compiledDecorations({ ts }: Evaluator, type: ClassValue): Decoration[] {
  const methods = new Set(type.node.members.filter(ts.isMethodDeclaration).map(({ name }) => name.getText()));
  return type.compiledDecorators.flatMap(({ list, member }) =>
    member !== undefined && methods.has(member)
      ? []
      : list.elements.toReversed().flatMap((element): Decoration[] => {
          const helper = ts.isCallExpression(element) ? compilerHelperOf(ts, element) : undefined;
          if (!helper || !ts.isCallExpression(element))
            return [{ expression: element, member, onPoint: member !== undefined }];
          const [index, expression] = element.arguments;
          return helper === 'param' && index && expression
            ? [{ expression, parameter: Number(index.getText()), onPoint: true }]
            : [];
        }),
  );
}
