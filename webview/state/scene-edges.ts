import { bucket } from './bucket';
import type { Scene, SceneEdge, Wire } from './scene';

type Nesting = Pick<Scene, 'nodes' | 'parents' | 'standIns'>;
type Ends = readonly [from: string, to: string];

/** Siblings with more summary edges than this show only the strongest. */
const LEGIBLE_EDGES = 24;
const STRONGEST = { leaving: 2, arriving: 1 };

/** Gathers wires into the links between drawn nodes, and into the edges between siblings. */
export function joinNodes(wires: readonly Wire[], nesting: Nesting): Pick<Scene, 'links' | 'edges' | 'thinned'> {
  const { standIns, parents } = nesting;
  const drawnEnds = ({ from, to }: Wire): Ends => [standIns.get(from) ?? from, standIns.get(to) ?? to];
  const links = gather(wires, drawnEnds, nesting);
  const all = parents.size === 0 ? links : gather(wires, (wire) => siblings(drawnEnds(wire), parents), nesting);
  const edges = [...bucket(all, ({ from }) => parents.get(from)).values()].flatMap(strongest);
  return { links, edges, thinned: edges.length < all.length };
}

function gather(wires: readonly Wire[], endsOf: (wire: Wire) => Ends, { nodes }: Nesting): SceneEdge[] {
  const edges = new Map<string, SceneEdge & { wires: Wire[] }>();
  for (const wire of wires) {
    const [from, to] = endsOf(wire);
    const id = `${from}\n${to}`;
    const summary = nodes.get(from)?.kind === 'group' || nodes.get(to)?.kind === 'group';
    if (summary && from === to) continue;
    const edge = edges.get(id) ?? { id, from, to, wires: [], summary };
    edge.wires.push(wire);
    edges.set(id, edge);
  }
  return [...edges.values()];
}

/** The two nodes, or the groups around them, that lie directly in the same group. */
function siblings(ends: Ends, parents: Nesting['parents']): Ends {
  const [from = [], to = []] = ends.map((id) => {
    const chain = [id];
    for (let up = parents.get(id); up !== undefined; up = parents.get(up)) chain.unshift(up);
    return chain;
  });
  const level = from.findIndex((id, index) => id !== to[index]);
  return [from[level] ?? ends[0], to[level] ?? ends[1]];
}

/** In a large application nearly every package uses nearly every other, and drawing all of that shows nothing. */
function strongest(edges: readonly SceneEdge[]): SceneEdge[] {
  const summaries = edges.filter(({ summary }) => summary).sort((a, b) => b.wires.length - a.wires.length);
  if (summaries.length <= LEGIBLE_EDGES) return [...edges];
  const kept = new Set([
    ...[...bucket(summaries, ({ from }) => from).values()].flatMap((own) => own.slice(0, STRONGEST.leaving)),
    ...[...bucket(summaries, ({ to }) => to).values()].flatMap((own) => own.slice(0, STRONGEST.arriving)),
  ]);
  return edges.filter((edge) => !edge.summary || kept.has(edge) || edge.wires.some((w) => w.fault ?? w.change));
}
