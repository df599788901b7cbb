import type ts from 'typescript';
import { call } from '../evaluator/calls';
import type { Evaluator } from '../evaluator/evaluator';
import { force } from '../evaluator/foreign';
import { getMember, settled } from '../evaluator/members';
import { truthOf, valueOfTruth } from '../evaluator/operators';
import {
  entryOf,
  NativeFunction,
  nativeObject,
  ObjectValue,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from '../evaluator/values';
import type { Timing } from '../findings';
import { alternativesOf, gapOf, gapOfToken, isDefinite, isUnread, variableHolding } from '../tokens';
import { bindingSyntax, getters } from './binding-syntax';
import { Container, type Binding } from './container';
import { Planner } from './planner';
import { identifierOf, type Request } from './requests';

type Methods = Record<string, NativeFunction['run']>;

/** The containers of one process. Their methods take effect as the evaluator comes to each call. */
export class Runtime {
  readonly planners = new Map<Value, Planner>();
  /** Every call of `bind` that evaluation has come to. */
  readonly visitedBinds = new Set<ts.Node>();
  /** When a request made now would fail. */
  timing: Timing = 'startup';
  /** Whether some request comes after an `await`, by when code further down may have run. */
  hasLateRequest = false;

  constructor(private readonly ev: Evaluator) {}

  /** Returns the methods for `instance`, a new `Container`. */
  create(instance: ObjectValue, options: Value, node: ts.Node): ObjectValue {
    const { ev } = this;
    const option = (key: string): Value => (options === undefined ? undefined : getMember(ev, options, key, node));
    const autobind = ['autobind', 'autoBindInjectable'].some((key) => truthOf(ev, option(key)) !== false);
    const scope = option('defaultScope');
    const name = variableHolding(ev, node) ?? 'container';
    const container = new Container(
      name,
      node,
      ev.region,
      undefined,
      autobind,
      typeof scope === 'string' ? scope.toLowerCase() : 'transient',
    );
    this.adopt(container, option('parent'));
    const major = ev.sources.libraries.manifests.majorVersion('inversify', node.getSourceFile().fileName) ?? Infinity;
    const planner = new Planner(ev, container, major < 7);
    this.planners.set(instance, planner);
    return nativeObject({
      ...this.binders(container),
      ...getters(ev, (request) => this.get(planner, instance, request)),
      ...this.lifecycle(container, instance),
    });
  }

  /** Code that is not followed was handed a container, and may bind anything in it. */
  escaped(args: readonly Entry[]): void {
    const handed = args.flatMap(({ value }) =>
      value instanceof ObjectValue ? [value, ...[...value.properties.values()].map((entry) => entry.value)] : [],
    );
    for (const value of handed)
      this.planners
        .get(value)
        ?.container.gaps.push({ reason: 'code that is handed the container', mayProvide: () => true });
  }

  private adopt(container: Container, parent: Value): void {
    container.parent = this.planners.get(parent)?.container;
    if (parent !== undefined && parent !== null && !container.parent)
      container.gaps.push(gapOf(this.ev, new Unknown('its parent container')));
  }

  private get(planner: Planner, instance: ObjectValue, request: Request): void {
    const { ev } = this;
    // Before version 7, a parent was assigned to a property.
    const assigned = instance.properties.get('parent');
    if (assigned && !planner.container.parent) this.adopt(planner.container, assigned.value);
    this.hasLateRequest ||= ev.moment === undefined;
    if (!ev.guarded) planner.get(request, ev.certain ? this.timing : 'conditional');
  }

  /** The methods that a container shares with the argument of a container module. */
  private binders(container: Container, module?: Value): Methods {
    const { ev } = this;
    const tokenIn = (args: readonly Entry[], node: ts.Node): Value =>
      identifierOf(ev, settled(ev, valueAt(args, 0)), node);
    const unbind: Methods[string] = (args, node) => {
      const token = tokenIn(args, node);
      container.remove(
        (binding) => !isDefinite(token) || binding.token === token,
        isDefinite(token) && ev.region === container.region,
      );
      return undefined;
    };
    const bind: Methods[string] = (args, end) => {
      const [token, node] = [tokenIn(args, end), args[0]?.node ?? end];
      const binding: Binding = {
        token,
        node,
        end,
        module,
        kind: 'value',
        certain: ev.region === container.region,
        scope: container.defaultScope,
      };
      this.visitedBinds.add(end);
      if (!isDefinite(token) || isUnread(ev, token)) container.gaps.push(gapOfToken(ev, token));
      return bindingSyntax(ev, binding, () => {
        if (isDefinite(token) && !container.bindings.includes(binding)) container.bindings.push(binding);
      });
    };
    const rebind: Methods[string] = (args, node) => (unbind(args, node), bind(args, node));
    const isBound: Methods[string] = (args, node) =>
      valueOfTruth(isDefinite(tokenIn(args, node)) ? container.isBound(tokenIn(args, node)) : 'unknown');
    return {
      bind,
      isBound,
      ...withVariants({ unbind, rebind }),
      onActivation: () => undefined,
      onDeactivation: () => undefined,
    };
  }

  private lifecycle(container: Container, instance: ObjectValue): Methods {
    const { ev } = this;
    const isSure = (): boolean => ev.region === container.region;
    const changes: Methods = {
      load: (args, node) => {
        container.loads.push(node);
        for (const module of args.flatMap((entry) => alternativesOf(ev, entry))) this.load(container, module, node);
        return undefined;
      },
      unload: (args) =>
        void container.remove(({ module }) => args.some(({ value }) => force(ev, value) === module), isSure()),
      unbindAll: () => void container.remove(() => true, isSure()),
    };
    return {
      ...withVariants(changes),
      snapshot: () => void container.snapshots.push([...container.bindings]),
      restore() {
        const saved = container.snapshots.pop() ?? container.bindings;
        const all = [...new Set([...saved, ...container.bindings])];
        for (const binding of isSure() ? [] : all) binding.certain = false;
        container.bindings = isSure() ? saved : all;
        return undefined;
      },
      createChild: (_args, node) => {
        const [child, options] = [new ObjectValue(ev.region, node), new ObjectValue(ev.region, node)];
        options.properties.set('parent', entryOf(instance));
        for (const [key, method] of this.create(child, options, node).properties) child.properties.set(key, method);
        return child;
      },
    };
  }

  private load(container: Container, { value, certain }: Entry, node: ts.Node): void {
    const { ev } = this;
    const registry = value instanceof ObjectValue ? value.properties.get('registry')?.value : undefined;
    // A module of a library, such as one built from decorators, can bind classes that it was never handed.
    if (registry === undefined) return void container.gaps.push({ ...gapOf(ev, value), mayProvide: () => true });
    const methods = this.binders(container, value);
    // Before version 7 the callback took `bind`, `unbind`, `isBound` and `rebind`, and since then one object of them.
    const args = ['bind', 'unbind', 'isBound', 'rebind']
      .flatMap((name) => methods[name] ?? [])
      .map((method) => new NativeFunction(method));
    for (const [key, method] of nativeObject(methods).properties) args[0]?.properties.set(key, method);
    const run = (): void =>
      void call(
        ev,
        registry,
        args.map((argument) => entryOf(argument)),
        node,
      );
    return certain ? run() : ev.uncertainly(run);
  }
}

/** Releases differ in which of `load`, `loadSync` and `loadAsync` exist, and all come to the same. */
function withVariants(methods: Methods): Methods {
  return Object.fromEntries(
    Object.entries(methods).flatMap(([name, method]) => ['', 'Sync', 'Async'].map((suffix) => [name + suffix, method])),
  );
}
