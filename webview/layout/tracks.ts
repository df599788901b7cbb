import type { LayoutEdge, LayoutNode } from './types';

/** A place in a column: a node, or a track that edges pass along. */
export interface Slot {
  readonly node?: LayoutNode;
  /** The node's id, or that of the node whose edges a track carries. */
  readonly owner: string;
  readonly column: number;
  readonly left: Slot[];
  readonly right: Slot[];
  order: number;
  /** Of its middle. */
  y: number;
}

/** The slots that an edge passes, from its start to its end. */
export interface Course {
  readonly edge: LayoutEdge;
  readonly from: Slot;
  readonly tracks: readonly Slot[];
  readonly to: Slot;
}

export interface Grid {
  readonly columns: Slot[][];
  readonly courses: readonly Course[];
}

/**
 * Gives each edge a track in every column that it crosses. Edges share the tracks of their busier end, so that a hub's
 * hundred edges run as one line, and no shared line suggests an edge that does not exist.
 */
export function layTracks(nodeColumns: readonly (readonly LayoutNode[])[], edges: readonly LayoutEdge[]): Grid {
  const columns = nodeColumns.map((nodes, column) => nodes.map((node) => newSlot(node.id, column, node)));
  const slots = new Map(columns.flat().map((slot) => [slot.owner, slot]));
  const leaving = tally(edges.map(({ from }) => from));
  const arriving = tally(edges.map(({ to }) => to));
  const bundles = new Map<string, Slot[]>();

  const tracksOf = (edge: LayoutEdge, from: Slot, to: Slot): Slot[] => {
    const backwards = from.column > to.column;
    const hub = (leaving.get(edge.from) ?? 0) > (arriving.get(edge.to) ?? 0) ? from : to;
    const key = edge.loop ? edge.id : `${edge.lane} ${backwards} ${hub === from} ${hub.owner}`;
    const bundle = bundles.get(key) ?? [];
    bundles.set(key, bundle);
    return crossedColumns(from.column, to.column, backwards && edge.loop === true).map((column) => {
      const shared = bundle[column];
      if (shared) return shared;
      const track = newSlot(hub.owner, column);
      columns[column]?.push(track);
      bundle[column] = track;
      return track;
    });
  };

  const courses = edges.flatMap((edge) => {
    const from = slots.get(edge.from);
    const to = slots.get(edge.to);
    return from && to ? [{ edge, from, tracks: tracksOf(edge, from, to), to }] : [];
  });
  courses.forEach(joinCourse);
  return { columns, courses };
}

function newSlot(owner: string, column: number, node?: LayoutNode): Slot {
  return { node, owner, column, left: [], right: [], order: 0, y: 0 };
}

function tally(ids: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

function crossedColumns(from: number, to: number, withEnds: boolean): number[] {
  const step = Math.sign(to - from);
  const length = Math.max(0, Math.abs(to - from) + (withEnds ? 1 : -1));
  return Array.from({ length }, (_, index) => from + step * (withEnds ? index : index + 1));
}

/** A loop's outer tracks lie in the columns of its ends, so each end holds on to the track in the next column. */
function joinCourse({ from, tracks, to }: Course): void {
  const isLoop = tracks[0]?.column === from.column;
  const chain = isLoop ? tracks : [from, ...tracks, to];
  chain.forEach((slot, index) => join(slot, chain[index + 1]));
  if (isLoop) {
    join(from, tracks[1]);
    join(to, tracks.at(-2));
  }
}

function join(a: Slot, b: Slot | undefined): void {
  if (!b || a === b) return;
  const [left, right] = a.column < b.column ? [a, b] : [b, a];
  if (left.right.includes(right)) return;
  left.right.push(right);
  right.left.push(left);
}
