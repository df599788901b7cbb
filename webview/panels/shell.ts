import type { Canvas } from '../drawing/canvas';
import type { Box } from '../layout/geometry';
import { steppedBack } from '../state/view-state';
import type { Actions, Panel, View } from '../view';
import { ContextPicker } from './context-picker';
import { Details } from './details';
import { html, iconButton } from './dom';
import { EmptyState } from './empty-state';
import { Footer } from './footer';
import { Legend } from './legend';
import { LensBar } from './lens-bar';
import { Problems } from './problems';
import { ProfilePicker } from './profile-picker';
import { SearchBox } from './search-box';
import { Toolbar } from './toolbar';

const ZOOM_STEP = 1.3;
const NOTICE_MS = 5000;

/** Arranges the panels around the canvas, and handles the keys that work anywhere. */
export class Shell {
  readonly element: HTMLElement;
  private readonly search: SearchBox;
  private readonly empty: EmptyState;
  private readonly sidebar: HTMLElement;
  private readonly panels: readonly Panel[];
  private readonly notice = html('div', { class: 'notice', role: 'alert' });
  private noticeTimer?: number;

  constructor(
    private readonly actions: Actions,
    private readonly canvas: Canvas,
  ) {
    this.search = new SearchBox(actions, () => canvas.takeFocus());
    this.empty = new EmptyState(actions);
    const pickers = [new ContextPicker(actions), new ProfilePicker(actions), this.search];
    const toolbar = new Toolbar(
      actions,
      pickers.map(({ element }) => element),
    );
    const lensBar = new LensBar(actions);
    const problems = new Problems(actions);
    const details = new Details(actions);
    const legend = new Legend();
    const footer = new Footer(actions, [
      iconButton('minus', 'Zoom out', () => canvas.camera.zoomBy(1 / ZOOM_STEP)),
      iconButton('plus', 'Zoom in', () => canvas.camera.zoomBy(ZOOM_STEP)),
      iconButton('fit', 'Fit the graph', () => canvas.fit()),
    ]);
    this.panels = [toolbar, ...pickers, lensBar, problems, details, legend, footer, this.empty];
    this.sidebar = html('aside', { class: 'sidebar' }, problems.element, details.element);
    const stage = html('main', {}, canvas.element, this.empty.element, legend.element, this.sidebar, this.notice);
    this.element = html('div', { class: 'app blank' }, toolbar.element, lensBar.element, stage, footer.element);
    canvas.freeArea = () => this.freeArea();
    document.addEventListener('keydown', (event) => {
      if (this.press(event)) event.preventDefault();
    });
  }

  render(view: View): void {
    const focused = document.activeElement;
    this.element.classList.remove('blank', 'waiting');
    for (const panel of this.panels) panel.render(view);
    // A panel that closes must not take the keyboard with it.
    const isLost = document.activeElement === document.body || document.activeElement?.closest('[hidden]');
    if (focused !== document.body && isLost) this.canvas.takeFocus();
  }

  /** Until the next `render`. */
  showWaiting(): void {
    this.element.classList.add('waiting');
  }

  showEmpty(): void {
    this.element.classList.add('blank');
    this.empty.showNoContexts();
  }

  notify(message: string): void {
    this.notice.textContent = message;
    clearTimeout(this.noticeTimer);
    this.noticeTimer = setTimeout(() => (this.notice.textContent = ''), NOTICE_MS);
  }

  /** The sidebar floats over the right of a wide view, and over the bottom of a narrow one. */
  private freeArea(): Box {
    const { width, height, left, top } = this.canvas.element.getBoundingClientRect();
    const cover = this.sidebar.getBoundingClientRect();
    if (cover.height === 0) return { x: 0, y: 0, width, height };
    const isSheet = cover.width > width * 0.8;
    return { x: 0, y: 0, width: isSheet ? width : cover.left - left, height: isSheet ? cover.top - top : height };
  }

  private press({ key, ctrlKey, metaKey, altKey, shiftKey, target, defaultPrevented }: KeyboardEvent): boolean {
    const isCommand = ctrlKey || metaKey;
    const isFind = isCommand && key === 'f' && !shiftKey && !altKey;
    const isTaken = target instanceof Element && target.matches('input[type=text], select');
    if (!isFind && (isCommand || altKey || isTaken || defaultPrevented || document.querySelector(':popover-open')))
      return false;

    if (isFind || key === '/') this.search.focus();
    else if (key === 'Escape') this.actions.change(steppedBack);
    else if (key === '+' || key === '=') this.canvas.camera.zoomBy(ZOOM_STEP);
    else if (key === '-') this.canvas.camera.zoomBy(1 / ZOOM_STEP);
    else if (key === '0') this.canvas.fit();
    else if (key === '?') this.actions.change((state) => ({ ...state, legendOpen: !state.legendOpen }));
    else return false;
    return true;
  }
}
