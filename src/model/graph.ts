import type { Context } from './context';
import type { Location } from './location';
import type { Problem } from './problem';

/** All that the graph view draws. */
export interface GraphData {
  readonly contexts: readonly Context[];
  /** The contexts whose beans were left out for size. The view asks for one with `needContext`. */
  readonly omitted?: readonly ContextStub[];
  readonly problems: readonly Omit<Problem, 'fixes'>[];
  /** Every profile that can be picked. */
  readonly profiles: readonly string[];
  /** Absent while the application's own files decide. */
  readonly chosenProfiles?: readonly string[];
  /** The folder that paths are shown relative to. */
  readonly root: string;
}

export type ContextStub = Pick<Context, 'name' | 'kind' | 'parent'>;

export type MessageToView =
  | { readonly type: 'graph'; readonly data: GraphData }
  | { readonly type: 'focus'; readonly context: string; readonly bean: string };

export type MessageFromView =
  | { readonly type: 'ready' }
  /** Every `graph` from now on is to have this context in full. */
  | { readonly type: 'needContext'; readonly context: string }
  | { readonly type: 'open'; readonly location: Location }
  | { readonly type: 'chooseProfiles'; readonly profiles?: readonly string[] }
  | {
      readonly type: 'save';
      readonly fileName: string;
      readonly encoding: 'utf8' | 'base64';
      readonly content: string;
    };
