import type { Component } from './components';
import type { Wire } from './wiring';

export interface Cycle {
  /** Each wire leads to the next one's component, and the last to the first's. */
  readonly wires: readonly Wire[];
  /** Every step is a constructor's, which no container can untangle. */
  readonly isFatal: boolean;
}

/** One cycle for each wire that closes one, the fatal ones first. A provider is asked later, and closes none. */
export function findCycles(wires: readonly Wire[]): Cycle[] {
  const eager = wires.filter(({ status, need }) => status === 'resolved' && need.wrapper !== 'provider');
  const isFatal = (cycle: readonly Wire[]): boolean => cycle.every(({ need }) => need.atConstruction);
  const fatal = closedPaths(eager.filter(({ need }) => need.atConstruction));
  const others = closedPaths(eager).filter((cycle) => !isFatal(cycle));
  return [...fatal, ...others].map((cycle) => ({ wires: cycle, isFatal: isFatal(cycle) }));
}

/** A depth-first walk without recursion. Once a component is on a reported cycle, others through it are left out. */
function closedPaths(wires: readonly Wire[]): Wire[][] {
  const edges = new Map<Component, { wire: Wire; target: Component }[]>(wires.map((wire) => [wire.component, []]));
  for (const wire of wires.toReversed())
    edges.get(wire.component)?.push(...wire.targets.map((target) => ({ wire, target })));
  const cycles: Wire[][] = [];
  const reported = new Set<Component>();
  for (const start of edges.keys()) {
    const stack = [start];
    const path: Wire[] = [];
    const depths = new Map([[start, 0]]);
    for (let top; (top = stack.at(-1));) {
      const edge = edges.get(top)?.pop();
      const depth = edge && depths.get(edge.target);
      if (!edge) {
        depths.delete(top);
        stack.pop();
        path.pop();
      } else if (depth === undefined) {
        depths.set(edge.target, stack.push(edge.target) - 1);
        path.push(edge.wire);
      } else if (!reported.has(top) && !reported.has(edge.target)) {
        cycles.push([...path.slice(depth), edge.wire]);
        for (const component of stack.slice(depth)) reported.add(component);
      }
    }
  }
  return cycles;
}
