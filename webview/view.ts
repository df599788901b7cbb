import type { Location } from '../src/model/location';
import type { BeanGraph } from './state/bean-graph';
import type { Difference } from './state/difference';
import type { Scene } from './state/scene';
import type { ViewState } from './state/view-state';

/** All that the canvas and the panels show. They keep no state of their own beyond what is being typed or pointed at. */
export interface View {
  readonly graph: BeanGraph;
  readonly state: ViewState;
  readonly scene: Scene;
  readonly difference?: Difference;
  /** There is an editor to open files and to evaluate profiles. */
  readonly inEditor: boolean;
}

export const EXPORT_FORMATS = ['svg', 'png', 'mermaid', 'dot', 'json'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** All that the canvas and the panels can ask for. */
export interface Actions {
  change(update: (state: ViewState) => ViewState): void;
  /** What a click on a drawn node does. */
  activate(node: string, options: { openSource: boolean }): void;
  /** Selects a bean and brings it into sight, or ends the path that is being picked there. */
  goTo(bean: string): void;
  /** Opens just these groups, and shows the result whole. */
  expand(groups: readonly string[]): void;
  markMatches(beans: ReadonlySet<string> | undefined): void;
  open(location: Location): void;
  chooseProfiles(profiles: readonly string[] | undefined): void;
  forgetDifference(): void;
  save(format: ExportFormat): void;
}

export interface Panel {
  readonly element: HTMLElement;
  render(view: View): void;
}
