import type ts from 'typescript';
import { callLater } from '../evaluator/calls';
import { lineageOf } from '../evaluator/classes';
import { classAnnotation, memberAnnotations, parameterAnnotations } from '../evaluator/decorators';
import type { Evaluator } from '../evaluator/evaluator';
import { force } from '../evaluator/foreign';
import { getMember } from '../evaluator/members';
import { truthOf } from '../evaluator/operators';
import { arityOf, fieldOf, hasParameterTypes, parametersOf, type Slot } from '../evaluator/signatures';
import {
  entryOf,
  ObjectValue,
  Unknown,
  valueAt,
  type Annotation,
  type ClassValue,
  type Entry,
  type Value,
} from '../evaluator/values';

/** One thing that a class, a dynamic value or a call of `get` asks a container for. */
export interface Request {
  readonly token: Value;
  readonly member: string;
  /** The expression that names the token, or else the parameter. */
  readonly node: ts.Node;
  readonly slot?: Slot;
  readonly name?: Value;
  readonly tags: ReadonlyMap<Value, Value>;
  readonly multi: boolean;
  readonly optional: boolean;
  readonly certain: boolean;
  readonly autobind?: boolean;
  /** Takes the parent containers' bindings as well as the child's. */
  readonly chained?: boolean;
}

export interface ClassNeeds {
  readonly requests: readonly Request[];
  /** Constructor parameters that nothing says how to fill, which the container refuses. */
  readonly unmarked: readonly Slot[];
}

/** From InversifyJS 7 on, a class inherits injections only if it has `@injectFromBase` or `@injectFromHierarchy`. */
export function needsOf(ev: Evaluator, type: ClassValue, alwaysInherits: boolean): ClassNeeds {
  const { classes } = lineageOf(ev, type);
  const sourcesOf = (option: string): ClassValue[] => {
    const last = classes.findIndex((each) => !alwaysInherits && !extendsBase(ev, each, 'injectFromBase', option));
    return last < 0 || extendsBase(ev, type, 'injectFromHierarchy', option) ? classes : classes.slice(0, last + 1);
  };
  const owner = sourcesOf('extendConstructorArguments').find((each) => parametersOf(ev, each));
  const marked =
    (owner && parametersOf(ev, owner))?.map((slot, index) => ({
      slot,
      request: owner && parameterRequest(ev, owner, slot, index),
    })) ?? [];
  const needed = Math.max(
    owner ? arityOf(ev, owner) : 0,
    marked.findLastIndex(({ request }) => request !== undefined),
  );
  const fields = new Map(
    sourcesOf('extendProperties')
      .toReversed()
      .flatMap((each) => fieldRequests(ev, each))
      .map((request) => [request.member, request]),
  );
  return {
    requests: [
      ...marked.flatMap(({ request }) => (request === 'unmanaged' ? [] : (request ?? []))),
      ...fields.values(),
    ],
    unmarked: marked.slice(0, needed).flatMap(({ slot, request }) => (request ? [] : slot)),
  };
}

/** The request of `get(token, options)`, or of an element of `toResolvedValue`'s list. */
export function requestOf(
  ev: Evaluator,
  token: Entry,
  options: Value,
  member: string,
  node: ts.Node,
  multi: boolean,
): Request {
  const option = (owner: Value, key: string): Value =>
    owner === undefined ? undefined : force(ev, getMember(ev, owner, key, node));
  const flag = (key: string): boolean => truthOf(ev, option(options, key)) !== false;
  const tag = option(options, 'tag');
  return {
    token: identifierOf(ev, token.value, node),
    member,
    node: token.node ?? node,
    name: option(options, 'name'),
    tags: new Map(tag === undefined ? [] : [[option(tag, 'key'), option(tag, 'value')]]),
    multi,
    optional: flag('optional'),
    certain: token.certain,
    autobind: flag('autobind'),
    chained: flag('chained'),
  };
}

/** Looks through a `LazyServiceIdentifier`. */
export function identifierOf(ev: Evaluator, value: Value, node: ts.Node): Value {
  const unwrap = value instanceof ObjectValue ? value.properties.get('unwrap') : undefined;
  return force(ev, unwrap ? callLater(ev, unwrap.value, [], node) : value);
}

function extendsBase(ev: Evaluator, type: ClassValue, decorator: string, option: string): boolean {
  const annotation = classAnnotation(ev, type, decorator);
  const options = annotation && valueAt(annotation.args, 0);
  return (
    annotation !== undefined && !(options instanceof ObjectValue && options.properties.get(option)?.value === false)
  );
}

function parameterRequest(
  ev: Evaluator,
  owner: ClassValue,
  slot: Slot,
  index: number,
): Request | 'unmanaged' | undefined {
  const marks = parameterAnnotations(ev, owner, index);
  if (marks.some(({ name }) => name === 'unmanaged')) return 'unmanaged';
  const marked = markedRequest(ev, slot, marks);
  if (marked) return marked;
  const byType = (token: Value): Request => ({
    ...markedAs(ev, slot, marks, entryOf(token, slot.node)),
    node: slot.node,
  });
  // Another decorator may make the class injectable, and another compiler than `tsc` may emit its types.
  const isInDoubt =
    classAnnotation(ev, owner, undefined) ?? (!owner.inWorkspace || !ev.sources.options.emitDecoratorMetadata);
  if (!classAnnotation(ev, owner, 'injectable') || !hasParameterTypes(ev, owner) || !('value' in slot.type)) {
    return isInDoubt ? byType(new Unknown(`the metadata of \`${owner.name}\``)) : undefined;
  }
  return byType(slot.type.value);
}

function fieldRequests(ev: Evaluator, type: ClassValue): Request[] {
  const marks = memberAnnotations(ev, type);
  const injected = marks.flatMap(({ name, member }) => (name === 'inject' || name === 'multiInject' ? member : []));
  return injected.flatMap(
    (field) =>
      markedRequest(
        ev,
        fieldOf(ev, type, field),
        marks.filter(({ member, name }) => member === field && name),
      ) ?? [],
  );
}

function markedRequest(ev: Evaluator, slot: Slot, marks: readonly Annotation[]): Request | undefined {
  if (marks.some(({ name }) => name === undefined))
    return markedAs(ev, slot, marks, entryOf(new Unknown(`a decorator of \`${slot.name}\``)));
  const token = marks.find(({ name }) => name === 'inject' || name === 'multiInject')?.args[0];
  return token && markedAs(ev, slot, marks, token);
}

function markedAs(ev: Evaluator, slot: Slot, marks: readonly Annotation[], token: Entry): Request {
  const find = (wanted: string): Annotation | undefined => marks.find(({ name }) => name === wanted);
  const argument = ({ args }: Annotation, index: number): Value => force(ev, valueAt(args, index));
  const [named, multi] = [find('named'), find('multiInject')];
  const request = requestOf(ev, token, multi && argument(multi, 1), slot.name, slot.node, multi !== undefined);
  return {
    ...request,
    node:
      slot.node.getSourceFile() === token.node?.getSourceFile() && token.node.pos >= (slot.declaration?.pos ?? Infinity)
        ? token.node
        : slot.node,
    slot,
    name: named && argument(named, 0),
    tags: new Map(marks.filter(({ name }) => name === 'tagged').map((tag) => [argument(tag, 0), argument(tag, 1)])),
    optional: find('optional') !== undefined,
  };
}
