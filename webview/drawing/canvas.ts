import type { Session } from '../host';
import { best, clamp, distance, type Box, type Point } from '../layout/geometry';
import { LayoutClient } from '../layout/layout-client';
import { shifted } from '../layout/shifted';
import type { Layout } from '../layout/types';
import { html } from '../panels/dom';
import { EMPTY_SCENE, type Scene } from '../state/scene';
import { subjectsOf } from '../state/view-state';
import type { Actions, View } from '../view';
import { Camera } from './camera';
import { cardOf, type Card } from './cards';
import { Diagram, EMPTY_LAYOUT, type Emphasis } from './diagram';
import { NodeKeys } from './keyboard';
import { toLayoutGraph } from './layout-graph';
import { MAX_ANIMATED_NODES, mayAnimate } from './motion';
import type { Picture } from './picture';
import { watchPointer } from './pointer';
import { svg } from './svg';

type Placement = Omit<Session, 'state'>;

/** Has scenes laid out and drawn, and decides what the camera does about each. */
export class Canvas {
  readonly element = html('div', { class: 'viewport', 'aria-busy': 'true' });
  readonly camera: Camera;
  /** The part of the viewport that no panel covers. */
  freeArea = (): Box => ({ x: 0, y: 0, width: this.element.clientWidth, height: this.element.clientHeight });

  private readonly diagram = new Diagram();
  private readonly client = new LayoutClient();
  private readonly keys: NodeKeys;
  private view?: View;
  private emphasis: Emphasis = { subjects: [] };
  private positions: ReadonlyMap<string, Point> = new Map();
  private aspect = 1;
  /** What the drawn layout was made from. An edit that leaves this alone moves nothing. */
  private geometry = '';
  /** What is drawn is another picture than before, so the next layout starts afresh and is fitted. */
  private isNewPicture = true;
  private followed?: string;
  private centred?: string;

  constructor(
    actions: Actions,
    private readonly onRest: () => void,
  ) {
    const picture = svg(
      'svg',
      { role: 'group', 'aria-label': 'Dependency graph. Arrow keys move between beans.' },
      this.diagram.element,
    );
    const sheet = html('div', { class: 'sheet-of-graph' }, picture);
    this.element.append(sheet);
    const pointer = watchPointer(this.element, this.diagram, actions, {
      opensSource: () => this.view?.state.openOnClick ?? false,
      onPoint: (pointed) => this.emphasise(pointed),
    });
    this.camera = new Camera({
      viewport: this.element,
      sheet,
      drawAt: (scale) => this.diagram.drawAt(scale),
      freeArea: () => this.freeArea(),
      onMove: pointer.hideTooltip,
      onRest,
    });
    this.keys = new NodeKeys(this.element, this.diagram, this.camera, actions);
    new ResizeObserver(() => this.keepInSight()).observe(this.element);
  }

  render(view: View): void {
    const last = this.view;
    this.view = view;
    const { lens, selected } = view.state;
    this.emphasis = { ...this.emphasis, selected, subjects: subjectsOf(lens) };
    if (last && pictureKey(last) !== pictureKey(view)) this.isNewPicture = true;
    if (view.scene !== last?.scene || (this.isNewPicture && !this.client.busy)) return this.layOut(view.scene);
    if (this.client.busy) return;
    this.emphasise({});
    if (selected !== last.state.selected) this.withBox(selected, (box) => this.camera.reveal(box, true));
    else if (view.state.problemsOpen !== last.state.problemsOpen) this.keepInSight();
    this.onRest();
  }

  clear(): void {
    this.view = undefined;
    this.layOut(EMPTY_SCENE);
  }

  /** The next layout keeps this node where it is, and shows all of it. */
  follow(id: string): void {
    this.followed = id;
  }

  /** The next layout owes nothing to this one, and is fitted. */
  startAfresh(): void {
    this.isNewPicture = true;
  }

  centreOn(id: string): void {
    if (this.client.busy) this.centred = id;
    else this.withBox(id, (box) => this.camera.closeInOn(box, true));
  }

  fit(animate = true): void {
    this.camera.fit(this.diagram.layout.bounds, animate && this.diagram.scene.nodes.size <= MAX_ANIMATED_NODES);
  }

  /** Gives the keyboard to the selected node, or else to the first. */
  takeFocus(): void {
    this.keys.focus(this.emphasis.selected);
  }

  markMatches(matches: ReadonlySet<string> | undefined): void {
    this.emphasise({ matches });
  }

  picture(): Picture {
    return { world: this.diagram.element, bounds: this.diagram.layout.bounds };
  }

