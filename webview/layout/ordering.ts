import { clamp, sum, type Point } from './geometry';
import { loopCloser } from './loops';
import type { Grid, Slot } from './tracks';

type Side = 'left' | 'right';

const SWEEPS = 8;
/** A small graph can afford several starts, and each of its crossings is noticed. */
const RESTART_BUDGET = { starts: 16, slots: 1200 };
/** Swapping neighbours costs the product of their degrees, and shows only in graphs that are small enough to read. */
const MAX_SLOTS_TO_SWAP = 1200;
/** A familiar order is given up only for one with this share of its crossings, less a few. */
const WORTH_RESHUFFLING = { share: 0.6, slack: 6 };

/** Sorts each column to reduce crossings: barycentre sweeps in both directions, keeping the best. */
export function orderColumns(grid: Grid, previous: ReadonlyMap<string, Point>): void {
  const { columns } = grid;
  const slots = columns.flat();
  const nodes = slots.filter((slot) => slot.node);
  const isFamiliar = nodes.filter(({ owner }) => previous.has(owner)).length > nodes.length / 2;
  const closeLoops = loopCloser(grid);
  const assess = (): number => {
    closeLoops();
    columns.forEach(renumber);
    return crossings(columns);
  };
  if (isFamiliar) restoreOrder(columns, previous);

  let toBeat = isFamiliar ? assess() * WORTH_RESHUFFLING.share - WORTH_RESHUFFLING.slack : assess();
  let kept = columns.map((column) => [...column]);
  const starts = clamp(Math.floor(RESTART_BUDGET.slots / slots.length), 1, RESTART_BUDGET.starts);
  for (let round = 0; round < starts * SWEEPS && toBeat > 0; round++) {
    if (round > 0 && round % SWEEPS === 0) for (const column of columns) scramble(column, round);
    sweep(columns, round % 2 === 0 ? 'left' : 'right');
    if (slots.length <= MAX_SLOTS_TO_SWAP) columns.forEach(swapNeighbours);
    const count = assess();
    if (count < toBeat) [kept, toBeat] = [columns.map((column) => [...column]), count];
  }
  kept.forEach((column, index) => renumber((columns[index] = column)));
}

/** Looks random, but the same graph is always drawn the same way. */
function scramble(column: Slot[], seed: number): void {
  const key = ({ order, column }: Slot): number => Math.sin(seed * 131 + column * 37 + order * order * 17);
  renumber(column.sort((a, b) => key(a) - key(b)));
}

/** Known nodes go by their old height. Tracks and new nodes settle between their neighbours. */
function restoreOrder(columns: Slot[][], previous: ReadonlyMap<string, Point>): void {
  const slots = columns.flat();
  for (const slot of slots) slot.y = previous.get(slot.owner)?.y ?? 0;
  const free = slots.filter((slot) => !slot.node || !previous.has(slot.owner));
  for (let round = 0; round < 3; round++) {
    for (const slot of free) {
      const around = [...slot.left, ...slot.right];
      if (around.length > 0) slot.y = sum(around, ({ y }) => y) / around.length;
    }
  }
  for (const column of columns) renumber(column.sort((a, b) => a.y - b.y));
  const movable = new Set(free);
  for (let round = 0; round < 4; round++) {
    for (const column of columns) swapWhere(column, (a, b) => movable.has(a) || movable.has(b));
  }
}

/** A slot with no neighbour on that side stays where it is. */
function sweep(columns: Slot[][], side: Side): void {
  for (const column of side === 'left' ? columns : columns.toReversed()) {
    const sorted = column
      .filter((slot) => slot[side].length > 0)
      .map((slot) => ({ slot, key: sum(slot[side], ({ order }) => order) / slot[side].length }))
      .sort((a, b) => a.key - b.key);
    let next = 0;
    column.forEach((slot, index) => {
      if (slot[side].length > 0) column[index] = sorted[next++]?.slot ?? slot;
    });
    renumber(column);
  }
}

function swapNeighbours(column: Slot[]): void {
  for (let round = 0; round < 3; round++) if (!swapWhere(column, () => true)) return;
}

function swapWhere(column: Slot[], allowed: (a: Slot, b: Slot) => boolean): boolean {
  let swapped = false;
  for (let index = 1; index < column.length; index++) {
    const upper = column[index - 1];
    const lower = column[index];
    if (!upper || !lower || !allowed(upper, lower)) continue;
    if (gainOfSwap(upper.left, lower.left) + gainOfSwap(upper.right, lower.right) <= 0) continue;
    [column[index - 1], column[index], lower.order, upper.order] = [lower, upper, index - 1, index];
    swapped = true;
  }
  return swapped;
}

function gainOfSwap(ofUpper: readonly Slot[], ofLower: readonly Slot[]): number {
  let gain = 0;
  for (const a of ofUpper) for (const b of ofLower) gain += Math.sign(a.order - b.order);
  return gain;
}

function renumber(column: readonly Slot[]): void {
  column.forEach((slot, order) => (slot.order = order));
}

function crossings(columns: readonly (readonly Slot[])[]): number {
  return columns.reduce((total, column, index) => total + crossingsRightOf(column, columns[index + 1]?.length ?? 0), 0);
}

/** Counts inversions with a Fenwick tree, indexed from the bottom of the next column. */
function crossingsRightOf(column: readonly Slot[], nextLength: number): number {
  const tree = new Uint32Array(nextLength + 1);
  let count = 0;
  for (const { right } of column) {
    for (const { order } of right) {
      for (let at = nextLength - order - 1; at > 0; at -= at & -at) count += tree[at] ?? 0;
    }
    for (const { order } of right) {
      for (let at = nextLength - order; at <= nextLength; at += at & -at) tree[at] = (tree[at] ?? 0) + 1;
    }
  }
  return count;
}
