import { relativePath } from '../../src/export/relative-path';
import type { Location } from '../../src/model/location';
import type { Actions, View } from '../view';
import { button, html, type Content } from './dom';

/** Opens a place in the editor. With no editor it is plain text, whose tooltip still gives the place. */
export function sourceLink(
  { graph, inEditor }: View,
  actions: Actions,
  location: Location | undefined,
  ...content: Content[]
): HTMLElement {
  const title = location && `${relativePath(graph.data.root, location.file)}:${location.line}`;
  return location && inEditor
    ? button({ class: 'link', title }, () => actions.open(location), ...content)
    : html('span', { title }, ...content);
}

export function fileAndLine({ file, line }: Location): string {
  return `${file.slice(file.lastIndexOf('/') + 1)}:${line}`;
}