  placement(): Placement {
    const { x, y, k } = this.camera.transform;
    return { camera: { x, y, k, isFitted: this.camera.isFitted }, aspect: this.aspect, positions: [...this.positions] };
  }

  restore({ camera, aspect, positions }: Placement): void {
    this.positions = new Map(positions);
    this.aspect = aspect;
    this.isNewPicture = positions.length === 0;
    this.camera.moveTo(camera, false);
  }

  private layOut(scene: Scene): void {
    const cards = new Map([...scene.nodes].map(([id, node]) => [id, cardOf(node)]));
    const graph = toLayoutGraph(scene, cards);
    const geometry = JSON.stringify(graph);
    if (![...scene.nodes.keys()].some((id) => this.positions.has(id))) this.isNewPicture = true;
    if (geometry === this.geometry && !this.isNewPicture && !this.client.busy) {
      return this.draw(scene, cards, this.diagram.layout);
    }
    if (this.isNewPicture) {
      const { width, height } = this.freeArea();
      this.aspect = clamp(width / height || 1, 0.4, 3);
    }
    this.element.setAttribute('aria-busy', 'true');
    const previous = this.isNewPicture ? new Map() : this.positions;
    this.client.request({ graph, aspect: this.aspect, previous }, (layout) => {
      this.geometry = geometry;
      this.draw(scene, cards, this.isNewPicture ? layout : this.anchored(layout));
    });
  }

  /** Shifts a new layout so that the node which the user is looking at stays put, and the camera need not move. */
  private anchored(layout: Layout): Layout {
    const { middle } = this.camera;
    const preferred = [this.followed, this.emphasis.selected].find(
      (id) => id && this.positions.has(id) && layout.boxes.has(id),
    );
    const kept = [...this.positions].filter(([id]) => layout.boxes.has(id));
    const id = preferred ?? best(kept, ([, point]) => -distance(point, middle))?.[0] ?? '';
    const before = this.positions.get(id);
    const after = layout.boxes.get(id);
    return before && after ? shifted(layout, { x: before.x - after.x, y: before.y - after.y }) : layout;
  }

  private draw(scene: Scene, cards: ReadonlyMap<string, Card>, layout: Layout): void {
    const { diagram } = this;
    const sizes = [scene, diagram.scene].map(({ nodes }) => nodes.size);
    const animate = diagram.layout !== EMPTY_LAYOUT && mayAnimate() && Math.max(...sizes) <= MAX_ANIMATED_NODES;
    const hadFocus = this.element.contains(document.activeElement);
    // The camera goes first: it measures the page, which is cheap before the drawing and dear after it.
    this.aim(scene, layout, animate);
    diagram.draw(scene, cards, layout, animate);
    this.emphasis = { ...this.emphasis, pointed: undefined, pointedEdge: undefined };
    diagram.emphasise(this.emphasis, animate);
    this.positions = new Map([...layout.boxes].map(([id, { x, y }]) => [id, { x, y }]));
    this.keys.refresh(hadFocus, this.emphasis.selected);
    this.element.setAttribute('aria-busy', 'false');
    this.onRest();
  }

  /** A group that has just been opened is what the user wants to read; one that was closed gives way to the whole. */
  private aim({ nodes }: Scene, { boxes, bounds }: Layout, animate: boolean): void {
    const { camera, isNewPicture } = this;
    const centred = boxes.get(this.centred ?? '');
    const followed = boxes.get(this.followed ?? '');
    const group = nodes.get(this.followed ?? '');
    const wasOpened = group?.kind === 'group' && group.open;
    this.isNewPicture = false;
    this.followed = this.centred = undefined;

    if (centred) camera.closeInOn(centred, animate);
    else if (followed && wasOpened) camera.closeInOn(followed, animate);
    else if (isNewPicture || followed || (camera.isFitted && !camera.shows(bounds))) camera.fit(bounds, animate);
  }

  private keepInSight(): void {
    if (this.client.busy || this.diagram.layout === EMPTY_LAYOUT) return;
    if (this.camera.isFitted) this.fit(false);
    else this.withBox(this.emphasis.selected, (box) => this.camera.reveal(box, false));
  }

  private emphasise(change: Partial<Emphasis>): void {
    this.emphasis = { ...this.emphasis, ...change };
    this.diagram.emphasise(this.emphasis);
  }

  private withBox(id: string | undefined, use: (box: Box) => void): void {
    const box = id === undefined ? undefined : this.diagram.layout.boxes.get(id);
    if (box) use(box);
  }
}

/** Equal for two views of which the second is an edit of the first rather than something else to look at. */
function pictureKey({ graph, state }: View): string {
  return JSON.stringify([graph.context.name, state.lens, state.grouping, state.showLibraries]);
}
