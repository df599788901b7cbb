import { best, sum } from './geometry';
import type { Slot } from './tracks';
import { ROW_GAP } from './types';

const TRACK_GAP = 7;
/** How far a node moves to make an edge level. */
const SNAP = 24;
const BALANCING_ROUNDS = 10;
const STRAIGHTENING_ROUNDS = 4;
/** How much more a straight run of track matters than a straight edge between nodes. */
const TRACK_STIFFNESS = 4;

interface Wish {
  readonly y: number;
  readonly weight: number;
}

/** Sets each slot's `y` close to its neighbours', keeping the order within columns and never overlapping. */
export function assignHeights(columns: readonly (readonly Slot[])[]): void {
  for (const column of columns) settle(column, () => ({ y: 0, weight: 1 }));
  for (let round = 0; round < BALANCING_ROUNDS + STRAIGHTENING_ROUNDS; round++) {
    const wish = round < BALANCING_ROUNDS ? amongNeighbours : inLineWithANeighbour;
    for (const column of round % 2 === 0 ? columns : columns.toReversed()) settle(column, wish);
  }
}

/** Moves each slot, as far as there is room, to where the most of its edges are level. */
export function straighten(columns: readonly (readonly Slot[])[]): void {
  for (let round = 0; round < STRAIGHTENING_ROUNDS; round++) {
    for (const column of columns) {
      column.forEach((slot, index) => {
        const [above, below] = [column[index - 1], column[index + 1]];
        const low = Math.max(slot.y - SNAP, above ? above.y + spacing(above, slot) : -Infinity);
        const high = Math.min(slot.y + SNAP, below ? below.y - spacing(slot, below) : Infinity);
        const around = slot.left.concat(slot.right);
        const levels = around
          .filter((other) => other.y >= low && other.y <= high && maySnap(slot, other))
          .map(({ y }) => y);
        slot.y =
          best(levels, (level) => sum(around, (other) => (other.y === level ? stiffness(slot, other) : 0))) ?? slot.y;
      });
    }
  }
}

/** The members of a fan keep their even spacing, unless one is so nearly level that it would look like a mistake. */
function maySnap(slot: Slot, other: Slot): boolean {
  const fan = other.column < slot.column ? other.right : other.left;
  return !slot.node || fan.length <= 2 || Math.abs(other.y - slot.y) <= ROW_GAP;
}

function stiffness(a: Slot, b: Slot): number {
  return a.node || b.node ? 1 : TRACK_STIFFNESS;
}

function amongNeighbours(slot: Slot): Wish {
  const around = slot.left.concat(slot.right);
  const weight = sum(around, (other) => stiffness(slot, other));
  if (weight === 0) return { y: slot.y, weight: 1 };
  return { y: sum(around, (other) => other.y * stiffness(slot, other)) / weight, weight };
}

/** An edge that is almost straight looks like a mistake, so a slot snaps to a neighbour that is nearly level. */
function inLineWithANeighbour(slot: Slot): Wish {
  const wish = amongNeighbours(slot);
  let nearest = wish.y;
  let gap = slot.node ? SNAP : Infinity;
  for (const other of slot.left.length === 1 ? slot.left : slot.left.concat(slot.right)) {
    const offset = Math.abs(other.y - wish.y);
    if (offset < gap && maySnap(slot, other)) [nearest, gap] = [other.y, offset];
  }
  return { y: nearest, weight: wish.weight };
}

/** The least-squares fit of a column to its wishes: slots that would collide are pooled and move as one. */
function settle(column: readonly Slot[], wishOf: (slot: Slot) => Wish): void {
  const pools: { start: number; y: number; weight: number }[] = [];
  const offsets: number[] = [];
  column.forEach((slot, index) => {
    const above = column[index - 1];
    const offset = above ? (offsets[index - 1] ?? 0) + spacing(above, slot) : 0;
    offsets.push(offset);
    const wish = wishOf(slot);
    let pool = { start: index, y: wish.y - offset, weight: wish.weight };
    for (let last = pools.at(-1); last && last.y > pool.y; last = pools.at(-1)) {
      const weight = last.weight + pool.weight;
      pool = { start: last.start, y: (last.y * last.weight + pool.y * pool.weight) / weight, weight };
      pools.pop();
    }
    pools.push(pool);
  });
  let current = 0;
  column.forEach((slot, index) => {
    if (pools[current + 1]?.start === index) current++;
    slot.y = Math.round(pools[current]?.y ?? 0) + (offsets[index] ?? 0);
  });
}

function spacing(above: Slot, below: Slot): number {
  if (!above.node && !below.node) return TRACK_GAP;
  return Math.ceil(((above.node?.height ?? 0) + (below.node?.height ?? 0)) / 2) + ROW_GAP;
}
