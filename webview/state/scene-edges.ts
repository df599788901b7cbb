import { backbone } from './backbone';
import { bucket } from './bucket';
import type { Scene, SceneEdge, Wire } from './scene';

type Nesting = Pick<Scene, 'nodes' | 'parents' | 'standIns'>;
type Ends = readonly [from: string, to: string];

/** Gathers all wires into the links between drawn nodes, and the main ones into the edges between siblings. */
export function joinNodes(
  all: readonly Wire[],
  main: readonly Wire[],
  nesting: Nesting,
): Pick<Scene, 'links' | 'edges' | 'thinned'> {
  const { standIns, parents } = nesting;
  const drawnEnds = ({ from, to }: Wire): Ends => [standIns.get(from) ?? from, standIns.get(to) ?? to];
  const links = gather(all, drawnEnds, nesting);
  const isPlain = parents.size === 0 && main === all;
  const lifted = isPlain ? links : gather(main, (wire) => siblings(drawnEnds(wire), parents), nesting);
  const edges = [...bucket(lifted, ({ from }) => parents.get(from)).values()].flatMap(backbone);
  return { links, edges, thinned: edges.length < lifted.length || main.length < all.length };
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
