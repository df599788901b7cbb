import { best, clamp, distance, enclosing, largest, sum, type Box, type Point } from './geometry';
import { shifted } from './shifted';
import { ASIDE_CAPTION, ROW_GAP, type Layout, type LayoutNode } from './types';

export interface PackingOptions {
  readonly aspect: number;
  readonly previous: ReadonlyMap<string, Point>;
  readonly captioned: boolean;
}

interface Placed {
  readonly layout: Layout;
  readonly at: Point;
}

interface Arrangement {
  readonly parts: readonly Placed[];
  readonly loose: readonly Placed[];
  readonly aside?: Box;
}

const PART_GAP = { x: 64, y: 24 };
const MAX_STACKS = 8;
/** How much smaller an arrangement may have to be shown, and still win by leaving everything in place. */
const STEADINESS_BONUS = 0.5;
const STAYED_WITHIN = 140;

/** Stacks the connected parts and sets the loose nodes aside in a grid, in the way that fills the viewport best. */
export function pack(
  parts: readonly Layout[],
  looseNodes: readonly LayoutNode[],
  options: PackingOptions,
): { layouts: Layout[]; aside?: Box } {
  const ordered = parts.toSorted((a, b) => b.boxes.size - a.boxes.size);
  const cellWidth = largest(looseNodes, (node) => (node.rigid ? 0 : node.width));
  const cells = looseNodes.map((node) => cell(node, cellWidth));
  const totalHeight = sum(ordered, ({ bounds }) => bounds.height + PART_GAP.y);
  const tallest = largest(ordered, ({ bounds }) => bounds.height);

  const candidates = Array.from({ length: MAX_STACKS }, (_, index) => index + 1)
    .map((stacks) => stack(ordered, Math.max(tallest, totalHeight / stacks + PART_GAP.y)))
    .flatMap((stacked) => withGrid(stacked, cells, options.captioned));
  const chosen = best(candidates, (candidate) => score(candidate, options)) ?? { parts: [], loose: [] };
  return {
    layouts: [...chosen.parts, ...chosen.loose].map(({ layout, at }) => shifted(layout, at)),
    aside: chosen.aside,
  };
}

function cell({ id, width, height, rigid }: LayoutNode, cellWidth: number): Layout {
  const bounds = { x: 0, y: 0, width: rigid ? width : cellWidth, height };
  return { boxes: new Map([[id, bounds]]), routes: new Map(), bounds };
}

/** From top to bottom, then on in a new stack to the right. */
function stack(layouts: readonly Layout[], height: number, gap = PART_GAP, origin: Point = { x: 0, y: 0 }): Placed[] {
  let x = 0;
  let y = 0;
  let width = 0;
  return layouts.map((layout) => {
    if (y > 0 && y + layout.bounds.height > height) [x, y, width] = [x + width + gap.x, 0, 0];
    const at = { x: origin.x + x, y: origin.y + y };
    y += layout.bounds.height + gap.y;
    width = Math.max(width, layout.bounds.width);
    return { layout, at };
  });
}

/** The grid below the parts and to their right, each with several numbers of columns. */
function withGrid(parts: readonly Placed[], cells: readonly Layout[], captioned: boolean): Arrangement[] {
  if (cells.length === 0) return [{ parts, loose: [] }];
  const { width, height } = extent(parts);
  const caption = captioned && parts.length > 0 ? ASIDE_CAPTION : 0;
  const below = { x: 0, y: height + PART_GAP.y + caption };
  const beside = { x: width + PART_GAP.x, y: caption };
  const origins = parts.length > 0 ? [below, beside] : [{ x: 0, y: 0 }];
  const pitch = sum(cells, ({ bounds }) => bounds.height + ROW_GAP) / cells.length;
  const mostColumns = clamp(Math.ceil(Math.sqrt(cells.length)) + 3, 1, cells.length);

  return origins.flatMap((origin) =>
    Array.from({ length: mostColumns }, (_, index) => {
      const rows = Math.ceil(cells.length / (mostColumns - index));
      const loose = stack(cells, rows * pitch, { x: ROW_GAP, y: ROW_GAP }, origin);
      const grid = extent(loose);
      return {
        parts,
        loose,
        aside: caption ? { ...grid, y: grid.y - caption, height: grid.height + caption } : undefined,
      };
    }),
  );
}

function extent(placed: readonly Placed[]): Box {
  return enclosing(placed.map(({ layout, at }) => ({ ...layout.bounds, ...at })));
}

/** The scale at which it fits a viewport of height 1; of two that fit alike, the more compact wins. */
function score({ parts, loose }: Arrangement, { aspect, previous }: PackingOptions): number {
  const placed = [...parts, ...loose];
  const { width, height } = extent(placed);
  const fit = 1 / (Math.max(width / aspect, height) + 0.15 * Math.min(width / aspect, height));
  return fit * (1 + STEADINESS_BONUS * shareThatStays(placed, previous));
}

function shareThatStays(placed: readonly Placed[], previous: ReadonlyMap<string, Point>): number {
  if (previous.size === 0) return 0;
  const moves = placed.flatMap(({ layout, at }) => {
    for (const [id, box] of layout.boxes) {
      const before = previous.get(id);
      if (before) return [{ x: at.x + box.x - before.x, y: at.y + box.y - before.y }];
    }
    return [];
  });
  const [first] = moves;
  return first ? moves.filter((move) => distance(move, first) < STAYED_WITHIN).length / moves.length : 0;
}
