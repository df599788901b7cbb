import type { ShownProblem } from '../state/bean-graph';
import type { Actions, Panel, View } from '../view';
import { button, html, icon, iconButton, refill, withCode } from './dom';
import { fileAndLine } from './source-link';

const MAX_LISTED = 200;
/** In a narrower view the list would hide too much of the graph to open unasked. */
const ROOM_FOR_LIST = matchMedia('(min-width: 1100px)');

export function isProblemListOpen({ graph, state }: View): boolean {
  return state.problemsOpen ?? (graph.problems[0]?.severity === 'error' && ROOM_FOR_LIST.matches);
}

/** The context's errors and warnings. Each leads to its bean. */
export class Problems implements Panel {
  private readonly list = html('ul', { class: 'scroller' });
  readonly element: HTMLElement;
  private shown?: View;
  private opensSource = true;

  constructor(private readonly actions: Actions) {
    const close = iconButton('close', 'Close the problems', () =>
      actions.change((state) => ({ ...state, problemsOpen: false })),
    );
    ROOM_FOR_LIST.addEventListener('change', () => actions.change((state) => state));
    const header = html('header', {}, html('h2', {}, 'Problems'), close);
    this.element = html(
      'section',
      { class: 'card problems', 'aria-label': 'Problems', hidden: true },
      header,
      this.list,
    );
  }

  render(view: View): void {
    this.element.hidden = !isProblemListOpen(view);
    this.opensSource = view.state.openOnClick;
    if (this.element.hidden || (this.shown?.graph === view.graph && this.shown.state.selected === view.state.selected))
      return;
    this.shown = view;
    const { problems } = view.graph;
    const unlisted = problems.length - MAX_LISTED;
    refill(
      this.list,
      ...problems.slice(0, MAX_LISTED).map((problem) => html('li', {}, this.row(view, problem))),
      unlisted > 0 && html('li', { class: 'remark' }, `And ${unlisted} more.`),
      problems.length === 0 && html('li', { class: 'remark' }, 'No errors or warnings in this context.'),
    );
  }

  private row({ graph, state }: View, problem: ShownProblem): HTMLElement {
    const wired = graph.beanAtFault(problem);
    const id = wired && graph.idOf(wired);
    const jump = (): void => {
      if (id !== undefined) this.actions.goTo(id);
      if (id === undefined || this.opensSource) this.actions.open(problem.location);
    };
    return button(
      { class: 'problem', 'aria-current': String(id !== undefined && id === state.selected) },
      jump,
      icon(problem.severity),
      html(
        'span',
        {},
        html('span', { class: 'message' }, ...withCode(problem.message)),
        html('small', {}, `${problem.severity} · ${problem.code} · ${fileAndLine(problem.location)}`),
      ),
    );
  }
}
