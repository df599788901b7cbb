import { select } from 'd3-selection';
import 'd3-transition';
import type { Waypoint } from '../layout/geometry';
import type { SceneEdge } from '../state/scene';
import { blendRoutes, edgeLook, edgeWidth, headPath, linePath } from './edge-shapes';
import { fadeIn, leave, MOTION_MS } from './motion';
import { svg } from './svg';

export interface DrawnEdge {
  readonly edge: SceneEdge;
  readonly route: readonly Waypoint[];
}

/** Keeps one SVG group for each edge: its line, its head, and a wider unseen line to point at. */
export class EdgeLayer {
  readonly element: SVGGElement;
  private readonly routes = new WeakMap<Element, readonly Waypoint[]>();

  constructor(className: string) {
    this.element = svg('g', { class: className, 'aria-hidden': 'true' });
  }

  edgeAt(target: Element): DrawnEdge | undefined {
    const element = target.closest('.edge');
    return element?.parentNode === this.element ? select<Element, DrawnEdge>(element).datum() : undefined;
  }

  draw(edges: readonly DrawnEdge[], animate: boolean): void {
    const joined = select(this.element)
      .selectChildren<SVGGElement, DrawnEdge>(':not(.leaving)')
      .data(edges, ({ edge }) => edge.id);

    leave(joined.exit(), animate);

    const entering = joined
      .enter()
      .append(() => svg('g', {}, ...['reach', 'line', 'head'].map((part) => svg('path', { class: part }))));
    if (animate) fadeIn(entering, MOTION_MS * 0.7, MOTION_MS * 0.6);

    entering.merge(joined).each((drawn, index, all) => {
      const element = all[index];
      if (element) this.move(element, drawn, animate);
    });
  }

  private move(element: SVGGElement, { edge, route }: DrawnEdge, animate: boolean): void {
    const look = edgeLook(edge);
    const width = edgeWidth(edge);
    const headScale = width ? 0.85 + width / 6 : 1;
    const className = `edge ${look}`;
    if (element.getAttribute('class') !== className) element.setAttribute('class', className);
    if (width) element.style.setProperty('--width', `${width}px`);

    const trace = (points: readonly Waypoint[]): void => {
      this.routes.set(element, points);
      const line = linePath(points, look, headScale);
      [line, line, headPath(points, look, headScale)].forEach((path, part) => {
        const child = element.children[part];
        if (child?.getAttribute('d') !== path) child?.setAttribute('d', path);
      });
    };
    const before = this.routes.get(element);
    if (animate && before && before !== route) {
      select(element)
        .transition()
        .duration(MOTION_MS)
        .tween('route', () => (t) => trace(t < 1 ? blendRoutes(before, route, t) : route));
    } else {
      select(element).interrupt();
      trace(route);
    }
  }
}
