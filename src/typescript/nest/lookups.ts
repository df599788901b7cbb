import type ts from 'typescript';
import { callMethod } from '../evaluator/calls';
import { instantiate } from '../evaluator/classes';
import type { Evaluator } from '../evaluator/evaluator';
import { force } from '../evaluator/foreign';
import { getMember } from '../evaluator/members';
import { truthOf } from '../evaluator/operators';
import {
  entryOf,
  Foreign,
  FunctionValue,
  nativeObject,
  ObjectValue,
  Unknown,
  valueAt,
  type ClassValue,
  type Entry,
  type Value,
} from '../evaluator/values';
import type { Finding, Timing } from '../findings';
import { alternativesOf, isDefinite, isUnread, labelOf } from '../tokens';
import type { Wiring } from './check';
import type { NestModule } from './modules';
import { beanNameOf, membersOf, type Provider } from './providers';

/** A call of `get` or `resolve` on the application or on a `ModuleRef`. */
export interface TokenLookup {
  readonly method: 'get' | 'resolve';
  readonly token: Entry;
  readonly call: ts.Node;
  /** For a strict lookup, the class of the module that is searched. */
  readonly within?: Value;
  readonly timing: Timing;
}

const STARTUP_HOOKS = ['onModuleInit', 'onApplicationBootstrap'];

/** What `NestFactory.create` gives, or with `strictByDefault` a `ModuleRef`. It notes each lookup. */
export function locatorObject(
  ev: Evaluator,
  lookups: TokenLookup[],
  module: Value,
  strictByDefault: boolean,
): ObjectValue {
  const lookUp =
    (method: TokenLookup['method'], optionsAt: number) =>
    (args: readonly Entry[], call: ts.Node): Value => {
      const [token] = args;
      const options = valueAt(args, optionsAt);
      const strict = truthOf(ev, (options && getMember(ev, options, 'strict', call)) ?? strictByDefault);
      const timing = ev.certain ? 'startup' : 'conditional';
      if (token && !ev.guarded)
        lookups.push({ method, token, call, timing, within: strict === true ? module : undefined });
      return new Unknown('an instance that Nest makes');
    };
  return nativeObject({
    get: lookUp('get', 1),
    resolve: lookUp('resolve', 2),
    select: (args) => locatorObject(ev, lookups, force(ev, valueAt(args, 0)), false),
  });
}

/** Follows the start-up hooks of a provider that injects `ModuleRef`. */
export function lookupsInHooks(ev: Evaluator, { type, points, module, certain }: Provider): TokenLookup[] {
  const isModuleRef = (token: Value): boolean => token instanceof Foreign && token.is('@nestjs/core', 'ModuleRef');
  const lookups: TokenLookup[] = [];
  if (!type?.inWorkspace || !points.some(({ token }) => isModuleRef(token))) return lookups;
  const args = points.map(({ token }) =>
    entryOf(isModuleRef(token) ? locatorObject(ev, lookups, module.type, true) : new Unknown('a dependency')),
  );
  ev.isolated(() => {
    const instance = instantiate(ev, type, args, type.node);
    for (const hook of STARTUP_HOOKS) if (hasMethod(ev, type, hook)) callMethod(ev, instance, hook, [], type.node);
  });
  return certain && module.certain ? lookups : lookups.map((lookup) => ({ ...lookup, timing: 'conditional' }));
}

/** The classes that a module's `configure` applies as middleware. */
export function middlewareOf(ev: Evaluator, module: NestModule): Entry[] {
  const { type } = module;
  const applied: Entry[] = [];
  if (!type.inWorkspace || !hasMethod(ev, type, 'configure')) return applied;
  const consumer: ObjectValue = nativeObject({
    apply(args) {
      const classes = args.map((entry) => ({ ...entry, certain: entry.certain && ev.certain }));
      const routes: ObjectValue = nativeObject({
        exclude: () => routes,
        forRoutes: () => (applied.push(...classes), consumer),
      });
      return routes;
    },
  });
  ev.isolated(() => {
    const instance = instantiate(ev, type, [{ value: new Unknown('a dependency'), certain: false }], type.node);
    callMethod(ev, instance, 'configure', [entryOf(consumer)], type.node);
  });
  return applied.flatMap((entry) => alternativesOf(ev, entry));
}

/** Mirrors `AbstractInstanceResolver.find`. */
export function checkLookup(
  { container, requestScoped }: Wiring,
  { method, token: entry, call, within, timing }: TokenLookup,
): Finding[] {
  const { ev, modules, gaps, members } = container;
  const token = force(ev, entry.value);
  const node = entry.node ?? call;
  if (!isDefinite(token) || isUnread(ev, token) || container.isBuiltIn(token) || !ev.sources.owns(node)) return [];
  const searched = modules.filter(({ type }) => within === undefined || type === within);
  const found = searched.flatMap(membersOf).filter((provider) => provider.token === token);
  const [first] = found;
  if (!first) {
    const loadsMore = members.some(({ points }) =>
      points.some((point) => point.token instanceof Foreign && point.token.name === 'LazyModuleLoader'),
    );
    const doubts = [...gaps, ...searched.flatMap(({ providerGaps }) => providerGaps)];
    const [root] = searched;
    if (loadsMore || !root || doubts.some((gap) => gap.mayProvide(token))) return [];
    const providedBy = members.find((provider) => provider.token === token)?.module.name;
    return [
      {
        kind: 'missing-lookup',
        ev,
        node,
        timing,
        token: labelOf(ev, token, node),
        value: token,
        root,
        module: within ? root.name : undefined,
        providedBy,
      },
    ];
  }
  if (method !== 'get' || !found.every((provider) => provider.scope !== 'singleton' || requestScoped.has(provider)))
    return [];
  const scope = first.scope === 'transient' ? 'transient' : 'request';
  const through = first.scope === 'singleton' ? (requestScoped.get(first)?.label ?? 'REQUEST') : undefined;
  return [
    { kind: 'scope-mismatch', ev, node, timing, bean: beanNameOf(first), subject: first.label, scope, through, call },
  ];
}

function hasMethod(ev: Evaluator, type: ClassValue, name: string): boolean {
  return (
    ev.isolated(() => getMember(ev, new ObjectValue(Symbol(), undefined, type), name, type.node)) instanceof
    FunctionValue
  );
}
