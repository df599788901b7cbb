import { clamp, enclosing, largest, sum, type Box, type Waypoint } from './geometry';
import type { Course, Grid, Slot } from './tracks';
import { ROW_GAP, type Layout } from './types';

const COLUMN_GAP = { least: 56, most: 220, perRise: 0.16 };
const PORT_PITCH = 10;
/** How far a loop swings out beside its ends. */
const LOOP_ROOM = 30;

interface Span {
  readonly left: number;
  readonly right: number;
  /** What every node that is not rigid is stretched to. */
  readonly nodeWidth: number;
}

/** Turns slots into boxes and courses into waypoints. An edge bends only between columns, so it crosses no node. */
export function route({ columns, courses }: Grid): Layout {
  const spans = columnSpans(columns);
  const spanOf = (slot: Slot): Span => spans[slot.column] ?? { left: 0, right: 0, nodeWidth: 0 };
  const portOffset = spreadPorts(courses);

  const waypoints = (course: Course): Waypoint[] => {
    const { from, tracks, to } = course;
    const start = boxOf(from, spanOf(from));
    const end = boxOf(to, spanOf(to));
    if (from === to) return selfLoop(start);
    const along = from.column < to.column ? 1 : -1;
    const atEnds = headingAtEnds(course);
    const fromY = from.y + portOffset(course, 'from');
    const toY = to.y + portOffset(course, 'to');
    return withoutIdlePoints([
      { x: atEnds > 0 ? start.x + start.width : start.x, y: fromY, heading: atEnds },
      ...across(spanOf(from), fromY, atEnds).slice(1),
      ...tracks.flatMap((track) => across(spanOf(track), track.y, along)),
      ...across(spanOf(to), toY, atEnds).slice(0, 1),
      { x: atEnds > 0 ? end.x : end.x + end.width, y: toY, heading: atEnds },
    ]);
  };

  const slots = columns.flat();
  const extents = slots.map((slot) => boxOf(slot, spanOf(slot)));
  const loopExtents = courses
    .filter((course) => course.from.column >= course.to.column && headingAtEnds(course) > 0)
    .flatMap(({ from, to }) => [from, to].map((slot) => withLoopRoom(boxOf(slot, spanOf(slot)))));
  return {
    boxes: new Map(slots.filter((slot) => slot.node).map((slot) => [slot.owner, boxOf(slot, spanOf(slot))])),
    routes: new Map(courses.map((course) => [course.edge.id, waypoints(course)])),
    bounds: enclosing([...extents, ...loopExtents]),
  };
}

/** A gap is wider where edges have far to climb, or they would all look vertical. */
function columnSpans(columns: readonly (readonly Slot[])[]): Span[] {
  let left = 0;
  return columns.map((column) => {
    const right = left + largest(column, ({ node }) => node?.width ?? 0);
    const span = { left, right, nodeWidth: largest(column, ({ node }) => (node && !node.rigid ? node.width : 0)) };
    const rise = largest(column, (slot) => largest(slot.right, ({ y }) => Math.abs(y - slot.y)));
    left = right + Math.round(Math.min(COLUMN_GAP.least + rise * COLUMN_GAP.perRise, COLUMN_GAP.most));
    return span;
  });
}

function boxOf({ node, y }: Slot, { left, right, nodeWidth }: Span): Box {
  const width = node?.rigid ? node.width : nodeWidth;
  const height = node?.height ?? 0;
  return { x: Math.round((left + right - width) / 2), y: y - height / 2, width, height };
}

function withLoopRoom({ x, y, width, height }: Box): Box {
  return { x: x - LOOP_ROOM, y: y - ROW_GAP, width: width + 2 * LOOP_ROOM, height: height + ROW_GAP };
}

function headingAtEnds({ edge, from, to }: Course): 1 | -1 {
  return from.column <= to.column || edge.loop ? 1 : -1;
}

function across({ left, right }: Span, y: number, heading: 1 | -1): Waypoint[] {
  return (heading > 0 ? [left, right] : [right, left]).map((x) => ({ x, y, heading }));
}

export function selfLoop({ x, y, width }: Box): Waypoint[] {
  const above = y - ROW_GAP / 2;
  const level = y + PORT_PITCH;
  return [
    { x: x + width, y: level, heading: 1 },
    { x: x + width, y: above, heading: -1 },
    { x, y: above, heading: -1 },
    { x, y: level, heading: 1 },
  ];
}

function withoutIdlePoints(points: readonly Waypoint[]): Waypoint[] {
  return points.filter((point, index) =>
    [points[index - 1], points[index + 1]].some((other) => other?.y !== point.y || other.heading !== point.heading),
  );
}

type End = 'from' | 'to';

/** Edges leave a node together, but each lane arrives at a port of its own, so that its arrowhead can be seen. */
function spreadPorts(courses: readonly Course[]): (course: Course, end: End) => number {
  const sides = new Map<string, { height: number; ports: Map<string, number[]> }>();
  const sideOf = (course: Course, end: End): string =>
    `${headingAtEnds(course) > 0 === (end === 'from')} ${course[end].owner}`;
  const portOf = (course: Course, end: End): string =>
    end === 'to' || course.edge.loop ? `${end} ${course.edge.lane}` : end;

  for (const course of courses) {
    for (const end of ['from', 'to'] as const) {
      const next = end === 'from' ? (course.tracks[0] ?? course.to) : (course.tracks.at(-1) ?? course.from);
      const side = sides.get(sideOf(course, end)) ?? { height: course[end].node?.height ?? 0, ports: new Map() };
      const arrivals: number[] = side.ports.get(portOf(course, end)) ?? [];
      arrivals.push(next.y);
      side.ports.set(portOf(course, end), arrivals);
      sides.set(sideOf(course, end), side);
    }
  }

  return (course, end) => {
    const side = sides.get(sideOf(course, end));
    if (!side || side.ports.size === 1) return 0;
    const mean = (ys: readonly number[]): number => sum(ys, (y) => y) / ys.length;
    const order = [...side.ports].sort(([, a], [, b]) => mean(a) - mean(b)).map(([port]) => port);
    const pitch = clamp((side.height - PORT_PITCH) / order.length, 0, PORT_PITCH);
    return (order.indexOf(portOf(course, end)) - (order.length - 1) / 2) * pitch;
  };
}
