import {
  CompletionItemKind,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  SymbolKind,
  type CancellationToken,
  type CodeLens,
  type CompletionItem,
  type Connection,
  type RenameParams,
  type SymbolInformation,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Analysis } from '../service/analysis';
import { codeLenses } from '../service/navigation/code-lens';
import { completions } from '../service/navigation/completion';
import { completionSite } from '../service/navigation/completion-site';
import { definition } from '../service/navigation/definition';
import { hover } from '../service/navigation/hover';
import type { Cursor } from '../service/navigation/lookup';
import { references } from '../service/navigation/references';
import { renameBean, renameSubject } from '../service/navigation/rename';
import { RenameRefused } from '../service/navigation/rename-edits';
import { beanSymbols } from '../service/navigation/symbols';
import { toSignal } from './cancellation';
import { toCursor, toPath, toRange } from './conversion';
import { SHOW_LOCATIONS } from './protocol';
import type { Session } from './session';
import { toWorkspaceEdit } from './workspace-edit';

/** Every answer is null where Wirelens has nothing to say, which leaves the place to the language's own server. */
export function serveNavigation(connection: Connection, session: Session): void {
  const { documents } = session;

  async function atCursor<T>(
    { textDocument, position }: TextDocumentPositionParams,
    token: CancellationToken,
    answer: (analysis: Analysis, cursor: Cursor) => T | undefined,
  ): Promise<T | null> {
    const cursor = toCursor(textDocument.uri, position);
    const folder = cursor && session.folderOf(cursor.file);
    const result = folder && answer(await folder.analysis(toSignal(token)), cursor);
    return result === undefined || (Array.isArray(result) && result.length === 0) ? null : result;
  }

  connection.onDefinition((params, token) =>
    atCursor(params, token, (analysis, cursor) => definition(analysis, cursor).map((at) => documents.location(at))),
  );
  connection.onReferences((params, token) =>
    atCursor(params, token, (analysis, cursor) =>
      references(analysis, cursor, params.context.includeDeclaration).map((at) => documents.location(at)),
    ),
  );
  connection.onHover((params, token) =>
    atCursor(params, token, (analysis, cursor) => {
      const value = hover(analysis, cursor);
      return value === undefined ? undefined : { contents: { kind: MarkupKind.Markdown, value } };
    }),
  );
  connection.onPrepareRename((params, token) =>
    atCursor(params, token, (analysis, cursor) => {
      const subject = renameSubject(analysis, cursor);
      return subject && { range: toRange(subject.location), placeholder: subject.name };
    }),
  );
  connection.onRenameRequest((params, token) => rename(session, params, toSignal(token)));
  connection.onCompletion((params, token) => complete(session, params, toSignal(token)));
  connection.onCodeLens(({ textDocument }, token) => lenses(session, textDocument.uri, toSignal(token)));
  connection.onWorkspaceSymbol(({ query }, token) => symbols(session, query, toSignal(token)));
}

async function rename(
  session: Session,
  { textDocument, position, newName }: RenameParams,
  signal: AbortSignal,
): Promise<WorkspaceEdit | null> {
  const cursor = toCursor(textDocument.uri, position);
  const service = cursor && session.folderOf(cursor.file)?.service;
  if (!service) return null;
  try {
    const edits = await renameBean(service, cursor, newName, { signal });
    return (edits && toWorkspaceEdit(edits, service.files, session)) ?? null;
  } catch (error) {
    throw error instanceof RenameRefused ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

/** Asked at nearly every key, so it looks at the text before it waits for an analysis. */
async function complete(
  session: Session,
  { textDocument, position }: TextDocumentPositionParams,
  signal: AbortSignal,
): Promise<CompletionItem[] | null> {
  const cursor = toCursor(textDocument.uri, position);
  const site = cursor && completionSite(session.documents.get(cursor.file)?.getText() ?? '', cursor);
  const folder = site && session.folderOf(cursor.file);
  if (!folder) return null;
  return completions(await folder.analysis(signal), site).map(({ name, detail }, rank) => ({
    label: name,
    detail,
    kind: site.wants === 'profile' ? CompletionItemKind.EnumMember : CompletionItemKind.Reference,
    sortText: String(rank).padStart(6, '0'),
    textEdit: { range: toRange(site.location), newText: name },
  }));
}

async function lenses(session: Session, uri: string, signal: AbortSignal): Promise<CodeLens[]> {
  const file = toPath(uri);
  const folder = file === undefined ? undefined : session.folderOf(file);
  if (file === undefined || !folder || session.settings.codeLens === false) return [];
  return codeLenses(await folder.analysis(signal), file).map(({ location, title, targets }) => {
    const range = toRange(location);
    const locations = targets.map((target) => session.documents.location(target));
    return { range, command: { title, command: SHOW_LOCATIONS, arguments: [uri, range.start, locations] } };
  });
}

async function symbols(session: Session, query: string, signal: AbortSignal): Promise<SymbolInformation[]> {
  const found: SymbolInformation[] = [];
  for (const folder of session.folders) {
    for (const { name, type, state, location } of beanSymbols(await folder.analysis(signal), query)) {
      found.push({
        name,
        kind: SymbolKind.Object,
        containerName: `${state === 'inactive' ? 'inactive bean' : 'bean'} of ${type}`,
        location: session.documents.location(location),
      });
    }
  }
  return found;
}
