import type { Context } from '../model/context';
import { toDiagram, type DiagramEdge, type DiagramNode } from './diagram';

const LOOKS = [
  'classDef library fill:#f3f4f6,stroke:#9ca3af,color:#374151',
  'classDef inactive fill:none,stroke:#9ca3af,stroke-dasharray:2 3,color:#6b7280',
  'classDef missing fill:none,stroke:#d1242f,stroke-dasharray:5 4,color:#d1242f',
];

/** One Mermaid flowchart, with a subgraph for each context if there are several. */
export function toMermaid(contexts: readonly Context[]): string {
  const { clusters, edges } = toDiagram(contexts);
  const nodes = clusters.flatMap(({ title, nodes }, index) => {
    const lines = nodes.map(nodeLine);
    if (clusters.length === 1) return lines;
    return [`subgraph c${index} [${quote([title])}]`, ...lines.map((line) => `  ${line}`), 'end'];
  });
  const faulty = edges.flatMap((edge, index) => (edge.faulty ? [index] : []));
  const linkStyles = faulty.length > 0 ? [`linkStyle ${faulty.join(',')} stroke:#d1242f,stroke-width:2px`] : [];
  const body = [...nodes, ...edges.map(edgeLine), ...LOOKS, ...linkStyles];
  return ['flowchart LR', ...body.map((line) => `  ${line}`), ''].join('\n');
}

function nodeLine({ id, lines, look }: DiagramNode): string {
  return `${id}(${quote(lines)})${look === 'workspace' ? '' : `:::${look}`}`;
}

function edgeLine({ from, to, label, dashed }: DiagramEdge): string {
  return `${from} ${dashed ? '-.->' : '-->'}${label && `|${quote([label])}|`} ${to}`;
}

/**
 * Mermaid reads a quoted label as HTML and Markdown, and finds directives and `direction LR` even inside one. So all
 * but plainly harmless characters become its entity codes.
 */
const UNSAFE = /[^\p{L}\p{N} .,()/_-]|(?<![\p{L}\p{N}])_|(?<=direction|^| ) |^-|(?<=^\d+)[.)]|(?<=www)\./gu;

/** Mathematics and icons are found even after the codes are decoded. An invisible word joiner breaks them up. */
const MACRO = /(?<=\$)(?=\$)|(?<=fa[a-z]?:)(?=fa-)/g;

function quote(lines: readonly string[]): string {
  const escaped = lines.map((line) =>
    line
      .replace(/\p{Cc}/gu, ' ')
      .replace(MACRO, '\u2060')
      .replace(UNSAFE, (character) => `#${character.codePointAt(0)};`),
  );
  return `"${escaped.join('<br>') || ' '}"`;
}
