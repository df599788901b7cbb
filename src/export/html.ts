import type { GraphData } from '../model/graph';
import type { Focus } from './narrow';
import { relativePath } from './relative-path';

/** The text of `dist/webview.js` and `dist/webview.css`. */
export interface ViewBundle {
  readonly script: string;
  readonly style: string;
}

/** What a page carries in place of an editor's messages. */
export interface Snapshot {
  readonly data: GraphData;
  readonly focus?: Focus;
}

export const SNAPSHOT_ELEMENT_ID = 'wirelens-snapshot';

/** Nothing may be loaded, so the page is the same with and without a network. */
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline'",
  "style-src 'unsafe-inline'",
  'worker-src blob:',
  'img-src data:',
].join('; ');

/** The interactive view as one file. */
export function toHtml(snapshot: Snapshot, { script, style }: ViewBundle): string {
  const [first] = snapshot.data.contexts;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(first ? `${first.name} · Wirelens` : 'Wirelens')}</title>
<style>${style}</style>
</head>
<body>
<script type="application/json" id="${SNAPSHOT_ELEMENT_ID}">${portableJson(snapshot)}</script>
<script>${script.replace(/<(?=\/script|!--)/gi, '\\x3C')}</script>
</body>
</html>
`;
}

/** The page is made to be passed on, so its paths say nothing of the folder that it was made in. */
function portableJson({ data, focus }: Snapshot): string {
  const json = JSON.stringify({ data: { ...data, root: '' }, focus }, (key, value: unknown) =>
    key === 'file' && typeof value === 'string' ? relativePath(data.root, value) : value,
  );
  return json.replaceAll('<', '\\u003c');
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
