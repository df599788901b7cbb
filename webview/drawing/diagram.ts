import type { Box } from '../layout/geometry';
import { ASIDE_CAPTION, type Layout } from '../layout/types';
import { EMPTY_SCENE, type Scene, type SceneEdge } from '../state/scene';
import type { Card } from './cards';
import { EdgeLayer, type DrawnEdge } from './edge-layer';
import { directRoute } from './edge-shapes';
import { NodeLayer } from './node-layer';
import { svg } from './svg';

/** What stands out from the rest. All are node ids, but `matches`, which may be beans within closed groups. */
export interface Emphasis {
  readonly selected?: string;
  readonly pointed?: string;
  readonly pointedEdge?: DrawnEdge;
  readonly matches?: ReadonlySet<string>;
  readonly subjects: readonly string[];
}

/** Below the first scale a node shows only its name, in larger type. Below the second it is a block of its colour. */
export const DISTANCE = { away: 0.62, far: 0.2 };

/** A trace repaints every edge beneath it. Among more edges than this, only a selection is worth that. */
const MAX_EDGES_TO_TRACE_POINTER = 1000;

export const EMPTY_LAYOUT: Layout = {
  boxes: new Map(),
  routes: new Map(),
  bounds: { x: 0, y: 0, width: 0, height: 0 },
};

/** The SVG of a scene that has been laid out. */
export class Diagram {
  scene = EMPTY_SCENE;
  layout = EMPTY_LAYOUT;
  private readonly caption = svg('g', { class: 'caption', 'aria-hidden': 'true' });
  private readonly frames = new NodeLayer();
  private readonly edges = new EdgeLayer('edges');
  private readonly traces = new EdgeLayer('traces');
  private readonly nodes = new NodeLayer();
  private readonly marked = new Map<string, readonly Element[]>();
  readonly element = svg(
    'g',
    { class: 'world' },
    this.caption,
    ...[this.frames, this.edges, this.traces, this.nodes].map((layer) => layer.element),
  );

  elementOf(id: string): SVGGElement | undefined {
    return this.nodes.elementOf(id) ?? this.frames.elementOf(id);
  }

  edgeAt(target: Element): DrawnEdge | undefined {
    return this.traces.edgeAt(target) ?? this.edges.edgeAt(target);
  }

  draw(scene: Scene, cards: ReadonlyMap<string, Card>, layout: Layout, animate: boolean): void {
    this.scene = scene;
    this.layout = layout;
    const drawn = [...scene.nodes.values()].flatMap((node) => {
      const card = cards.get(node.id);
      const box = layout.boxes.get(node.id);
      return card && box ? [{ node, card, box }] : [];
    });
    this.frames.draw(
      drawn.filter(({ card }) => card.shape === 'frame'),
      animate,
    );
    this.nodes.draw(
      drawn.filter(({ card }) => card.shape !== 'frame'),
      animate,
    );
    this.edges.draw(this.routed(scene.edges), animate);
    this.caption.replaceChildren(...(layout.aside ? captionShapes(layout.aside) : []));
  }

  drawAt(scale: number): void {
    this.element.setAttribute('transform', `scale(${scale})`);
    for (const [name, limit] of Object.entries(DISTANCE)) this.element.classList.toggle(name, scale < limit);
    this.frames.element.style.setProperty('--scale', String(scale));
  }

  emphasise({ selected, matches, subjects, ...pointer }: Emphasis, animate = false): void {
    const { pointed, pointedEdge }: typeof pointer =
      this.scene.edges.length > MAX_EDGES_TO_TRACE_POINTER ? {} : pointer;
    const { links, standIns, nodes, parents } = this.scene;
    const touching = (id: string | undefined): SceneEdge[] => {
      const isOwn = (end: string): boolean => end === id || this.ownerOfFork(end) === id;
      return id === undefined
        ? []
        : links.filter(({ from, to }) => isOwn(from) || to === id || this.forkLeadsTo(to, id));
    };
    const chosen = selected === undefined ? undefined : standIns.get(selected);
    const traced = new Set([...touching(chosen), ...touching(pointed)]);
    const routed = this.routed([...traced]);
    const isExtra = pointedEdge && !routed.some(({ edge }) => edge.id === pointedEdge.edge.id);
    this.traces.draw(isExtra ? [...routed, pointedEdge] : routed, animate);

    const found = [...(matches ?? [])].flatMap((id) => standIns.get(id) ?? []);
    const ends = [...traced].flatMap(({ from, to }) => [from, to]);
    this.mark('selected', chosen === undefined ? [] : [chosen]);
    this.mark('subject', subjects);
    this.mark(
      'outermost',
      [...new Set(parents.values())].filter((id) => !parents.has(id)),
    );
    this.mark('match', found);
    this.mark('near', matches ? [] : ends);
    const isMuted = matches !== undefined || (chosen !== undefined && nodes.has(chosen) && !subjects.includes(chosen));
    this.element.classList.toggle('muted', isMuted);
  }

  private ownerOfFork(id: string): string | undefined {
    const node = this.scene.nodes.get(id);
    return node?.kind === 'ambiguous' ? node.owner : undefined;
  }

  /** A candidate is needed by the bean behind the fork, so its trace goes on to there. */
  private forkLeadsTo(id: string, candidate: string): boolean {
    return this.ownerOfFork(id) !== undefined && this.layout.routes.has(`${id}\n${candidate}`);
  }

  /** Faults come last, to lie on top. */
  private routed(edges: readonly SceneEdge[]): DrawnEdge[] {
    const { boxes, routes } = this.layout;
    const isFaulty = ({ wires }: SceneEdge): number => Number(wires.some(({ fault }) => fault));
    return edges
      .toSorted((a, b) => isFaulty(a) - isFaulty(b))
      .flatMap((edge) => {
        const from = boxes.get(edge.from);
        const to = boxes.get(edge.to);
        return from && to ? [{ edge, route: routes.get(edge.id) ?? directRoute(from, to) }] : [];
      });
  }

  private mark(className: string, ids: readonly string[]): void {
    const elements = new Set<Element>(ids.flatMap((id) => this.elementOf(id) ?? []));
    for (const element of this.marked.get(className) ?? [])
      if (!elements.has(element)) element.classList.remove(className);
    for (const element of elements) element.classList.toggle(className, true);
    this.marked.set(className, [...elements]);
  }
}

function captionShapes({ x, y, width }: Box): SVGElement[] {
  const rule = y + ASIDE_CAPTION - 10;
  return [svg('text', { x, y: rule - 8 }, 'Unconnected'), svg('path', { d: `M${x} ${rule}h${width}` })];
}
