import { assignColumns } from './columns';
import { assignHeights, straighten } from './heights';
import { enclosing, type Box, type Waypoint } from './geometry';
import { loosen } from './loosening';
import { orderColumns } from './ordering';
import { pack } from './packing';
import { route } from './routes';
import { shifted } from './shifted';
import { layTracks } from './tracks';
import {
  FRAME_HEADER,
  type Layout,
  type LayoutEdge,
  type LayoutGraph,
  type LayoutNode,
  type LayoutRequest,
} from './types';

const FRAME_PADDING = 18;
const FRAME_ASPECT = 1.4;

/**
 * A layered layout from left to right, after Sugiyama. Frames are laid out from the inside out, each connected part
 * by itself, and the parts are then packed to suit the viewport.
 */
export function layOut({ graph, aspect, previous }: LayoutRequest, inFrame = false): Layout {
  const contents = new Map<string, Layout>();
  const nodes = graph.nodes.map((node) => {
    if (!node.content) return node;
    const content = layOut({ graph: node.content, aspect: FRAME_ASPECT, previous }, true);
    contents.set(node.id, content);
    return framing(node, content.bounds);
  });

  const parts = connectedParts({ nodes, edges: graph.edges });
  const connected = parts.filter(({ edges }) => edges.length > 0).map((part) => layOutPart(part, previous, aspect));
  const loose = parts.filter(({ edges }) => edges.length === 0).flatMap((part) => part.nodes);
  const { layouts, aside } = pack(connected, loose, { aspect, previous, captioned: !inFrame });
  const packed = merge(layouts);

  const insides = [...packed.boxes].flatMap(([id, frame]) => {
    const content = contents.get(id);
    return content ? [shifted(content, { x: frame.x + FRAME_PADDING, y: frame.y + FRAME_HEADER })] : [];
  });
  return { ...merge([packed, ...insides]), aside };
}

function layOutPart(part: LayoutGraph, previous: LayoutRequest['previous'], aspect: number): Layout {
  const grid = layTracks(assignColumns(part), part.edges);
  orderColumns(grid, previous);
  assignHeights(grid.columns);
  loosen(grid, aspect, previous);
  straighten(grid.columns);
  const layout = route(grid);
  return shifted(layout, { x: -layout.bounds.x, y: -layout.bounds.y });
}

function framing(node: LayoutNode, content: Box): LayoutNode {
  return {
    ...node,
    rigid: true,
    width: Math.max(node.width, content.width + 2 * FRAME_PADDING),
    height: content.height + FRAME_HEADER + FRAME_PADDING,
  };
}

function merge(layouts: readonly Layout[]): Layout {
  return {
    boxes: new Map<string, Box>(layouts.flatMap(({ boxes }) => [...boxes])),
    routes: new Map<string, readonly Waypoint[]>(layouts.flatMap(({ routes }) => [...routes])),
    bounds: enclosing(layouts.map(({ bounds }) => bounds)),
  };
}

function connectedParts({ nodes, edges }: LayoutGraph): LayoutGraph[] {
  const adjacent = new Map(nodes.map(({ id }): [string, string[]] => [id, []]));
  for (const { from, to } of edges) {
    adjacent.get(from)?.push(to);
    adjacent.get(to)?.push(from);
  }
  const partOf = new Map<string, { nodes: LayoutNode[]; edges: LayoutEdge[] }>();
  for (const node of nodes) {
    if (!partOf.has(node.id)) {
      const part = { nodes: [], edges: [] };
      const reached = new Set([node.id]);
      for (const id of reached) {
        partOf.set(id, part);
        for (const next of adjacent.get(id) ?? []) reached.add(next);
      }
    }
    partOf.get(node.id)?.nodes.push(node);
  }
  for (const edge of edges) partOf.get(edge.from)?.edges.push(edge);
  return [...new Set(partOf.values())];
}
