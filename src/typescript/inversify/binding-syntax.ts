import type ts from 'typescript';
import { call } from '../evaluator/calls';
import type { Evaluator } from '../evaluator/evaluator';
import { force } from '../evaluator/foreign';
import { settled } from '../evaluator/members';
import { truthOf } from '../evaluator/operators';
import {
  ClassValue,
  entryOf,
  nativeObject,
  ObjectValue,
  Unknown,
  valueAt,
  type Entry,
  type NativeFunction,
  type Value,
} from '../evaluator/values';
import { listedIn } from '../tokens';
import { constraintOf } from './constraints';
import type { Binding } from './container';
import { requestOf, type Request } from './requests';

type Method = NativeFunction['run'];

const CONSTRAINTS = [
  ...['when', 'whenDefault', 'whenNamed', 'whenTagged'],
  ...['AnyAncestor', 'NoAncestor', 'Parent', 'NoParent'].flatMap((relative) =>
    ['', 'Is', 'Named', 'Tagged'].map((test) => `when${relative}${test}`),
  ),
  ...[
    'whenTargetNamed',
    'whenTargetTagged',
    'whenTargetIsDefault',
    'whenInjectedInto',
    'whenAnyAncestorMatches',
    'whenNoAncestorMatches',
  ],
];

const PLAIN_TARGETS = ['toConstantValue', 'toConstructor', 'toFunction', 'toAutoFactory', 'toAutoNamedFactory'];
const CALLBACK_TARGETS = ['toDynamicValue', 'toFactory', 'toProvider'];

/** What `bind(token)` returns. `register` is called when a `to…` method completes the binding. */
export function bindingSyntax(ev: Evaluator, binding: Binding, register: () => void): ObjectValue {
  const { region } = ev;
  const methods: Record<string, Method> = {};
  const define = (
    names: readonly string[],
    change: (args: readonly Entry[], node: ts.Node, name: string) => void,
  ): void => {
    for (const name of names) {
      methods[name] = (args, node) => {
        binding.end = node;
        // A chain that a condition goes on with may end up in either shape.
        binding.certain &&= ev.region === region;
        change(args, node, name);
        if (name.startsWith('to')) register();
        return syntax;
      };
    }
  };
  const target = (kind: Binding['kind'], requests?: Binding['requests']): void =>
    void Object.assign(binding, { kind, requests });
  define(['to', 'toSelf'], (args, _node, name) => {
    const type = force(ev, settled(ev, name === 'to' ? valueAt(args, 0) : binding.token));
    Object.assign(binding, { kind: 'class', type: type instanceof ClassValue ? type : undefined });
  });
  define(PLAIN_TARGETS, () => Object.assign(binding, { kind: 'value', scope: 'singleton' }));
  define(CALLBACK_TARGETS, (args, node) => target('factory', () => requestsOfCallback(ev, valueAt(args, 0), node)));
  define(['toResolvedValue'], (args, node) => target('factory', () => requestsOfList(ev, args[1], node)));
  define(['toService'], (args, node) =>
    target('alias', () => args.slice(0, 1).map((token) => requestOf(ev, token, undefined, 'toService', node, false))));
  define(['inSingletonScope', 'inTransientScope', 'inRequestScope'], (_args, _node, name) =>
    (binding.scope = name.slice(2, -5).toLowerCase()));
  define(['onActivation', 'onDeactivation'], () => undefined);
  define(CONSTRAINTS, (args, node, name) => {
    binding.constraint = constraintOf(ev, name, args, node);
    binding.dependsOnAncestors = name === 'when' || /Parent|Ancestor/.test(name);
    if (name === 'whenNamed' || name === 'whenTargetNamed') binding.name = force(ev, valueAt(args, 0));
  });
  const syntax: ObjectValue = nativeObject(methods);
  return syntax;
}

/** `get` and its kin, of a container or of the context that a dynamic value is given. */
export function getters(ev: Evaluator, ask: (request: Request) => void): Record<string, Method> {
  const methods: Record<string, Method> = {};
  for (const name of ['get', 'getAll', 'getNamed', 'getAllNamed', 'getTagged', 'getAllTagged'].flatMap((base) => [
    base,
    `${base}Async`,
  ])) {
    methods[name] = (args, node) => {
      const [token] = args;
      if (!token) return undefined;
      const [second, third] = [force(ev, valueAt(args, 1)), force(ev, valueAt(args, 2))];
      const request = requestOf(
        ev,
        token,
        /Named|Tagged/.test(name) ? undefined : second,
        name,
        node,
        name.startsWith('getAll'),
      );
      if (name.includes('Named')) ask({ ...request, name: second });
      else ask(name.includes('Tagged') ? { ...request, tags: new Map([[second, third]]) } : request);
      return new Unknown('an instance that the container makes');
    };
  }
  return methods;
}

/** What the callback asks its context for before it returns. A factory that it returns asks only when it is called. */
function requestsOfCallback(ev: Evaluator, callback: Value, node: ts.Node): Request[] {
  const requests: Request[] = [];
  const note = (request: Request): void =>
    void requests.push({ ...request, certain: ev.certain, optional: request.optional || ev.guarded });
  const context = nativeObject(getters(ev, note));
  // Before version 7, the context had the container in place of its own `get`.
  context.properties.set('container', entryOf(nativeObject(getters(ev, note))));
  ev.isolated(() => call(ev, callback, [entryOf(context)], node));
  return requests;
}

function requestsOfList(ev: Evaluator, list: Entry | undefined, node: ts.Node): Request[] {
  return listedIn(ev, list, node).map((entry, index) => {
    const options =
      entry.value instanceof ObjectValue && entry.value.properties.has('serviceIdentifier') ? entry.value : undefined;
    const multi = truthOf(ev, options?.properties.get('isMultiple')?.value) !== false;
    const token = options?.properties.has('tags')
      ? entryOf(new Unknown('its tags'))
      : (options?.properties.get('serviceIdentifier') ?? entry);
    return requestOf(ev, token, options, `argument ${index}`, node, multi);
  });
}
