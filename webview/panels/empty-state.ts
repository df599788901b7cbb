import { WHOLE_CONTEXT } from '../state/view-state';
import type { Actions, Panel, View } from '../view';
import { button, html, icon, refill, type Content } from './dom';

/** Says why nothing is drawn, and what to do about it. */
export class EmptyState implements Panel {
  readonly element = html('div', { class: 'empty', role: 'status' });

  constructor(private readonly actions: Actions) {
    this.show('Reading the workspace…', 'The graph appears as soon as the beans are known.');
  }

  showNoContexts(): void {
    this.show(
      'No application found',
      'Open the folder that holds your application’s main class, root module or container configuration. The graph appears here as soon as there is one.',
    );
  }

  render({ scene, state, graph }: View): void {
    if (scene.nodes.size > 0) {
      this.element.hidden = true;
    } else if (state.lens.kind === 'unused') {
      const back = (): void => this.actions.change((current) => ({ ...current, lens: WHOLE_CONTEXT }));
      this.show(
        'No unused beans',
        'Every bean is injected somewhere, or called by the container.',
        button({ class: 'outlined' }, back, 'Show the whole graph'),
      );
    } else {
      const showAll = (): void =>
        this.actions.change((current) => ({ ...current, showLibraries: true, showInactive: true }));
      const offer = graph.beans.length > 0 && button({ class: 'outlined' }, showAll, 'Show library and inactive beans');
      this.show('No beans of your own here', 'Declare a bean, or pick another context or profile.', offer);
    }
  }

  private show(title: string, advice: string, offer?: Content): void {
    this.element.hidden = false;
    refill(this.element, icon('graph'), html('h2', {}, title), html('p', {}, advice), offer);
  }
}
