import { bucket } from '../state/bucket';
import { allGroupIds } from '../state/build-scene';
import { inContext, WHOLE_CONTEXT, type Grouping, type ViewState } from '../state/view-state';
import { count, shortName } from '../state/wording';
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
  ['none', 'Never'],
];

export class Toolbar implements Panel {
  readonly element: HTMLElement;
  private readonly contexts = new Menu('Context', 'graph', 'contexts');
  private readonly profiles = new Menu('Profiles', 'profile', 'profiles');
  private readonly filters = new Menu('View', 'filter', 'compact');
  private readonly problems = html('div');

  constructor(
    private readonly actions: Actions,
    search: HTMLElement,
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
    const { contexts, profiles, filters, problems } = this;
    this.element = html(
      'header',
      { class: 'toolbar' },
      contexts.element,
      profiles.element,
      search,
      problems,
      filters.element,
      exports.element,
    );
  }

  render(view: View): void {
    this.renderContexts(view);
    this.renderProfiles(view);
    this.filters.fill(...this.filterEntries(view));
    refill(this.problems, this.problemsButton(view));
  }

  private renderContexts({ graph: { data, context: current } }: View): void {
    const { contexts: menu } = this;
    menu.label.textContent = shortName(current.name);
    menu.button.setAttribute('aria-label', `Context: ${current.name}`);
    menu.button.title = current.name;
    const namesakes = bucket(data.contexts, ({ name }) => shortName(name));
    const entries = [...bucket(data.contexts, ({ kind }) => kind)].flatMap(([kind, contexts]) => [
      heading(kind === 'test' ? 'Tests' : 'Applications'),
      ...contexts.map(({ name, parent, beans }) => {
        const label = namesakes.get(shortName(name))?.length === 1 ? shortName(name) : name;
        const own = beans.filter(({ origin, state }) => origin === 'workspace' && state !== 'inactive');
        const entry = menu.command(
          () => this.actions.change((state) => inContext(state, name)),
          icon('check'),
          html('span', { class: 'label' }, label, parent && html('small', {}, `child of ${shortName(parent)}`)),
          html('span', { class: 'note' }, count(own.length, 'bean')),
        );
        entry.title = name;
        entry.setAttribute('aria-current', String(name === current.name));
        return entry;
      }),
    ]);
    menu.fill(...entries);
  }

  private renderProfiles({ graph: { data, context }, inEditor }: View): void {
    const { profiles: menu, actions } = this;
    const active = data.chosenProfiles ?? context.profiles;
    const all = [...new Set([...data.profiles, ...active])];
    menu.element.hidden = all.length === 0;
    menu.label.textContent = active.join(', ') || 'no profile';
    menu.button.setAttribute('aria-label', `Profiles: ${menu.label.textContent}`);
    if (!inEditor) {
      return menu.fill(
        html(
          'p',
          {},
          'This page shows the profiles that it was made with. For others, export it again with ',
          html('code', {}, '--profile'),
          '.',
        ),
      );
    }
    const toggled = (profile: string): string[] =>
      active.includes(profile)
        ? active.filter((each) => each !== profile)
        : [...active.filter((each) => each !== 'default'), profile];
    const choose = (profiles: readonly string[]): void =>
      actions.chooseProfiles(profiles.length > 0 ? profiles : ['default']);
    menu.fill(
      ...all.map((profile) =>
        html(
          'div',
          { class: 'with-extra' },
          option('checkbox', profile, active.includes(profile), () => choose(toggled(profile))),
          button({ class: 'extra', 'aria-label': `Only ${profile}` }, () => choose([profile]), 'only'),
        ),
      ),
      data.chosenProfiles && html('hr'),
      data.chosenProfiles &&
        menu.command(() => actions.chooseProfiles(undefined), 'Use the application’s own settings'),
    );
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
      hasGroups && this.filters.command(() => this.actions.expand(allGroupIds(scene, state)), 'Expand all groups'),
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
