import type ts from 'typescript';

export function newlineOf(node: ts.Node): string {
  return node.getSourceFile().text.includes('\r\n') ? '\r\n' : '\n';
}

export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start - 1) + 1, start))?.[0] ?? '';
}

/** A string literal, in the quotes that the file's imports use. */
export function quoted(place: ts.Node, text: string): string {
  const json = JSON.stringify(text);
  if (/\bfrom "/.test(place.getSourceFile().text)) return json;
  return `'${json.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}
