import { best, centre, type Box, type Point } from '../layout/geometry';
import { FRAME_HEADER } from '../layout/types';
import { focusedOn } from '../state/view-state';
import type { Actions } from '../view';
import type { Camera } from './camera';
import type { Diagram } from './diagram';
import { nodeIdAt } from './pointer';

const ARROWS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const PAN_STEP = 80;

/** The graph is one tab stop, and the arrow keys move within it. */
export class NodeKeys {
  private current?: string;
  private tabStop?: SVGGElement;

  constructor(
    viewport: HTMLElement,
    private readonly diagram: Diagram,
    private readonly camera: Camera,
    private readonly actions: Actions,
  ) {
    viewport.addEventListener('focusin', ({ target }) => this.arrive(target));
    viewport.addEventListener('keydown', (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.press(event)) event.preventDefault();
    });
  }

  /** After a new drawing, in which the node that had the keyboard may be gone or be another element. */
  refresh(hadFocus: boolean, selected: string | undefined): void {
    this.moveTabStop(this.firstDrawn(this.current, selected));
    if (hadFocus) this.tabStop?.focus({ preventScroll: true });
  }

  focus(id: string | undefined): void {
    this.moveTabStop(this.firstDrawn(id, this.current));
    this.tabStop?.focus({ preventScroll: true });
  }

  private firstDrawn(...wanted: (string | undefined)[]): string | undefined {
    const { boxes } = this.diagram.layout;
    return wanted.find((id) => id !== undefined && boxes.has(id)) ?? best(boxes, ([, { x, y }]) => -x - y)?.[0];
  }

  private moveTabStop(id: string | undefined): void {
    this.current = id;
    this.tabStop?.setAttribute('tabindex', '-1');
    this.tabStop = this.diagram.elementOf(id ?? '');
    this.tabStop?.setAttribute('tabindex', '0');
  }

  private arrive(target: EventTarget | null): void {
    this.moveTabStop(nodeIdAt(target) ?? this.current);
  }

  private press({ key, shiftKey }: KeyboardEvent): boolean {
    const node = this.diagram.scene.nodes.get(this.current ?? '');
    const arrow = ARROWS[key];
    if (!node) return false;
    if (arrow && shiftKey) this.camera.panBy({ x: -arrow.x * PAN_STEP, y: -arrow.y * PAN_STEP });
    else if (arrow) this.step(node.id, arrow);
    else if (key === 'Enter' || key === ' ') this.actions.activate(node.id, { openSource: key === 'Enter' });
    else if (key === 'f' && node.kind === 'bean') this.actions.change((state) => focusedOn(state, node.id));
    else if (key === 'p' && node.kind === 'bean') this.actions.change((state) => ({ ...state, pathFrom: node.id }));
    else return false;
    return true;
  }

  /** To the nearest node in that direction. Sideways, one that is joined to this one comes first. */
  private step(from: string, direction: Point): void {
    const { scene, layout } = this.diagram;
    const start = layout.boxes.get(from);
    if (!start) return;
    const origin = centre(this.handle(from, start));
    const joined = new Set(
      scene.links.flatMap((link) => (link.from === from ? link.to : link.to === from ? link.from : [])),
    );
    const next = best(layout.boxes, ([id, box]) => {
      const { x, y } = centre(this.handle(id, box));
      const ahead = (x - origin.x) * direction.x + (y - origin.y) * direction.y;
      const aside = Math.abs((x - origin.x) * direction.y) + Math.abs((y - origin.y) * direction.x);
      if (ahead < 2) return -Infinity;
      return -(ahead + aside * 3) * (direction.x !== 0 && joined.has(id) ? 0.01 : 1);
    });
    if (!next) return;
    this.focus(next[0]);
    this.camera.reveal(this.handle(...next), true);
  }

  /** An open group is where its header is. */
  private handle(id: string, box: Box): Box {
    const node = this.diagram.scene.nodes.get(id);
    return node?.kind === 'group' && node.open
      ? { ...box, width: Math.min(box.width, 200), height: FRAME_HEADER }
      : box;
  }
}
