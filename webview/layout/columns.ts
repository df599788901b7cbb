import { best, largest, sum } from './geometry';
import { ROW_GAP, type LayoutGraph, type LayoutNode } from './types';

interface Ranked {
  readonly node: LayoutNode;
  ins: Arc[];
  outs: Arc[];
  rank: number;
}

interface Arc {
  readonly from: Ranked;
  readonly to: Ranked;
  readonly weight: number;
}

const TIGHTENING_ROUNDS = 6;
/** No column is split while it is lower than this. */
const COMFORTABLE_HEIGHT = 1000;
const TYPICAL_COLUMN_PITCH = 300;
const TYPICAL_ASPECT = 1.3;

/** Puts the nodes of a connected graph in columns, so that edges are short and nearly all point right. */
export function assignColumns(graph: LayoutGraph): LayoutNode[][] {
  const sequence = acyclicSequence(rankedNodes(graph));
  turnBackwardArcs(sequence);
  for (const current of sequence) current.rank = earliest(current);
  tighten(sequence);
  alignLastTier(sequence);

  const columns: Ranked[][] = [];
  for (const current of sequence) (columns[current.rank] ??= []).push(current);
  // Splitting makes a part wider, which helps only while it is taller than a screen-shaped part would be.
  const squareSide = Math.sqrt(heightOf(sequence) * TYPICAL_COLUMN_PITCH);
  const limit = Math.max(COMFORTABLE_HEIGHT, squareSide, (columns.length * TYPICAL_COLUMN_PITCH) / TYPICAL_ASPECT);
  return columns.flatMap((column) => split(column, limit)).map((column) => column.map(({ node }) => node));
}

function rankedNodes({ nodes, edges }: LayoutGraph): Ranked[] {
  const ranked = new Map(nodes.map((node): [string, Ranked] => [node.id, { node, ins: [], outs: [], rank: 0 }]));
  for (const edge of edges) {
    const from = ranked.get(edge.from);
    const to = ranked.get(edge.to);
    if (from && to && from !== to) connect({ from, to, weight: edge.weight });
  }
  return [...ranked.values()];
}

function connect(arc: Arc): void {
  arc.from.outs.push(arc);
  arc.to.ins.push(arc);
}

/** The greedy heuristic of Eades, Lin and Smyth: peel off sources and sinks, else the node most like a source. */
function acyclicSequence(all: readonly Ranked[]): Ranked[] {
  const weightOf = (arcs: readonly Arc[]): number => sum(arcs, ({ weight }) => weight);
  const rest = new Map(all.map((each) => [each, { inward: weightOf(each.ins), outward: weightOf(each.outs) }]));
  const head: Ranked[] = [];
  const tail: Ranked[] = [];
  const toCheck = new Set(all);

  const take = (taken: Ranked, end: Ranked[]): void => {
    rest.delete(taken);
    end.push(taken);
    for (const { from, to, weight } of [...taken.ins, ...taken.outs]) {
      const other = from === taken ? to : from;
      const left = rest.get(other);
      if (!left) continue;
      left[other === to ? 'inward' : 'outward'] -= weight;
      toCheck.add(other);
    }
  };

  while (rest.size > 0) {
    for (const each of toCheck) {
      toCheck.delete(each);
      if (rest.get(each)?.inward === 0) take(each, head);
      else if (rest.get(each)?.outward === 0) take(each, tail);
    }
    const [source] = best(rest, ([, { inward, outward }]) => outward / inward) ?? [];
    if (source) take(source, head);
  }
  return [...head, ...tail.reverse()];
}

function turnBackwardArcs(sequence: readonly Ranked[]): void {
  const arcs = sequence.flatMap(({ outs }) => outs);
  sequence.forEach((each, rank) => Object.assign(each, { rank, ins: [], outs: [] }));
  for (const arc of arcs) connect(arc.from.rank < arc.to.rank ? arc : { ...arc, from: arc.to, to: arc.from });
}

function earliest({ ins }: Ranked): number {
  return largest(ins, ({ from }) => from.rank + 1);
}

/** Moves each node towards the side where most of its edges are. */
function tighten(sequence: readonly Ranked[]): void {
  for (let round = 0; round < TIGHTENING_ROUNDS; round++) {
    for (const current of sequence.toReversed()) {
      const pull = current.node.tier === 'first' ? -1 : current.outs.length - current.ins.length;
      if (pull > 0) current.rank = -largest(current.outs, ({ to }) => 1 - to.rank, -Infinity);
      else if (pull < 0) current.rank = earliest(current);
    }
  }
}

/** Lines up the last tier, pushing on what hangs from it. */
function alignLastTier(sequence: readonly Ranked[]): void {
  const lastTier = sequence.filter(({ node }) => node.tier === 'last');
  const rank = largest(lastTier, (each) => each.rank);
  for (const each of lastTier) if (each.outs.every(({ to }) => to.node.tier !== 'last')) each.rank = rank;
  for (const each of sequence) each.rank = Math.max(each.rank, earliest(each));
}

/** A column has no edges within it, so it can be cut anywhere. */
function split(column: readonly Ranked[], limit: number): Ranked[][] {
  const height = heightOf(column);
  const share = height / Math.ceil(height / limit);
  const pull = ({ ins, outs }: Ranked): number => outs.length - ins.length;
  const pieces: Ranked[][] = [];
  let filled = 0;
  for (const each of share === height ? column : column.toSorted((a, b) => pull(a) - pull(b))) {
    (pieces[Math.floor((filled + each.node.height / 2) / share)] ??= []).push(each);
    filled += each.node.height + ROW_GAP;
  }
  return pieces.filter((piece) => piece.length > 0);
}

function heightOf(column: readonly Ranked[]): number {
  return sum(column, ({ node }) => node.height + ROW_GAP);
}
