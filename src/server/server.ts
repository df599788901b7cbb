import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { version } from '../../package.json';
import { asideRunner } from '../node/aside';
import { DeferringCache } from '../node/deferring-cache';
import { tuneForLongRun } from '../node/engine-flags';
import { createNodeHost } from '../node/host';
import { toSignal } from './cancellation';
import { codeActions } from './code-actions';
import { toPath } from './conversion';
import { serveNavigation } from './navigation';
import { serveRequests } from './requests';
import { Session } from './session';

/** Writing the cache waits for this long a pause in typing. */
const SAVE_AFTER_MS = 1000;

/**
 * Serves one client, over the transport that the command line names or else over standard input and output. `onWarm`
 * is called in a pause after an analysis that found a context.
 */
export function startServer(entry: string, onWarm: () => void): void {
  tuneForLongRun();
  const namesTransport = process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)(=|$)/.test(argument));
  const connection = namesTransport ? createConnection() : createConnection(process.stdin, process.stdout);
  const host = createNodeHost();
  const cache = new DeferringCache(host.cache, SAVE_AFTER_MS);
  const session = new Session(connection, { ...host, cache, analyseAside: asideRunner(entry) }, () =>
    cache.defer(onWarm),
  );

  let folders: string[] = [];
  connection.onInitialize((params) => {
    session.capabilities = params.capabilities;
    session.configure(params.initializationOptions);
    folders = initialFolders(params);
    return { serverInfo: { name: 'Wirelens', version }, capabilities: serverCapabilities(params.capabilities) };
  });
  connection.onInitialized(() => {
    followWorkspace(connection, session);
    for (const uri of folders) session.addFolder(uri);
  });
  connection.onDidChangeConfiguration(({ settings }) => session.configure(settings?.wirelens));
  connection.onCodeAction((params, token) => codeActions(session, params, toSignal(token)));
  connection.onShutdown(() => {
    for (const folder of session.folders) folder.dispose();
    cache.settle();
  });
  serveNavigation(connection, session);
  serveRequests(connection, session);
  connection.listen();
}

function initialFolders({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  if (rootUri) return [rootUri];
  return rootPath ? [URI.file(rootPath).toString()] : [];
}

function serverCapabilities(client: ClientCapabilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    definitionProvider: true,
    referencesProvider: true,
    hoverProvider: true,
    codeLensProvider: { resolveProvider: false },
    completionProvider: { triggerCharacters: ['"'] },
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    workspaceSymbolProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

function followWorkspace(connection: Connection, session: Session): void {
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const path of changes.flatMap(({ uri }) => toPath(uri) ?? [])) session.fileChanged(path);
  });
  if (session.clientWatchesFiles) {
    // Every name, since a renamed or deleted folder is reported without its files.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch((error: unknown) => connection.console.warn(`Changes on disk will be missed: ${String(error)}`));
  }
  if (session.capabilities.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) session.removeFolder(uri);
      for (const { uri } of added) session.addFolder(uri);
    });
  }
}
