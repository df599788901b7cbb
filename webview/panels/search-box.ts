import type { WiredBean } from '../../src/export/wiring';
import { search } from '../state/search';
import { beanLines, count, lookOf, marksOf } from '../state/wording';
import type { Actions, Panel, View } from '../view';
import { html, icon, type Content } from './dom';

const MAX_RESULTS = 30;

/** A combobox that finds any bean of the context, drawn or not, and marks the matches in the graph as one types. */
export class SearchBox implements Panel {
  readonly element: HTMLElement;
  private readonly input = html('input', {
    type: 'text',
    role: 'combobox',
    'aria-label': 'Find a bean',
    'aria-controls': 'search-results',
    'aria-autocomplete': 'list',
    'aria-expanded': 'false',
    autocomplete: 'off',
    spellcheck: 'false',
  });
  private readonly list = html('ul', { id: 'search-results', role: 'listbox', 'aria-label': 'Matching beans' });
  private readonly summary = html('div', { class: 'summary', role: 'status' });
  private readonly dropdown = html('div', { class: 'results', hidden: true }, this.list, this.summary);
  private view?: View;
  private results: readonly WiredBean[] = [];
  private active = 0;

  constructor(
    private readonly actions: Actions,
    private readonly leave: () => void,
  ) {
    this.element = html(
      'div',
      { class: 'search', role: 'search' },
      icon('search'),
      this.input,
      html('kbd', { 'aria-hidden': 'true' }, '/'),
      this.dropdown,
    );
    this.input.addEventListener('input', () => this.update());
    this.input.addEventListener('blur', () => this.clear());
    this.input.addEventListener('keydown', (event) => {
      if (!event.isComposing && this.press(event.key)) event.preventDefault();
    });
    // The input must keep the keyboard until the click arrives.
    this.dropdown.addEventListener('mousedown', (event) => event.preventDefault());
  }

  focus(): void {
    this.input.focus();
  }

  render(view: View): void {
    const last = this.view;
    this.view = view;
    const { pathFrom } = view.state;
    this.input.placeholder = pathFrom === undefined ? 'Find a bean' : 'Find the other end';
    if (pathFrom !== undefined && last && pathFrom !== last.state.pathFrom) this.focus();
    if (view.graph !== last?.graph && this.input.value !== '') this.update();
  }

  private update(): void {
    const graph = this.view?.graph;
    const query = this.input.value.trim();
    const matches = graph ? search(graph.beans, query) : [];
    this.results = matches.slice(0, MAX_RESULTS);
    this.list.replaceChildren(...this.results.map((wired, index) => this.row(wired, index, query)));
    const total = matches.length === 0 ? 'No bean matches' : count(matches.length, 'bean');
    this.summary.textContent = matches.length > MAX_RESULTS ? `The first ${MAX_RESULTS} of ${total}` : total;
    this.dropdown.hidden = query === '';
    this.input.setAttribute('aria-expanded', String(query !== ''));
    this.highlight(0);
    this.actions.markMatches(graph && query !== '' ? new Set(matches.map((wired) => graph.idOf(wired))) : undefined);
  }

  private row({ bean }: WiredBean, index: number, query: string): HTMLElement {
    const [title, subtitle] = beanLines(bean);
    const row = html(
      'li',
      { id: `search-result-${index}`, role: 'option', class: lookOf(bean) },
      icon(lookOf(bean)),
      html('span', { class: 'label' }, ...marked(title, query)),
      ...marksOf(bean).map((mark) => html('span', { class: 'tag' }, mark)),
      html('span', { class: 'note' }, subtitle),
    );
    row.addEventListener('click', () => this.choose(index));
    return row;
  }

  private highlight(index: number): void {
    this.list.children[this.active]?.removeAttribute('aria-selected');
    this.active = (index + this.results.length) % this.results.length || 0;
    const row = this.list.children[this.active];
    row?.setAttribute('aria-selected', 'true');
    if (index !== 0 || this.list.scrollTop > 0) row?.scrollIntoView({ block: 'nearest' });
    this.input.setAttribute('aria-activedescendant', row?.id ?? '');
  }

  private press(key: string): boolean {
    if (key === 'ArrowDown') this.highlight(this.active + 1);
    else if (key === 'ArrowUp') this.highlight(this.active - 1);
    else if (key === 'Enter') this.choose(this.active);
    else if (key === 'Escape') this.cancel();
    else return false;
    return true;
  }

  private choose(index: number): void {
    const wired = this.results[index];
    if (!wired || !this.view) return;
    this.clear();
    this.actions.goTo(this.view.graph.idOf(wired));
    this.leave();
  }

  private cancel(): void {
    this.clear();
    this.actions.change((state) => ({ ...state, pathFrom: undefined }));
    this.leave();
  }

  private clear(): void {
    if (this.input.value === '') return;
    this.input.value = '';
    this.update();
  }
}

function marked(name: string, query: string): Content[] {
  const start = name.toLowerCase().indexOf(query.toLowerCase());
  const end = start + query.length;
  return start < 0 ? [name] : [name.slice(0, start), html('mark', {}, name.slice(start, end)), name.slice(end)];
}
