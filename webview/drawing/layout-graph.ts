import type { LayoutEdge, LayoutGraph, LayoutNode } from '../layout/types';
import { bucket } from '../state/bucket';
import type { Scene, SceneEdge, SceneNode } from '../state/scene';
import { lookOf, LOOKS } from '../state/wording';
import type { Card } from './cards';
import { edgeLook } from './edge-shapes';

/** A scene reduced to what decides its geometry. */
export function toLayoutGraph({ nodes, edges, parents }: Scene, cards: ReadonlyMap<string, Card>): LayoutGraph {
  const nodesIn = bucket(
    [...nodes.values()].sort((a, b) => rank(a) - rank(b)),
    ({ id }) => parents.get(id),
  );
  const edgesIn = bucket(edges, ({ from }) => parents.get(from));

  const layoutNode = (node: SceneNode): LayoutNode => {
    const { width = 0, height = 0 } = cards.get(node.id) ?? {};
    const content = node.kind === 'group' && node.open ? graphIn(node.id) : undefined;
    return { id: node.id, width, height, tier: tierOf(node), rigid: node.kind === 'ambiguous', content };
  };
  const graphIn = (parent: string | undefined): LayoutGraph => ({
    nodes: (nodesIn.get(parent) ?? []).map(layoutNode),
    edges: (edgesIn.get(parent) ?? []).map(layoutEdge),
  });
  return graphIn(undefined);
}

/** Unconnected nodes are set out in this order: groups, then beans kind by kind. */
function rank(node: SceneNode): number {
  return node.kind === 'bean' ? LOOKS.indexOf(lookOf(node.wired.bean)) : -1;
}

function tierOf(node: SceneNode): LayoutNode['tier'] {
  const beans = node.kind === 'group' ? node.beans : node.kind === 'bean' ? [node] : [];
  const isMostly = (kind: string): boolean =>
    beans.filter(({ wired }) => wired.bean.kind === kind).length > beans.length / 2;
  if (isMostly('controller')) return 'first';
  return isMostly('repository') ? 'last' : undefined;
}

/** A deferred injection is how a cycle is broken in code, so it is the one to point backwards here too. */
function layoutEdge(edge: SceneEdge): LayoutEdge {
  const { id, from, to, wires } = edge;
  const weight = wires.reduce((total, { need }) => total + (need.injection.deferred ? 1 : 4), 0);
  return { id, from, to, weight, lane: edgeLook(edge), loop: wires.some(({ fault }) => fault === 'cycle') };
}
