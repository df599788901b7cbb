import type { GraphData } from '../model/graph';
import { toDot } from './dot';
import { toHtml, type ViewBundle } from './html';
import { toJson } from './json';
import { toMermaid } from './mermaid';
import { narrow, withoutBackground, type Focus } from './narrow';

export const GRAPH_FORMATS = ['json', 'html', 'mermaid', 'dot'] as const;
export type GraphFormat = (typeof GRAPH_FORMATS)[number];

export interface ExportOptions {
  readonly focus?: Focus;
  /** Called for `html` alone. */
  readonly bundle: () => ViewBundle;
}

/**
 * The graph as the text of a file. JSON and HTML hold every bean. Mermaid and DOT have no toggles, so without a focus
 * they hold what the view opens with.
 */
export function exportGraph(data: GraphData, format: GraphFormat, { focus, bundle }: ExportOptions): string {
  const narrowed = focus ? narrow(data, focus) : data;
  if (format === 'json') return toJson(narrowed);
  if (format === 'html') return toHtml({ data: narrowed, focus }, bundle());
  const { contexts } = focus ? narrowed : withoutBackground(data);
  return format === 'dot' ? toDot(contexts) : toMermaid(contexts);
}
