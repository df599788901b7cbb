import type { BeanKind } from '../../model/context';
import { ContextBuilder } from '../context-builder';
import { nameOf } from '../evaluator/signatures';
import { labelOf } from '../tokens';
import type { Edge, Wiring } from './check';
import { beanNameOf, isGlobalEnhancer, type Provider } from './providers';

/**
 * The providers and controllers of the workspace's modules, and those of libraries that they need or that the workspace
 * configures. An enhancer is no provider, so what it needs is drawn from the classes that use it.
 */
export function drawWiring(wiring: Wiring): ContextBuilder {
  const { ev } = wiring.container;
  const graph = new ContextBuilder(ev.sources);
  const isOwn = (provider: Provider): boolean =>
    provider.module.type.inWorkspace || provider.points.some(({ node }) => ev.sources.owns(node));
  const drawn = new Set([...wiring.edges.keys()].filter((provider) => isBean(provider) && isOwn(provider)));
  const draw = (bean: Provider, { consumer, point, status, target, reason }: Edge): void => {
    const isDrawable = target !== undefined && isBean(target);
    if (isDrawable) drawn.add(target);
    const isBorrowed = bean !== consumer;
    graph.addInjection({
      bean: beanNameOf(bean),
      member: isBorrowed ? `${consumer.label}.${point.member}` : point.member,
      type: point.erased?.written ?? labelOf(ev, point.token, point.written ?? point.slot?.declaration?.type),
      status,
      targets: isDrawable ? [beanNameOf(target)] : [],
      reason,
      optional: point.optional || undefined,
      deferred: isBorrowed || point.isForwardRef || undefined,
      node: point.node,
    });
  };
  for (const [{ hosts }, edges] of wiring.edges)
    for (const host of new Set(hosts)) if (isBean(host)) for (const edge of edges) draw(host, edge);
  for (const provider of drawn) {
    addBean(graph, wiring, provider);
    for (const edge of wiring.edges.get(provider) ?? [])
      if (isOwn(provider) || edge.status === 'missing') draw(provider, edge);
  }
  for (const cycle of wiring.cycles) graph.addCycle(cycle.map(({ consumer }) => beanNameOf(consumer)));
  return graph;
}

function isBean(provider: Provider): boolean {
  // A global enhancer with a scope of its own is kept with the other enhancers.
  if (isGlobalEnhancer(provider)) return provider.scope === 'singleton';
  return provider.role === 'provider' || provider.role === 'controller';
}

function addBean(graph: ContextBuilder, { requestScoped }: Wiring, provider: Provider): void {
  const { module, type, label, role, scope, node } = provider;
  const certain = provider.certain && module.certain;
  graph.addBean({
    name: beanNameOf(provider),
    type: type?.name ?? label,
    kind: kindOf(provider),
    scope: scope === 'singleton' && requestScoped.has(provider) ? 'request' : scope,
    origin: module.type.inWorkspace ? 'workspace' : 'library',
    state: certain ? 'active' : 'unknown',
    reason: certain ? undefined : 'a condition that only running code decides leaves it in or out',
    group: module.name,
    module: module.via?.specifier,
    entryPoint: role === 'controller' || isGlobalEnhancer(provider) || undefined,
    node: type?.inWorkspace ? nameOf(type) : module.type.inWorkspace ? node : module.site,
    registeredBy: {
      message: `the \`${role}s\` of \`${module.name}\``,
      node: module.type.inWorkspace ? node : module.site,
    },
  });
}

function kindOf({ role, recipe }: Provider): BeanKind {
  if (role === 'controller') return 'controller';
  return ({ class: 'service', factory: 'factory', value: 'configuration', alias: 'component' } as const)[recipe];
}
