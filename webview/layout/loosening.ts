import { best, largest, type Point } from './geometry';
import { route } from './routes';
import type { Grid } from './tracks';

const FACTORS = [1.5, 1.25, 1];
/** Leaves room for the other parts. */
const SPARE_HEIGHT = 1.4;
const WORTHWHILE = { leastColumns: 4, mostEdges: 300 };

/**
 * Spreads the rows of a long, low part. It is shown no smaller for being taller, and its edges are easier to follow.
 * A part that has been drawn before keeps the spread that it had.
 */
export function loosen(grid: Grid, aspect: number, previous: ReadonlyMap<string, Point>): void {
  const slots = grid.columns.flat();
  if (grid.columns.length < WORTHWHILE.leastColumns || grid.courses.length > WORTHWHILE.mostEdges) return;
  if (slots.some(({ node }) => node?.content)) return;

  const known = slots.flatMap(({ node, owner, y }) => {
    const before = node && previous.get(owner);
    return before ? [{ now: y, before: before.y + node.height / 2 }] : [];
  });
  const earlier = range(known.map(({ before }) => before)) / range(known.map(({ now }) => now));
  const { width, height } = route(grid).bounds;
  const factor = Number.isFinite(earlier)
    ? best(FACTORS, (each) => -Math.abs(each - earlier))
    : FACTORS.find((each) => width / aspect / height >= each * SPARE_HEIGHT);
  for (const slot of slots) slot.y = Math.round(slot.y * (factor ?? 1));
}

function range(values: readonly number[]): number {
  return largest(values, (value) => value, -Infinity) + largest(values, (value) => -value, -Infinity);
}
