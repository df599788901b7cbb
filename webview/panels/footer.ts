import { count, LOOK_NAMES, lookOf, LOOKS } from '../state/wording';
import type { Actions, Panel, View } from '../view';
import { button, html, icon } from './dom';

/** What is shown, the kinds in it, and the zoom buttons. Screen readers hear each change from here. */
export class Footer implements Panel {
  readonly element: HTMLElement;
  private readonly status = html('span', { class: 'label', role: 'status' });
  private readonly kinds = html('span', { class: 'kinds', 'aria-hidden': 'true' });
  private readonly legend: HTMLElement;
  private shown?: View['scene'];

  constructor(actions: Actions, zoomButtons: readonly HTMLElement[]) {
    this.legend = button(
      { class: 'quiet' },
      () => actions.change((state) => ({ ...state, legendOpen: !state.legendOpen })),
      'Legend',
    );
    this.element = html('footer', { class: 'footer' }, this.legend, this.kinds, this.status, ...zoomButtons);
  }

  render({ scene, state }: View): void {
    this.legend.setAttribute('aria-expanded', String(state.legendOpen));
    if (scene === this.shown) return;
    this.shown = scene;
    const injections = new Set(scene.links.flatMap(({ wires }) => wires.map(({ need }) => need)));
    const groups = [...scene.nodes.values()].filter(({ kind }) => kind === 'group').length;
    const size = groups > 0 ? ` in ${count(groups, 'group')}` : ` · ${count(injections.size, 'injection')}`;
    const caveat = scene.thinned ? ' · main links only: point at a node for all of its own' : '';
    this.status.textContent = this.status.title = count(scene.beans.length, 'bean') + size + caveat;

    const present = new Set(scene.beans.map(({ wired }) => lookOf(wired.bean)));
    this.kinds.replaceChildren(
      ...LOOKS.filter((look) => present.has(look)).map((look) =>
        html('span', { class: look }, icon(look), LOOK_NAMES[look]),
      ),
    );
  }
}
