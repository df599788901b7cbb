import type { Need, WiredBean } from '../../src/export/wiring';
import type { Change } from './difference';

/** What is drawn, with no geometry yet. */
export interface Scene {
  /** Every drawn node, an open group before its content. */
  readonly nodes: ReadonlyMap<string, SceneNode>;
  /** The open group that a node lies in. */
  readonly parents: ReadonlyMap<string, string>;
  /** The drawn node that stands for a bean: itself, or the closed group that holds it. */
  readonly standIns: ReadonlyMap<string, string>;
  /** All that joins drawn nodes. Those of one node are shown while it is pointed at or selected. */
  readonly links: readonly SceneEdge[];
  /** What is always drawn: links between siblings, where a link that leaves a group counts as the group's. */
  readonly edges: readonly SceneEdge[];
  /** Some links are left out of `edges` for legibility. */
  readonly thinned: boolean;
  /** Every bean, in a closed group or not. */
  readonly beans: readonly BeanNode[];
}

export type SceneNode = Leaf | GroupNode;
export type Leaf = BeanNode | FaultNode;

export interface BeanNode {
  readonly kind: 'bean';
  readonly id: string;
  readonly wired: WiredBean;
  /** It belongs to a parent context. */
  readonly inherited: boolean;
  readonly fault?: 'error' | 'warning';
  readonly change?: Change;
}

/** The ghost of a missing bean, or the fork from which an ambiguity fans out. */
export interface FaultNode {
  readonly kind: 'missing' | 'ambiguous';
  readonly id: string;
  readonly need: Need;
  /** The id of the bean that has the need. */
  readonly owner: string;
}

export interface GroupNode {
  readonly kind: 'group';
  readonly id: string;
  readonly label: string;
  readonly fullName: string;
  readonly beans: readonly BeanNode[];
  readonly open: boolean;
}

export interface SceneEdge {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  readonly wires: readonly Wire[];
  /** One of its ends is a group. */
  readonly summary: boolean;
}

/** One injection of one bean, or one leg of a fault. */
export interface Wire {
  readonly from: string;
  readonly to: string;
  readonly need: Need;
  readonly target?: WiredBean;
  readonly fault?: 'missing' | 'ambiguous' | 'cycle';
  readonly change?: 'added' | 'removed';
}

export const EMPTY_SCENE: Scene = {
  nodes: new Map(),
  parents: new Map(),
  standIns: new Map(),
  links: [],
  edges: [],
  thinned: false,
  beans: [],
};
