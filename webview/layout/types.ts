import type { Box, Point, Size, Waypoint } from './geometry';

export interface LayoutRequest {
  readonly graph: LayoutGraph;
  /** The viewport's width over its height. */
  readonly aspect: number;
  /** Where nodes stood before. The layout keeps their order unless another is much better. */
  readonly previous: ReadonlyMap<string, Point>;
}

/** Edges join nodes of the same graph; they never enter a frame. */
export interface LayoutGraph {
  readonly nodes: readonly LayoutNode[];
  readonly edges: readonly LayoutEdge[];
}

export interface LayoutNode extends Size {
  readonly id: string;
  /** The end of the diagram that it belongs at, where its edges allow. */
  readonly tier?: 'first' | 'last';
  /** It keeps its width instead of taking its column's. */
  readonly rigid?: boolean;
  /** Makes it a frame, which grows around this content. */
  readonly content?: LayoutGraph;
}

export interface LayoutEdge {
  readonly id: string;
  readonly from: string;
  readonly to: string;
  /** The lightest edges are the first to point backwards. */
  readonly weight: number;
  /** Edges share a track or a port only within one lane, so that one look never hides another. */
  readonly lane: string;
  /** If it has to point backwards, it goes round both of its ends, to be seen as a loop. */
  readonly loop?: boolean;
}

export interface Layout {
  readonly boxes: ReadonlyMap<string, Box>;
  readonly routes: ReadonlyMap<string, readonly Waypoint[]>;
  readonly bounds: Box;
  /** Around the nodes that have no edges, with room for a caption. Absent if there are no others. */
  readonly aside?: Box;
}

export const FRAME_HEADER = 40;
export const ASIDE_CAPTION = 34;
export const ROW_GAP = 12;
