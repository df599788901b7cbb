import { allGroupIds } from '../state/build-scene';
import { WHOLE_CONTEXT, type Grouping, type ViewState } from '../state/view-state';
import { count } from '../state/wording';
import { EXPORT_FORMATS, type Actions, type ExportFormat, type Panel, type View } from '../view';
import { button, html, icon, refill, type Content } from './dom';
import { heading, Menu, option } from './menu';
import { isProblemListOpen } from './problems';

const FORMAT_NAMES: Readonly<Record<ExportFormat, readonly [string, string]>> = {
  svg: ['SVG', 'picture'],
  png: ['PNG', 'picture'],
  mermaid: ['Mermaid', 'for Markdown'],
  dot: ['DOT', 'for Graphviz'],
  json: ['JSON', 'for scripts'],
};

const GROUPINGS: readonly (readonly [Grouping, string])[] = [
  ['auto', 'When the graph is large'],
  ['group', 'By package or group'],
  ['module', 'By build module'],
  ['folder', 'By folder'],
  ['none', 'Never'],
];

/** The pickers and the search box that it is given, then the problem count and the View and Export menus. */
export class Toolbar implements Panel {
  readonly element: HTMLElement;
  private readonly filters = new Menu('View', 'filter', 'compact');
  private readonly problems = html('div');

  constructor(
    private readonly actions: Actions,
    leading: readonly HTMLElement[],
  ) {
    const exports = new Menu('Export', 'save', 'compact');
    exports.fill(
      ...EXPORT_FORMATS.map((format) => {
        const [name, note] = FORMAT_NAMES[format];
        return exports.command(
          () => actions.save(format),
          html('span', { class: 'label' }, name),
          html('span', { class: 'note' }, note),
        );
      }),
    );
    const { filters, problems } = this;
    this.element = html('header', { class: 'toolbar' }, ...leading, problems, filters.element, exports.element);
  }

  render(view: View): void {
    this.filters.fill(...this.filterEntries(view));
    refill(this.problems, this.problemsButton(view));
  }

  private filterEntries(view: View): Content[] {
    const { graph, state, scene, inEditor } = view;
    const set = (patch: Partial<ViewState>) => (): void => this.actions.change((current) => ({ ...current, ...patch }));
    const libraries = graph.beans.filter(({ bean }) => bean.origin === 'library' && bean.state !== 'inactive');
    const inactive = graph.beans.filter(
      ({ bean }) => bean.state === 'inactive' && (state.showLibraries || bean.origin === 'workspace'),
    );
    const onlyUnused = state.lens.kind === 'unused';
    const hasGroups = [...scene.nodes.values()].some(({ kind }) => kind === 'group');
    return [
      heading('Show'),
      option(
        'checkbox',
        'All library beans',
        state.showLibraries,
        set({ showLibraries: !state.showLibraries }),
        String(libraries.length),
      ),
      option(
        'checkbox',
        'Inactive beans',
        state.showInactive,
        set({ showInactive: !state.showInactive }),
        String(inactive.length),
      ),
      option(
        'checkbox',
        'Only unused beans',
        onlyUnused,
        set({ lens: onlyUnused ? WHOLE_CONTEXT : { kind: 'unused' } }),
        String(graph.unusedBeans().length),
      ),
      heading('Group beans'),
      ...GROUPINGS.map(([grouping, text]) => option('radio', text, state.grouping === grouping, set({ grouping }))),
      hasGroups && html('hr'),
      hasGroups &&
        this.filters.command(() => this.actions.expand(allGroupIds(graph, scene, state)), 'Expand all groups'),
      hasGroups && this.filters.command(() => this.actions.expand([]), 'Collapse all groups'),
      inEditor && html('hr'),
      inEditor &&
        option('checkbox', 'A click opens the source', state.openOnClick, set({ openOnClick: !state.openOnClick })),
    ];
  }

  private problemsButton(view: View): HTMLElement {
    const { problems } = view.graph;
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    const warnings = problems.length - errors;
    const open = isProblemListOpen(view);
    const label = `Problems: ${count(errors, 'error')}, ${count(warnings, 'warning')}`;
    return button(
      { class: 'quiet tally', 'aria-label': label, title: label, 'aria-expanded': String(open) },
      () => this.actions.change((state) => ({ ...state, problemsOpen: !open })),
      ...(errors > 0 ? [icon('error'), String(errors)] : []),
      ...(warnings > 0 ? [icon('warning'), String(warnings)] : []),
      ...(problems.length === 0 ? [icon('check'), html('span', { class: 'label' }, 'No problems')] : []),
    );
  }
}
