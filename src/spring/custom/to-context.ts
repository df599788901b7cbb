import { packageOf } from '../../jvm/class-summary';
import { erasure, showType } from '../../jvm/types/java-type';
import type { Bean, Context, Injection } from '../../model/context';
import type { Component } from './components';
import type { Cycle } from './cycles';
import type { Wire } from './wiring';

export function toContext(
  name: string,
  components: readonly Component[],
  wires: readonly Wire[],
  cycles: readonly Cycle[],
): Context {
  return {
    name,
    framework: 'custom',
    kind: 'application',
    profiles: [],
    beans: components.map(toBean),
    injections: wires.map(toInjection),
    cycles: cycles.map((cycle) => cycle.wires.map(({ component }) => component.name)),
  };
}

function toBean({ name, type, location }: Component): Bean {
  const origin = location ? 'workspace' : 'library';
  return {
    name,
    type: erasure(type),
    kind: 'component',
    scope: 'singleton',
    origin,
    state: 'active',
    group: packageOf(erasure(type)),
    location,
  };
}

function toInjection({ component, need, status, targets, reason }: Wire): Injection {
  const names = need.qualifiers.flatMap(({ values: { value }, valueLocations }) => {
    const location = valueLocations?.value?.[0];
    return typeof value === 'string' && location ? [{ name: value, location }] : [];
  });
  return {
    bean: component.name,
    member: need.member,
    type: showType(need.type),
    status,
    targets: targets.map((target) => target.name),
    reason,
    deferred: need.wrapper === 'provider' || undefined,
    optional: need.wrapper === 'optional' || undefined,
    collection: need.wrapper === 'collection' || undefined,
    location: need.location,
    names,
  };
}
