import { distances } from '../../src/export/wiring';
import type { BeanGraph } from './bean-graph';
import type { Wire } from './scene';
import type { Lens } from './view-state';

/** By bean id, the steps from the focused bean: positive for what it needs, negative for what needs it. */
export type Wings = ReadonlyMap<string, number>;

/** A neighbourhood with no more wires than this shows them all. */
const LEGIBLE_WIRES = 24;

/** A bean in a cycle with the focused one is on the side where it is nearer. */
export function wingsOf(graph: BeanGraph, lens: Lens): Wings | undefined {
  const subject = lens.kind === 'focus' ? graph.bean(lens.bean) : undefined;
  if (lens.kind !== 'focus' || !subject) return undefined;
  const wings = new Map<string, number>();
  for (const way of lens.direction === 'both' ? (['needs', 'neededBy'] as const) : [lens.direction]) {
    for (const [wired, steps] of distances(subject, way, lens.depth)) {
      const id = graph.idOf(wired);
      if (steps < Math.abs(wings.get(id) ?? Infinity)) wings.set(id, way === 'needs' ? steps : -steps);
    }
  }
  return wings;
}

/** In a crowded neighbourhood, only the wires that lead one step further from the focus, and those of faults. */
export function radiating(wires: readonly Wire[], wings: Wings): readonly Wire[] {
  if (wires.length <= LEGIBLE_WIRES) return wires;
  return wires.filter(({ from, to, change }) => {
    const [start, end] = [wings.get(from), wings.get(to)];
    if (start === undefined || end === undefined || change) return true;
    return start === 0 || end === 0 || end - start === 1;
  });
}
