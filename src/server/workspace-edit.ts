import type { ClientCapabilities, TextEdit as LspTextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { FileSystem } from '../model/host';
import type { TextEdit } from '../model/problem';
import { toRange } from './conversion';
import type { Documents } from './documents';

export interface EditTarget {
  readonly documents: Documents;
  readonly capabilities: ClientCapabilities;
}

/** Undefined when the edits create a file and the client cannot. */
export function toWorkspaceEdit(
  edits: readonly TextEdit[],
  files: FileSystem,
  { documents, capabilities }: EditTarget,
): WorkspaceEdit | undefined {
  const paths = [...new Set(edits.map(({ file }) => file))];
  const editsOf = (path: string): LspTextEdit[] =>
    edits.filter(({ file }) => file === path).map((edit) => ({ range: toRange(edit), newText: edit.text }));
  const created = paths.filter((path) => !files.stat(path));
  if (created.length === 0) {
    return { changes: Object.fromEntries(paths.map((path) => [documents.uri(path), editsOf(path)])) };
  }
  if (!capabilities.workspace?.workspaceEdit?.resourceOperations?.includes('create')) return undefined;
  return {
    documentChanges: [
      ...created.map((path) => ({ kind: 'create' as const, uri: documents.uri(path) })),
      ...paths.map((path) => ({
        textDocument: { uri: documents.uri(path), version: documents.get(path)?.version ?? null },
        edits: editsOf(path),
      })),
    ],
  };
}
