import type { GraphData } from '../model/graph';
import { toDot } from './dot';
import { withoutTests } from './excerpt';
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
 * The graph as the text of a file. Only JSON has the test contexts, which mostly repeat their application. Mermaid and
 * DOT have no toggles, so without a focus they hold the beans that the view opens with.
 */
export function exportGraph(data: GraphData, format: GraphFormat, { focus, bundle }: ExportOptions): string {
  if (format === 'json') return toJson(focus ? narrow(data, focus) : data);
  const pictured = focus ? narrowPreferringApplications(data, focus) : withoutTests(data);
  if (format === 'html') return toHtml({ data: pictured, focus }, bundle());
  const { contexts } = focus ? pictured : withoutBackground(pictured);
  return format === 'dot' ? toDot(contexts) : toMermaid(contexts);
}

function narrowPreferringApplications(data: GraphData, focus: Focus): GraphData {
  const narrowed = narrow(withoutTests(data), focus);
  return narrowed.contexts.length > 0 ? narrowed : narrow(data, focus);
}
