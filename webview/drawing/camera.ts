import { select, type Selection } from 'd3-selection';
import 'd3-transition';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import { centre, clamp, distance, type Box, type Point } from '../layout/geometry';
import { DISTANCE } from './diagram';
import { mayAnimate, MOTION_MS } from './motion';

const SCALE = { least: 0.02, most: 3, mostWhenFitting: 1, readable: 0.85 };
/** While zooming, the last drawing is stretched until it is off by this factor. */
const REDRAW_FACTOR = 1.6;
const MARGIN = 28;
const LONGEST_GESTURE_MS = 3_600_000;
/** How far the mouse may slip during a click. */
const CLICK_SLACK = 4;

export interface Pose extends Point {
  readonly k: number;
  readonly isFitted?: boolean;
}

interface CameraParts {
  /** Takes the gestures. */
  readonly viewport: HTMLElement;
  /** Moved by the compositor, so that panning repaints nothing. */
  readonly sheet: HTMLElement;
  /** Scales the drawing for real, so that it is sharp. */
  readonly drawAt: (scale: number) => void;
  /** The part of the viewport that no panel covers. */
  readonly freeArea: () => Box;
  readonly onMove: () => void;
  readonly onRest: () => void;
}

export class Camera {
  transform = zoomIdentity;
  /** It shows the whole graph, and the user has not moved it since. */
  isFitted = false;
  private atStart = zoomIdentity;
  private drawnScale = 1;
  private readonly position: KeyframeEffect;
  private readonly sliding: Animation;
  private readonly target: Selection<HTMLElement, unknown, null, undefined>;
  private readonly behaviour = zoom<HTMLElement, unknown>()
    .scaleExtent([SCALE.least, SCALE.most])
    .clickDistance(CLICK_SLACK);

  constructor(private readonly parts: CameraParts) {
    this.position = new KeyframeEffect(parts.sheet, null, { duration: LONGEST_GESTURE_MS });
    this.sliding = new Animation(this.position);
    this.behaviour
      .on('start', () => (this.atStart = this.transform))
      .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
        if (sourceEvent) this.isFitted = false;
        const isDrag = sourceEvent?.type === 'mousemove' && distance(transform, this.atStart) > CLICK_SLACK;
        if (isDrag) parts.viewport.classList.toggle('dragging', true);
        this.transform = transform;
        if (Math.abs(Math.log(transform.k / this.drawnScale)) > Math.log(REDRAW_FACTOR)) this.redraw();
        this.slide();
        parts.onMove();
      })
      .on('end', () => {
        parts.viewport.classList.remove('dragging');
        this.redraw();
        this.rest();
        parts.onRest();
      });
    this.target = select(parts.viewport).call(this.behaviour).on('dblclick.zoom', null);
  }

  /** The point of the graph in the middle of the free area. */
  get middle(): Point {
    const { x, y } = centre(this.parts.freeArea());
    return { x: this.transform.invertX(x), y: this.transform.invertY(y) };
  }

  moveTo({ x, y, k, isFitted = false }: Pose, animate: boolean): void {
    const transform = zoomIdentity.translate(x, y).scale(k);
    this.isFitted = isFitted;
    if (animate && mayAnimate()) this.target.transition().duration(MOTION_MS).call(this.behaviour.transform, transform);
    else this.target.interrupt().call(this.behaviour.transform, transform);
  }

  fit(box: Box, animate: boolean): void {
    this.centreAt(box, Math.min(this.scaleToFit(box), SCALE.mostWhenFitting), animate, true);
  }

  /** Shows all of a box, close enough to read it if that fits. */
  closeInOn(box: Box, animate: boolean): void {
    const k = Math.min(SCALE.readable, this.scaleToFit(box));
    if (this.transform.k >= Math.min(k, DISTANCE.away)) this.reveal(box, animate);
    else this.centreAt(box, k, animate);
  }

  /** Moves, and zooms out, no more than it takes to show all of a box. */
  reveal(box: Box, animate: boolean): void {
    if (this.shows(box)) return;
    if (this.scaleToFit(box) < this.transform.k) return this.centreAt(box, this.scaleToFit(box), animate);
    const { x, y, k } = this.transform;
    const area = this.parts.freeArea();
    this.moveTo(
      {
        x: clamp(x, area.x + MARGIN - box.x * k, area.x + area.width - MARGIN - (box.x + box.width) * k),
        y: clamp(y, area.y + MARGIN - box.y * k, area.y + area.height - MARGIN - (box.y + box.height) * k),
        k,
      },
      animate,
    );
  }

  shows(box: Box): boolean {
    const area = this.parts.freeArea();
    const [left, top] = this.transform.apply([box.x, box.y]);
    const [right, bottom] = this.transform.apply([box.x + box.width, box.y + box.height]);
    return left >= area.x && top >= area.y && right <= area.x + area.width && bottom <= area.y + area.height;
  }

  zoomBy(factor: number): void {
    const k = clamp(this.transform.k * factor, SCALE.least, SCALE.most);
    this.centreAt({ ...this.middle, width: 0, height: 0 }, k, false);
  }

  panBy({ x, y }: Point): void {
    this.moveTo({ x: this.transform.x + x, y: this.transform.y + y, k: this.transform.k }, false);
  }

  private scaleToFit({ width, height }: Box): number {
    const area = this.parts.freeArea();
    return clamp(
      Math.min((area.width - 2 * MARGIN) / width, (area.height - 2 * MARGIN) / height),
      SCALE.least,
      SCALE.most,
    );
  }

  private centreAt(box: Box, k: number, animate: boolean, isFitted = false): void {
    const from = centre(box);
    const to = centre(this.parts.freeArea());
    this.moveTo({ x: to.x - from.x * k, y: to.y - from.y * k, k, isFitted }, animate);
  }

  private redraw(): void {
    const { k } = this.transform;
    if (k === this.drawnScale) return;
    this.drawnScale = k;
    this.parts.drawAt(k);
  }

  /** Chromium sorts every shape into layers again when a style moves the sheet, but not when an animation does. */
  private slide(): void {
    const transform = this.sheetTransform();
    this.position.setKeyframes([{ transform }, { transform }]);
    if (this.sliding.playState !== 'running') this.sliding.play();
  }

  private rest(): void {
    this.sliding.cancel();
    this.parts.sheet.style.transform = this.sheetTransform();
  }

  /** Whole pixels keep text sharp. */
  private sheetTransform(): string {
    const { x, y, k } = this.transform;
    return `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${k / this.drawnScale})`;
  }
}
