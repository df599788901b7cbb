import type { Direction } from '../../src/export/wiring';

/** What the user has chosen. Plain data, saved across reloads. Beans and groups are given by their node ids. */
export interface ViewState {
  /** Absent until one is picked: the largest application is shown. */
  readonly context?: string;
  readonly selected?: string;
  readonly lens: Lens;
  readonly grouping: Grouping;
  readonly expanded: readonly string[];
  readonly showLibraries: boolean;
  readonly showInactive: boolean;
  readonly showDifference: boolean;
  /** Absent until toggled: open if there is an error and room for it. */
  readonly problemsOpen?: boolean;
  readonly legendOpen: boolean;
  readonly openOnClick: boolean;
  /** The start of a path whose other end is being picked. */
  readonly pathFrom?: string;
}

/** Which part of the context is looked at. */
export type Lens =
  | { readonly kind: 'all' }
  | { readonly kind: 'unused' }
  | FocusLens
  | { readonly kind: 'path'; readonly from: string; readonly to: string };

export interface FocusLens {
  readonly kind: 'focus';
  readonly bean: string;
  /** Absent for any depth. */
  readonly depth?: number;
  readonly direction: Direction;
}

/** `auto` groups only a large graph, by whichever of `group` and `folder` gives an overview. */
export type Grouping = 'auto' | GroupKey | 'none';
export type GroupKey = 'group' | 'module' | 'folder';

export const WHOLE_CONTEXT: Lens = { kind: 'all' };

export const INITIAL_STATE: ViewState = {
  lens: WHOLE_CONTEXT,
  grouping: 'auto',
  expanded: [],
  showLibraries: false,
  showInactive: false,
  showDifference: false,
  legendOpen: false,
  openOnClick: true,
};

/** The beans that the lens is about. They are drawn whatever the filters say. */
export function subjectsOf(lens: Lens): string[] {
  if (lens.kind === 'focus') return [lens.bean];
  return lens.kind === 'path' ? [lens.from, lens.to] : [];
}

/** Moves the focus to a bean, keeping the depth and direction of a focus that is already on. */
export function focusedOn(state: ViewState, bean: string): ViewState {
  const reach = state.lens.kind === 'focus' ? state.lens : ({ kind: 'focus', depth: 1, direction: 'both' } as const);
  return { ...state, lens: { ...reach, bean }, selected: bean, pathFrom: undefined };
}

export function withGroupToggled(state: ViewState, group: string): ViewState {
  const others = state.expanded.filter((id) => id !== group);
  return { ...state, expanded: others.length < state.expanded.length ? others : [...others, group] };
}

export function inContext(state: ViewState, context: string): ViewState {
  return { ...state, context, lens: WHOLE_CONTEXT, selected: undefined, pathFrom: undefined, expanded: [] };
}

/** Undoes the innermost choice, as Escape does. */
export function steppedBack(state: ViewState): ViewState {
  if (state.pathFrom !== undefined) return { ...state, pathFrom: undefined };
  if (state.selected !== undefined) return { ...state, selected: undefined };
  return { ...state, lens: WHOLE_CONTEXT };
}

/** Equal for two states that differ only in what needs no new scene, such as the selection. */
export function sceneKey(state: ViewState): string {
  const { lens, grouping, expanded, showLibraries, showInactive, showDifference } = state;
  return JSON.stringify([lens, grouping, expanded, showLibraries, showInactive, showDifference]);
}
