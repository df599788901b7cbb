import { best, distance, enclosing, largest, moved, overlap, sum, type Box, type Point, type Size } from './geometry';
import { shifted } from './shifted';
import { ASIDE_CAPTION, ROW_GAP, type Layout, type LayoutNode } from './types';

export interface PackingOptions {
  readonly aspect: number;
  readonly previous: ReadonlyMap<string, Point>;
  readonly captioned: boolean;
}

/** Layouts in stacks, each at an offset from the block's corner. */
interface Block extends Size {
  readonly items: readonly { readonly layout: Layout; readonly at: Point }[];
}

type PlacedBlock = Block & Point;
type Arrangement = readonly [main: PlacedBlock, others: PlacedBlock, grid: PlacedBlock];

const ORIGIN = { x: 0, y: 0 };
const PART_GAP = { x: 56, y: 26 };
const CELL_GAP = { x: ROW_GAP, y: ROW_GAP };
/** How much smaller an arrangement may have to be shown, and still win by leaving everything in place. */
const STEADINESS_BONUS = 0.5;
const STAYED_WITHIN = 140;

/**
 * Arranges three blocks in the way that fills the viewport best: the largest connected part, the other parts, and a
 * grid of the loose nodes.
 */
export function pack(
  parts: readonly Layout[],
  looseNodes: readonly LayoutNode[],
  options: PackingOptions,
): { layouts: Layout[]; aside?: Box } {
  const ordered = parts.toSorted((a, b) => b.boxes.size - a.boxes.size);
  const cellWidth = largest(looseNodes, (node) => (node.rigid ? 0 : node.width));
  const cells = looseNodes.map((node) => cell(node, cellWidth));
  const caption = options.captioned && parts.length > 0 && cells.length > 0 ? ASIDE_CAPTION : 0;

  const main = { ...stacked(ordered.slice(0, 1), Infinity, PART_GAP, 0), ...ORIGIN };
  const grids = stackings(cells, CELL_GAP, caption);
  const candidates = stackings(ordered.slice(1), PART_GAP, 0)
    .flatMap((others) => spotsAround([main]).map((spot) => ({ ...others, ...spot })))
    .flatMap((others) =>
      spotsAround([main, others]).flatMap((spot) =>
        grids.map((grid): Arrangement => [main, others, { ...grid, ...spot }]),
      ),
    )
    .filter(([, , grid]) => !overlap(grid, main));

  const chosen = best(candidates, (candidate) => score(candidate, options)) ?? [];
  const layouts = chosen.flatMap((block) => block.items.map(({ layout, at }) => shifted(layout, moved(at, block))));
  return { layouts, aside: caption > 0 ? enclosing(chosen.slice(2)) : undefined };
}

function cell({ id, width, height, rigid }: LayoutNode, cellWidth: number): Layout {
  const bounds = { ...ORIGIN, width: rigid ? width : cellWidth, height };
  return { boxes: new Map([[id, bounds]]), routes: new Map(), bounds };
}

/** The same layouts in one stack, in two, and so on. */
function stackings(layouts: readonly Layout[], gap: Point, top: number): Block[] {
  const total = sum(layouts, ({ bounds }) => bounds.height + gap.y);
  const mean = total / Math.max(layouts.length, 1);
  const mostStacks = Math.min(Math.ceil(Math.sqrt(layouts.length)) + 3, Math.max(layouts.length, 1));
  return Array.from({ length: mostStacks }, (_, index) =>
    stacked(layouts, Math.ceil(layouts.length / (index + 1)) * mean, gap, top),
  );
}

/** From top to bottom, then on in a new stack to the right. */
function stacked(layouts: readonly Layout[], stackHeight: number, gap: Point, top: number): Block {
  let [x, y, width, height] = [0, 0, 0, 0];
  const items = layouts.map((layout) => {
    if (y > 0 && y + layout.bounds.height > stackHeight) [x, y] = [width + gap.x, 0];
    const at = { x, y: top + y };
    y += layout.bounds.height + gap.y;
    width = Math.max(width, x + layout.bounds.width);
    height = Math.max(height, at.y + layout.bounds.height);
    return { layout, at };
  });
  return { items, width, height };
}

/** Below and to the right of all the blocks, and of the last one. */
function spotsAround(blocks: readonly PlacedBlock[]): Point[] {
  const filled = blocks.filter(({ items }) => items.length > 0);
  if (filled.length === 0) return [ORIGIN];
  return [enclosing(filled), ...filled.slice(1)].flatMap(({ x, y, width, height }) => [
    { x, y: y + height + PART_GAP.y },
    { x: x + width + PART_GAP.x, y },
  ]);
}

/** The scale at which it fits a viewport of height 1; of two that fit alike, the more compact wins. */
function score(arrangement: Arrangement, { aspect, previous }: PackingOptions): number {
  const filled = arrangement.filter(({ items }) => items.length > 0);
  const { width, height } = enclosing(filled);
  const fit = 1 / (Math.max(width / aspect, height) + 0.15 * Math.min(width / aspect, height));
  return fit * (1 + STEADINESS_BONUS * shareThatStays(filled, previous));
}

/** Judged by the first and the last item of each block, which move if the block moves or is restacked. */
function shareThatStays(blocks: readonly PlacedBlock[], previous: ReadonlyMap<string, Point>): number {
  const moves = blocks.flatMap((block) =>
    [...block.items.slice(0, 1), ...block.items.slice(-1)].flatMap(({ layout, at }) =>
      firstMove(layout, moved(at, block), previous),
    ),
  );
  const [first] = moves;
  return first ? moves.filter((move) => distance(move, first) < STAYED_WITHIN).length / moves.length : 0;
}

function firstMove(layout: Layout, at: Point, previous: ReadonlyMap<string, Point>): Point[] {
  if (previous.size === 0) return [];
  for (const [id, box] of layout.boxes) {
    const before = previous.get(id);
    if (before) return [{ x: at.x + box.x - before.x, y: at.y + box.y - before.y }];
  }
  return [];
}
