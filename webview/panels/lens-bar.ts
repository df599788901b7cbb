import type { Direction } from '../../src/export/wiring';
import type { Difference } from '../state/difference';
import { shortestPaths } from '../state/paths';
import { WHOLE_CONTEXT, type FocusLens, type ViewState } from '../state/view-state';
import { count } from '../state/wording';
import type { Actions, Panel, View } from '../view';
import { button, html, icon, iconButton, refill, type Content } from './dom';

const DEPTHS = [
  ['1', 1],
  ['2', 2],
  ['3', 3],
  ['All', undefined],
] as const;
const DIRECTIONS: readonly (readonly [string, Direction])[] = [
  ['Needed by', 'neededBy'],
  ['Both', 'both'],
  ['Needs', 'needs'],
];

/** Says why the graph is not simply the whole context, and leads back to it. */
export class LensBar implements Panel {
  readonly element = html('div', { class: 'lens-bars' });

  constructor(private readonly actions: Actions) {}

  render(view: View): void {
    refill(this.element, this.lensRow(view), view.difference && this.differenceRow(view, view.difference));
  }

  private lensRow(view: View): Content {
    const { graph, state, scene } = view;
    const { lens, pathFrom } = state;
    const name = (id: string): HTMLElement => html('strong', {}, graph.bean(id)?.bean.name ?? 'a bean that is gone');
    const back = iconButton('close', 'Show the whole graph', () => this.set({ lens: WHOLE_CONTEXT }));

    if (pathFrom !== undefined) {
      const cancel = iconButton('close', 'Cancel the path', () => this.set({ pathFrom: undefined }));
      return row(
        'Path',
        [icon('path'), sentence('Path from ', name(pathFrom), ': click the other end, or search for it')],
        cancel,
      );
    }
    if (lens.kind === 'focus')
      return row('Focus', [icon('focus'), sentence(name(lens.bean)), ...this.reachControls(lens)], back);
    if (lens.kind === 'unused') {
      return row(
        'Unused beans',
        [
          icon('filter'),
          sentence(
            html('strong', {}, count(scene.beans.length, 'unused bean')),
            ': nothing is known to inject or call them',
          ),
        ],
        back,
      );
    }
    if (lens.kind !== 'path') return undefined;
    const [from, to] = [graph.bean(lens.from), graph.bean(lens.to)];
    const path = from && to && shortestPaths(from, to);
    if (!path)
      return row(
        'Path',
        [icon('path'), sentence('Neither of ', name(lens.from), ' and ', name(lens.to), ' needs the other')],
        back,
      );
    const [start, end] = path.get(from) === 0 ? [lens.from, lens.to] : [lens.to, lens.from];
    const steps = Math.max(path.get(from) ?? 0, path.get(to) ?? 0);
    return row(
      'Path',
      [icon('path'), sentence(name(start), ' needs ', name(end), steps === 1 ? ' directly' : ` in ${steps} steps`)],
      back,
    );
  }

  private reachControls(lens: FocusLens): HTMLElement[] {
    return [
      segments('Direction', DIRECTIONS, lens.direction, (direction) => this.set({ lens: { ...lens, direction } })),
      html(
        'span',
        { class: 'field' },
        html('span', { class: 'note' }, 'Depth'),
        segments('Depth', DEPTHS, lens.depth, (depth) => this.set({ lens: { ...lens, depth } })),
      ),
    ];
  }

  private differenceRow({ graph, state }: View, { before, changes }: Difference): HTMLElement {
    const profiles = (names: readonly string[]): HTMLElement => html('strong', {}, names.join(', ') || 'no profile');
    const tallies = (
      [
        ['added', '+'],
        ['removed', '−'],
        ['rewired', '~'],
      ] as const
    ).map(([change, sign]) => {
      const total = [...changes.values()].filter((each) => each === change).length;
      return total > 0 && html('span', { class: `change ${change}` }, `${sign}${total} ${change}`);
    });
    const toggle = button(
      { class: 'outlined', 'aria-pressed': String(state.showDifference) },
      () => this.set({ showDifference: !state.showDifference }),
      'Show difference',
    );
    return row(
      'Profile difference',
      [
        icon('profile'),
        sentence(profiles(before.context.profiles), ' → ', profiles(graph.context.profiles)),
        ...(changes.size > 0 ? [...tallies, toggle] : ['No bean changes']),
      ],
      iconButton('close', 'Dismiss the difference', () => this.actions.forgetDifference()),
    );
  }

  private set(patch: Partial<ViewState>): void {
    this.actions.change((state) => ({ ...state, ...patch }));
  }
}

function row(label: string, content: readonly Content[], close: HTMLElement): HTMLElement {
  return html('section', { class: 'lens-bar', 'aria-label': label }, html('div', {}, ...content), close);
}

function sentence(...content: Content[]): HTMLElement {
  return html('span', { class: 'sentence' }, ...content);
}

function segments<T>(
  label: string,
  choices: readonly (readonly [string, T])[],
  current: T,
  choose: (value: T) => void,
): HTMLElement {
  const buttons = choices.map(([text, value]) =>
    button({ 'aria-pressed': String(value === current) }, () => choose(value), text),
  );
  return html('div', { class: 'segments', role: 'group', 'aria-label': label }, ...buttons);
}
