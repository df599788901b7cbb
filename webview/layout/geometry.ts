export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Point, Size {}

/** A point that an edge passes horizontally, heading right (1) or left (-1). */
export interface Waypoint extends Point {
  readonly heading: 1 | -1;
}

export function centre({ x, y, width, height }: Box): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function moved<T extends Point>(shape: T, by: Point): T {
  return { ...shape, x: shape.x + by.x, y: shape.y + by.y };
}

export function enclosing(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const x = -largest(boxes, (box) => -box.x, -Infinity);
  const y = -largest(boxes, (box) => -box.y, -Infinity);
  return {
    x,
    y,
    width: largest(boxes, (box) => box.x + box.width - x),
    height: largest(boxes, (box) => box.y + box.height - y),
  };
}

export function largest<T>(items: readonly T[], measure: (item: T) => number, atLeast = 0): number {
  return items.reduce((most, item) => Math.max(most, measure(item)), atLeast);
}

export function sum<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((total, item) => total + measure(item), 0);
}

/** The item with the highest score; of equals, the first. */
export function best<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  let winner: T | undefined;
  let highest = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > highest) [winner, highest] = [item, value];
  }
  return winner;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
