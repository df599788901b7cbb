import { findCycles } from '../../model/cycles';
import type { Component } from './components';
import type { Wire } from './wiring';

export interface Cycle {
  /** Each wire leads to the next one's component, and the last to the first's. */
  readonly wires: readonly Wire[];
  /** Every step is a constructor's, which no container can untangle. */
  readonly isFatal: boolean;
}

/** The fatal ones first. A provider is asked later, and closes none. */
export function cyclesAmong(wires: readonly Wire[]): Cycle[] {
  const eager = wires.filter(({ status, need }) => status === 'resolved' && need.wrapper !== 'provider');
  const isFatal = (cycle: readonly Wire[]): boolean => cycle.every(({ need }) => need.atConstruction);
  const fatal = closedPaths(eager.filter(({ need }) => need.atConstruction));
  const others = closedPaths(eager).filter((cycle) => !isFatal(cycle));
  return [...fatal, ...others].map((cycle) => ({ wires: cycle, isFatal: isFatal(cycle) }));
}

function closedPaths(wires: readonly Wire[]): Wire[][] {
  const edges = new Map<Component, { wire: Wire; target: Component }[]>(wires.map((wire) => [wire.component, []]));
  for (const wire of wires) edges.get(wire.component)?.push(...wire.targets.map((target) => ({ wire, target })));
  const cycles = findCycles(
    edges.keys(),
    (component) => edges.get(component) ?? [],
    (edge) => edge.target,
  );
  return cycles.map((cycle) => cycle.map((edge) => edge.wire));
}
