import type ts from 'typescript';
import { force, isCore } from '../evaluator/foreign';
import { Foreign, FunctionValue, type Value } from '../evaluator/values';
import { later } from '../findings';
import { functionName } from '../tokens';
import type { EnvironmentInjector, Match } from './injectors';
import type { ProviderRecord } from './providers';
import type { Request } from './requests';
import type { Resolver, Trail } from './resolver';

export interface Caller {
  readonly label: string;
  readonly group: string;
  readonly node: ts.Node;
}

/** The environment injectors of one application, and the code that Angular runs in them of its own accord. */
export class Environments {
  private readonly started = new Map<object, EnvironmentInjector>();

  constructor(private readonly resolver: Resolver) {}

  /** Does what making an injector does at once: it builds its NgModules and runs its initializers. */
  start(injector: EnvironmentInjector, trail: Trail): EnvironmentInjector {
    const { resolver } = this;
    const { providers } = injector;
    if (!this.started.has(providers)) this.started.set(providers, injector);
    resolver.open(providers, trail);
    for (const type of providers.modules.keys()) {
      const record = providers.records.get(type);
      if (record && type.inWorkspace) resolver.build({ injector, record }, trail);
    }
    this.runAll(injector, 'ENVIRONMENT_INITIALIZER', trail);
    return injector;
  }

  /** What `bootstrap` does before it makes the root component. */
  initialise(injector: EnvironmentInjector, trail: Trail): void {
    const handler = this.coreRecord(injector, 'ErrorHandler');
    if (handler) this.resolver.build({ injector, record: handler }, trail);
    this.runAll(injector, 'APP_INITIALIZER', trail);
  }

  /** Resolves what the router asks for on behalf of a guard or resolver, which is drawn as a bean of its route. */
  askFor(injector: EnvironmentInjector, caller: Caller, requests: readonly Request[], trail: Trail): void {
    const { label, group, node } = caller;
    const recipe = { kind: 'factory', certain: true, node, requests: () => requests, result: () => undefined } as const;
    this.resolver.build(
      { injector, record: { token: undefined, label, group, multi: true, recipes: [recipe] } },
      trail,
    );
  }

  /** Builds each provider of the workspace's that nothing has asked for, and calls the HTTP interceptors. */
  sweep(): void {
    const { resolver } = this;
    const trail: Trail = { timing: 'first-use' };
    for (const injector of this.started.values()) {
      for (const record of [...injector.providers.records.values()]) {
        const match = { injector, record };
        if (record.label === 'HTTP_INTERCEPTOR_FNS') this.callResults(match, trail);
        // A class that works in one injector is not at fault for being listed in another, where nothing asks for it.
        const isUnused = record.recipes.some(({ type }) => !type || !resolver.built.has(type));
        if (isUnused && resolver.isOwn(record) && !resolver.isBuilt(match)) resolver.build(match, trail);
      }
    }
  }

  private runAll(injector: EnvironmentInjector, name: string, trail: Trail): void {
    const record = this.coreRecord(injector, name);
    if (!record) return;
    // Angular asks for `APP_INITIALIZER` as optional.
    this.resolver.build({ injector, record }, { ...trail, forgivesMissing: name === 'APP_INITIALIZER' });
    this.callResults({ injector, record }, trail);
  }

  private callResults(match: Match, trail: Trail): void {
    const { resolver } = this;
    const { record } = match;
    for (const { result, certain } of record.recipes) {
      const callee = force(resolver.ev, result());
      if (!(callee instanceof FunctionValue) || callee.scope.module.origin !== 'workspace') continue;
      const inner = { timing: later(trail.timing, certain ? 'startup' : 'conditional') };
      const asker = functionName(resolver.ev, callee) ?? record.label;
      for (const request of resolver.reader.ofFunction(callee, callee.node).requests)
        resolver.ask(match, asker, request, inner);
    }
  }

  private coreRecord({ providers }: EnvironmentInjector, name: string): ProviderRecord | undefined {
    const isWanted = (token: Value): boolean =>
      token instanceof Foreign && token.name === name && isCore(this.resolver.ev, token);
    return [...providers.records.values()].find(({ token }) => isWanted(token));
  }
}
