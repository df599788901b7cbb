import { toDot } from '../src/export/dot';
import { toJson } from '../src/export/json';
import { toMermaid } from '../src/export/mermaid';
import { restrict } from '../src/export/narrow';
import type { Canvas } from './drawing/canvas';
import { toPng, toSvg } from './drawing/picture';
import { shortName } from './state/wording';
import type { ExportFormat, View } from './view';

interface SavedFile {
  readonly fileName: string;
  readonly encoding: 'utf8' | 'base64';
  readonly content: string;
}

/** A picture is what is drawn. A text format holds the beans that the lens and filters leave, closed groups included. */
export async function exportView(format: ExportFormat, { graph, scene }: View, canvas: Canvas): Promise<SavedFile> {
  const stem = shortName(graph.context.name).replace(/[^\p{L}\p{N}_-]+/gu, '-');
  const fileName = `${stem}-beans.${format === 'mermaid' ? 'mmd' : format}`;
  if (format === 'png') return { fileName, encoding: 'base64', content: await toPng(canvas.picture()) };
  if (format === 'svg') return { fileName, encoding: 'utf8', content: toSvg(canvas.picture()) };

  const shown = scene.beans.filter(({ change }) => change !== 'removed').map(({ wired }) => wired);
  const data = restrict({ ...graph.data, contexts: graph.contexts }, new Set(shown));
  const writers = {
    json: () => toJson(data),
    dot: () => toDot(data.contexts),
    mermaid: () => toMermaid(data.contexts),
  };
  return { fileName, encoding: 'utf8', content: writers[format]() };
}
