import type ts from 'typescript';
import { callLater } from '../evaluator/calls';
import { force, memberOfForeign, packageOf } from '../evaluator/foreign';
import { readExport } from '../evaluator/imports';
import {
  ClassValue,
  entryOf,
  FunctionValue,
  Namespace,
  ObjectValue,
  type Entry,
  type Value,
} from '../evaluator/values';
import { later } from '../findings';
import { alternativesOf, functionName, labelOf, type Gap } from '../tokens';
import { definitionOf, fieldValue, flatField, flatten, type FlatEntry } from './definitions';
import type { Environments } from './environments';
import type { ElementInjector, EnvironmentInjector } from './injectors';
import type { Outlet, Renderer } from './renderer';
import type { Resolver, Trail } from './resolver';
import { unknownAncestors } from './unknown-ancestors';

const MAX_ROUTES = 20_000;

const GUARD_LISTS = ['canMatch', 'canLoad', 'canActivate', 'canActivateChild', 'canDeactivate'];

/** A route, with what its ancestors have set up for it. */
interface Visit {
  readonly entry: FlatEntry;
  readonly ancestors: readonly Value[];
  readonly path: string;
  readonly environment: EnvironmentInjector;
  readonly outlets: readonly Outlet[];
}

/** Opens every route of an application, lazy ones included. */
export class RouteWalker {
  constructor(
    private readonly resolver: Resolver,
    private readonly environments: Environments,
    private readonly renderer: Renderer,
    /** The call that starts the application. */
    private readonly start: ts.Node,
  ) {}

  walk(root: EnvironmentInjector, outlets: readonly Outlet[]): void {
    const pending = this.routesIn(root, this.start).map((entry): Visit => ({
      entry,
      ancestors: [],
      path: '',
      environment: root,
      outlets,
    }));
    for (const visit of pending) {
      const { value: route } = visit.entry;
      if (!(route instanceof ObjectValue) || visit.ancestors.includes(route) || pending.length > MAX_ROUTES) continue;
      for (const child of this.open(route, route.node ?? this.start, visit)) pending.push(child);
    }
  }

  /** Returns the route's children. */
  private open(route: ObjectValue, node: ts.Node, visit: Visit): Visit[] {
    const { resolver, environments } = this;
    const { ev } = resolver;
    const segment = fieldValue(ev, route, 'path');
    const path = [visit.path, typeof segment === 'string' ? segment : '…'].filter(Boolean).join('/');
    const group = path || '/';
    const trail: Trail = { timing: later('first-use', visit.entry.certain ? 'startup' : 'conditional') };
    let { environment, outlets } = visit;
    if (route.properties.has('providers') || route.open) {
      const providers = resolver
        .newProviders(group, 'environment', route.node)
        .addProviders(flatField(ev, route, 'providers'));
      environment = environments.start({ kind: 'environment', providers, parent: environment }, trail);
    }
    this.runGuards(route, environment, group, trail);
    const component = fieldValue(ev, route, 'component') ?? this.load(route, 'loadComponent', node);
    if (component !== undefined) {
      const name = fieldValue(ev, route, 'outlet') ?? 'primary';
      const parent =
        outletElement(outlets, name) ??
        unknownAncestors(ev, this.start, environment, 'the place of the router outlet that shows it');
      const gaps = [
        { reason: 'the router outlet', mayProvide: (token: Value) => labelOf(ev, token) === 'ROUTER_OUTLET_DATA' },
      ];
      const isComponent = component instanceof ClassValue && definitionOf(ev, component, 'component');
      outlets = isComponent
        ? this.renderer.create(component, { environment, parent, gaps, isTemplate: false }, trail)
        : [];
    }
    const inherited = { path, outlets, environment, ancestors: [...visit.ancestors, route] };
    const children = flatField(ev, route, 'children').map((entry): Visit => ({ ...inherited, entry }));
    const loaded = this.load(route, 'loadChildren', node);
    if (!(loaded instanceof ClassValue))
      return [...children, ...flatten(ev, [entryOf(loaded)]).map((entry) => ({ ...inherited, entry }))];
    const providers = resolver
      .newProviders(group, 'environment', definitionOf(ev, loaded, 'injector')?.metadata.node)
      .addImports([entryOf(loaded)]);
    const lazy = environments.start({ kind: 'environment', providers, parent: environment }, trail);
    return [...children, ...this.routesIn(lazy, node).map((entry) => ({ ...inherited, environment: lazy, entry }))];
  }

  private runGuards(route: ObjectValue, injector: EnvironmentInjector, group: string, trail: Trail): void {
    const { resolver } = this;
    const { ev, reader } = resolver;
    const resolvers = fieldValue(ev, route, 'resolve');
    const single = (entries: readonly (Entry | undefined)[]): Entry[] =>
      entries.flatMap((entry) => (entry ? alternativesOf(ev, entry) : []));
    const functions = single([route.properties.get('title'), route.properties.get('redirectTo')]).filter(
      ({ value }) => typeof value !== 'string',
    );
    const named = [
      ...GUARD_LISTS.flatMap((key) => flatField(ev, route, key).map((entry) => ({ key, entry }))),
      ...[...single(resolvers instanceof ObjectValue ? [...resolvers.properties.values()] : []), ...functions].map(
        (entry) => ({ key: 'resolve', entry }),
      ),
    ];
    for (const { key, entry } of named) {
      const { value, node } = entry;
      if (!node || !ev.sources.owns(node)) continue;
      const isFunction = value instanceof FunctionValue;
      if (!isFunction && !(value instanceof ClassValue)) continue;
      const requests = isFunction ? reader.ofFunction(value, node).requests : [reader.ofToken(entry, key, node)];
      const label = (isFunction && functionName(ev, value)) || key;
      if (requests.length > 0) this.environments.askFor(injector, { label, group, node }, requests, trail);
    }
  }

  /** What `loadComponent` or `loadChildren` gives; a file stands for its default export. */
  private load(route: ObjectValue, key: string, node: ts.Node): Value {
    const { ev } = this.resolver;
    const loader = route.properties.get(key)?.value;
    if (loader === undefined) return undefined;
    const loaded = force(ev, callLater(ev, loader, [], node));
    return loaded instanceof Namespace ? ev.isolated(() => readExport(ev, loaded.module, 'default', node)) : loaded;
  }

  private routesIn({ providers }: EnvironmentInjector, at: ts.Node): FlatEntry[] {
    const { ev } = this.resolver;
    if (![...providers.records.values()].some(({ label }) => label === 'ROUTES')) return [];
    const token = force(ev, memberOfForeign(ev, packageOf(ev, '@angular/router', at), 'ROUTES'));
    const recipes = providers.records.get(token)?.recipes ?? [];
    return flatten(
      ev,
      recipes.map(({ result, certain }) => ({ value: result(), certain })),
    );
  }
}

/** The element that a routed component sits under. With several such outlets, the others' providers may count too. */
function outletElement(outlets: readonly Outlet[], name: Value): ElementInjector | undefined {
  const [first, ...others] = outlets.filter((outlet) => outlet.name === name);
  if (!first) return undefined;
  const isProvidedAround = (start: ElementInjector, token: Value): boolean => {
    for (let element: ElementInjector | undefined = start; element; element = element.parent) {
      if ([...element.providers, element.viewProviders].some((set) => set?.records.has(token))) return true;
    }
    return false;
  };
  const gap: Gap = {
    reason: 'which router outlet shows it',
    mayProvide: (token) => others.some(({ element }) => isProvidedAround(element, token)),
  };
  return others.length ? { ...first.element, gaps: [...first.element.gaps, gap] } : first.element;
}
