import { clamp, type Box, type Waypoint } from '../layout/geometry';
import { selfLoop } from '../layout/routes';
import type { SceneEdge, Wire } from '../state/scene';

const HEAD = { length: 7, halfWidth: 3.6 };
const TURN = { least: 14, most: 36 };

/** The classes that say what an edge is. An edge that holds several injections shows only what they all share. */
export function edgeLook({ wires, summary }: SceneEdge): string {
  const fault = wires.find((wire) => wire.fault)?.fault;
  const all = (test: (wire: Wire) => boolean | undefined): boolean => wires.every(test);
  const change = (['added', 'removed'] as const).find((each) => all((wire) => wire.change === each));
  if (change === 'removed') return change;
  if (fault) return `fault ${fault}`;
  if (summary) return change ?? 'summary';
  const traits = (['collection', 'optional', 'deferred'] as const).filter((trait) =>
    all(({ need }) => need.injection[trait]),
  );
  const isUncertain = all(({ need }) => need.injection.status === 'unknown');
  return [...traits, isUncertain && 'uncertain', change].filter(Boolean).join(' ') || 'plain';
}

/** A summary is the thicker the more injections it stands for. */
export function edgeWidth({ wires, summary }: SceneEdge): number | undefined {
  return summary ? Math.min(1.2 + Math.log2(wires.length) * 0.3, 3.6) : undefined;
}

/** Ends where the arrowhead starts, so that a thick line does not blunt its tip. */
export function linePath(points: readonly Waypoint[], look: string, headScale = 1): string {
  const heads = HEAD.length * headScale * (look.includes('collection') ? 2 : 1);
  const stops = points.map((point, index) =>
    index === points.length - 1 ? { ...point, x: point.x - point.heading * heads } : point,
  );
  return stops.map((point, index) => segment(stops[index - 1], point)).join('');
}

/** A collection has two heads. */
export function headPath(points: readonly Waypoint[], look: string, scale = 1): string {
  const tip = points.at(-1);
  if (!tip) return '';
  const back = -tip.heading * HEAD.length * scale;
  const side = HEAD.halfWidth * scale;
  const head = (x: number): string => `M${round(x)} ${round(tip.y)}l${round(back)} ${round(-side)}v${round(2 * side)}z`;
  return head(tip.x) + (look.includes('collection') ? head(tip.x + back) : '');
}

/** For a link that has no route: straight across whatever lies between. */
export function directRoute(from: Box, to: Box): Waypoint[] {
  if (from === to) return selfLoop(from);
  const isLeftward = to.x + to.width < from.x;
  const leaving = isLeftward ? -1 : 1;
  const arriving = isLeftward || to.x < from.x + from.width ? -1 : 1;
  return [
    { x: leaving > 0 ? from.x + from.width : from.x, y: from.y + from.height / 2, heading: leaving },
    { x: arriving > 0 ? to.x : to.x + to.width, y: to.y + to.height / 2, heading: arriving },
  ];
}

/** A route part of the way from one to another. */
export function blendRoutes(from: readonly Waypoint[], to: readonly Waypoint[], t: number): Waypoint[] {
  const length = Math.max(from.length, to.length);
  const at = (route: readonly Waypoint[], index: number): Waypoint | undefined =>
    route[Math.round((index * (route.length - 1)) / (length - 1))];
  return Array.from({ length }, (_, index) => [at(from, index), at(to, index)]).flatMap(([a, b]) =>
    a && b ? [{ x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t, heading: b.heading }] : [],
  );
}

function segment(from: Waypoint | undefined, to: Waypoint): string {
  const end = `${round(to.x)} ${round(to.y)}`;
  if (!from) return `M${end}`;
  if (from.y === to.y && from.heading === to.heading) return `L${end}`;
  const isTurn = from.heading !== to.heading;
  const reach =
    Math.abs(to.x - from.x) / 2 + (isTurn ? clamp(Math.abs(to.y - from.y) * 0.7, TURN.least, TURN.most) : 0);
  return `C${round(from.x + from.heading * reach)} ${round(from.y)} ${round(to.x - to.heading * reach)} ${round(to.y)} ${end}`;
}

function round(value: number): number {
  return Math.round(value * 10) / 10;
}
