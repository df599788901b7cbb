import { bucket } from './bucket';
import type { SceneEdge } from './scene';

/** Siblings with no more edges than this show them all. */
const LEGIBLE_EDGES = 24;
const STRONGEST = { leaving: 2, arriving: 1 };
const LEAST_DEPTH = 4;

/**
 * The edges worth drawing among siblings of which some are groups. In a large application nearly every package uses
 * nearly every other, and drawing all of that shows nothing. Each node keeps its strongest edges, except those that
 * would point backwards or stretch the picture into a ribbon. Faults and changes always stay.
 */
export function backbone(edges: readonly SceneEdge[]): readonly SceneEdge[] {
  if (edges.length <= LEGIBLE_EDGES || !edges.some(({ summary }) => summary)) return edges;
  const byStrength = edges.toSorted((a, b) => b.wires.length - a.wires.length);
  const strongest = new Set([
    ...[...bucket(byStrength, ({ from }) => from).values()].flatMap((own) => own.slice(0, STRONGEST.leaving)),
    ...[...bucket(byStrength, ({ to }) => to).values()].flatMap((own) => own.slice(0, STRONGEST.arriving)),
  ]);
  const nodes = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const kept = new ShallowGraph(Math.max(LEAST_DEPTH, Math.round(Math.sqrt(nodes.size) * 0.6)));
  const joinsALoner = ({ from, to }: SceneEdge): boolean => from !== to && (!kept.touches(from) || !kept.touches(to));

  for (const edge of byStrength) if (strongest.has(edge) && kept.fits(edge)) kept.add(edge);
  for (const edge of byStrength) if (joinsALoner(edge) && kept.fits(edge)) kept.add(edge);
  for (const edge of byStrength) if (joinsALoner(edge)) kept.add(edge);
  return edges.filter((edge) => kept.edges.has(edge) || edge.wires.some(({ fault, change }) => fault ?? change));
}

/** An acyclic graph that knows whether one more edge would close a cycle or make its longest path too long. */
class ShallowGraph {
  readonly edges = new Set<SceneEdge>();
  private readonly next = new Map<string, string[]>();
  private readonly previous = new Map<string, string[]>();

  constructor(private readonly depth: number) {}

  touches(node: string): boolean {
    return this.next.has(node) || this.previous.has(node);
  }

  fits({ from, to }: SceneEdge): boolean {
    const below = levelsFrom(to, this.next);
    return (
      below.length + levelsFrom(from, this.previous).length - 1 <= this.depth && !below.some((level) => level.has(from))
    );
  }

  add(edge: SceneEdge): void {
    this.edges.add(edge);
    this.next.set(edge.from, [...(this.next.get(edge.from) ?? []), edge.to]);
    this.previous.set(edge.to, [...(this.previous.get(edge.to) ?? []), edge.from]);
  }
}

/** The nodes that are reached in no steps, in one, and so on, by any path. */
function levelsFrom(start: string, steps: ReadonlyMap<string, readonly string[]>): Set<string>[] {
  const levels = [new Set([start])];
  for (const level of levels) {
    const further = new Set([...level].flatMap((node) => steps.get(node) ?? []));
    if (further.size > 0) levels.push(further);
  }
  return levels;
}
