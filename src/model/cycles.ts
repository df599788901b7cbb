/**
 * Finds one shortest cycle in each group of nodes that can all reach one another, as the edges on its path. The cycle
 * starts at the group's first node in `nodes`. An edge whose target is undefined leads nowhere.
 */
export function findCycles<Node, Edge>(
  nodes: Iterable<Node>,
  edgesOf: (node: Node) => readonly Edge[],
  targetOf: (edge: Edge) => Node | undefined,
): Edge[][] {
  const all = [...nodes];
  const groups = groupsOf(all, (node) => edgesOf(node).flatMap((edge) => targetOf(edge) ?? []));
  const done = new Set<Node | undefined>();
  return all.flatMap((node) => {
    const group = groups.get(node);
    if (done.has(group)) return [];
    done.add(group);
    const inGroup = (from: Node): Edge[] =>
      edgesOf(from).filter((edge) => {
        const target = targetOf(edge);
        return target !== undefined && groups.get(target) === group;
      });
    const cycle = shortestCycle(node, inGroup, targetOf);
    return cycle ? [cycle] : [];
  });
}

interface Visit<Node> {
  readonly node: Node;
  readonly order: number;
  lowest: number;
  readonly pending: Node[];
}

/** Tarjan's strongly connected components, without recursion. Maps each node to one that stands for its group. */
function groupsOf<Node>(nodes: readonly Node[], successorsOf: (node: Node) => Node[]): Map<Node, Node> {
  const groups = new Map<Node, Node>();
  const orders = new Map<Node, number>();
  const ungrouped: Node[] = [];
  const path: Visit<Node>[] = [];
  const enter = (node: Node): void => {
    path.push({ node, order: orders.size, lowest: orders.size, pending: successorsOf(node) });
    orders.set(node, orders.size);
    ungrouped.push(node);
  };
  for (const root of nodes) {
    if (!orders.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.pending.pop();
      if (next !== undefined) {
        const order = orders.get(next);
        if (order === undefined) enter(next);
        else if (!groups.has(next)) visit.lowest = Math.min(visit.lowest, order);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      if (visit.lowest !== visit.order) continue;
      for (const member of ungrouped.splice(ungrouped.lastIndexOf(visit.node))) groups.set(member, visit.node);
    }
  }
  return groups;
}

function shortestCycle<Node, Edge>(
  start: Node,
  edgesOf: (node: Node) => readonly Edge[],
  targetOf: (edge: Edge) => Node | undefined,
): Edge[] | undefined {
  const reachedBy = new Map<Node, { from: Node; edge: Edge } | undefined>([[start, undefined]]);
  for (const from of reachedBy.keys()) {
    for (const edge of edgesOf(from)) {
      const target = targetOf(edge);
      if (target === start) {
        const cycle = [edge];
        for (let step = reachedBy.get(from); step; step = reachedBy.get(step.from)) cycle.push(step.edge);
        return cycle.reverse();
      }
      if (target !== undefined && !reachedBy.has(target)) reachedBy.set(target, { from, edge });
    }
  }
  return undefined;
}
