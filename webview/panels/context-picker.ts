import type { ContextStub } from '../../src/model/graph';
import { bucket } from '../state/bucket';
import { inContext } from '../state/view-state';
import { shortName } from '../state/wording';
import type { Actions, Panel, View } from '../view';
import { html, icon } from './dom';
import { heading, Menu } from './menu';
import { onNewGraph } from './new-graph';

const SECTIONS = [
  ['application', 'Applications'],
  ['test', 'Tests'],
] as const;

export class ContextPicker implements Panel {
  private readonly menu = new Menu('Context', 'graph', 'contexts');
  readonly element = this.menu.element;
  readonly render = onNewGraph((view) => this.show(view));

  constructor(private readonly actions: Actions) {}

  private show({ graph, inEditor }: View): void {
    const { menu } = this;
    const { contexts, omitted = [] } = graph.data;
    const current = graph.context.name;
    menu.label.textContent = shortName(current);
    menu.button.setAttribute('aria-label', `Context: ${current}`);
    menu.button.title = current;

    const offered = [...contexts, ...(inEditor ? omitted : [])];
    const namesakes = bucket(offered, ({ name }) => shortName(name));
    const labelled = offered
      .map((context) => ({
        context,
        label: namesakes.get(shortName(context.name))?.length === 1 ? shortName(context.name) : context.name,
      }))
      .sort((a, b) => a.label.localeCompare(b.label));
    const sections = SECTIONS.flatMap(([kind, title]) => {
      const entries = labelled
        .filter(({ context }) => context.kind === kind)
        .map(({ context, label }) => this.entry(context, label, context.name === current));
      return entries.length > 0 ? [heading(title), ...entries] : [];
    });
    const hasMore = !inEditor && omitted.length > 0;
    menu.fill(
      ...sections,
      hasMore && html('p', {}, 'For a test’s context, export the page again with ', html('code', {}, '--context'), '.'),
    );
  }

  private entry({ name, parent }: ContextStub, label: string, isCurrent: boolean): HTMLElement {
    const entry = this.menu.command(
      () => this.actions.change((state) => inContext(state, name)),
      icon('check'),
      html('span', { class: 'label' }, label, parent && html('small', {}, `child of ${shortName(parent)}`)),
    );
    entry.title = name;
    entry.setAttribute('aria-current', String(isCurrent));
    return entry;
  }
}
