import type { Context } from '../model/context';
import { toDiagram, type DiagramEdge, type DiagramNode } from './diagram';

const LOOKS: Readonly<Record<DiagramNode['look'], string>> = {
  workspace: '',
  library: ', fillcolor="#f3f4f6", color="#9ca3af"',
  inactive: ', style="rounded,dotted", color="#9ca3af", fontcolor="#6b7280"',
  missing: ', style="rounded,dashed", color="#d1242f", fontcolor="#d1242f"',
};

/** One Graphviz digraph, with a cluster for each context if there are several. */
export function toDot(contexts: readonly Context[]): string {
  const { clusters, edges } = toDiagram(contexts);
  const nodes = clusters.flatMap(({ title, nodes }, index) => {
    const lines = nodes.map(nodeLine);
    if (clusters.length === 1) return lines;
    return [`subgraph cluster_${index} {`, ...[`label=${quote([title])};`, ...lines].map(indent), '}'];
  });
  const body = [
    'graph [rankdir=LR, fontname="Helvetica"];',
    'node [shape=box, style="rounded,filled", fillcolor="#eef4ff", color="#5b7fc7", fontname="Helvetica"];',
    'edge [color="#6b7280", fontname="Helvetica", fontsize=10];',
    ...nodes,
    ...edges.map(edgeLine),
  ];
  return ['digraph beans {', ...body.map(indent), '}', ''].join('\n');
}

function nodeLine({ id, lines, look }: DiagramNode): string {
  return `${id} [label=${quote(lines)}${LOOKS[look]}];`;
}

function edgeLine({ from, to, label, dashed, faulty }: DiagramEdge): string {
  const attributes = [
    label && `label=${quote([label])}`,
    dashed && 'style=dashed',
    faulty && 'color="#d1242f", fontcolor="#d1242f"',
  ].filter(Boolean);
  return `${from} -> ${to}${attributes.length > 0 ? ` [${attributes.join(', ')}]` : ''};`;
}

/** In a label Graphviz expands backslash sequences such as `\N`, and HTML entities. */
function quote(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    line
      .replace(/[\\"]/g, '\\$&')
      .replaceAll('&', '&amp;')
      .replace(/\p{Cc}/gu, ' '),
  );
  return `"${escaped.join('\\n')}"`;
}

function indent(line: string): string {
  return `  ${line}`;
}
