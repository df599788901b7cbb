import { moved, type Point } from './geometry';
import type { Layout } from './types';

export function shifted({ boxes, routes, bounds, aside }: Layout, by: Point): Layout {
  return {
    boxes: new Map([...boxes].map(([id, box]) => [id, moved(box, by)])),
    routes: new Map([...routes].map(([id, points]) => [id, points.map((point) => moved(point, by))])),
    bounds: moved(bounds, by),
    aside: aside && moved(aside, by),
  };
}
