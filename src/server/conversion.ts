import type * as lsp from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Location } from '../model/location';
import { canonicalPath } from '../node/paths';
import type { Cursor } from '../service/navigation/lookup';

/** Undefined for what is not on the disk, such as an untitled document or a class in a jar. */
export function toPath(uri: string): string | undefined {
  return /^file:/i.test(uri) ? canonicalPath(URI.parse(uri).fsPath) : undefined;
}

export function toCursor(uri: string, { line, character }: lsp.Position): Cursor | undefined {
  const file = toPath(uri);
  return file === undefined ? undefined : { file, line: line + 1, column: character + 1 };
}

export function toRange({ line, column, endLine, endColumn }: Location): lsp.Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function isInside(dir: string, path: string): boolean {
  return path === dir || path.startsWith(dir.endsWith('/') ? dir : `${dir}/`);
}
