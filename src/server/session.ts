import { CodeLensRefreshRequest, type ClientCapabilities, type Connection } from 'vscode-languageserver';
import type { Host } from '../model/host';
import type { Problem } from '../model/problem';
import type { Analysis } from '../service/analysis';
import { LanguageService } from '../service/language-service';
import { isInside, toPath } from './conversion';
import { DiagnosticPublisher } from './diagnostics';
import { Documents } from './documents';
import { Folder, type FolderListener } from './folder';
import { FolderWatcher } from './folder-watcher';
import { STATUS, type ClientSettings, type FolderStatus } from './protocol';
import { mergeSettings, serviceSettings } from './settings';
import { StoredProblems } from './stored-problems';

/** Builds and version control write these by the thousand, and none of them changes the wiring. */
const NOISE = /\/(?:\.git|\.gradle|\.angular)(?:\/|$)|\/node_modules\/[^/]+\/|\.(?:class|log|map|tmp|swp)$/;
const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/** One client's workspace: its folders, documents and settings, and what it has been told. */
export class Session implements FolderListener {
  readonly documents = new Documents();
  capabilities: ClientCapabilities = {};
  settings: ClientSettings = {};
  private readonly entries = new Map<string, { folder: Folder; watcher?: FolderWatcher }>();
  private readonly publisher: DiagnosticPublisher;

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
    private readonly onContexts: () => void,
  ) {
    this.publisher = new DiagnosticPublisher(connection, this.documents);
    this.documents.listen(connection, (path, text, opened) => this.documentChanged(path, text, opened));
  }

  get folders(): Folder[] {
    return [...this.entries.values()].map(({ folder }) => folder);
  }

  get clientWatchesFiles(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  /** The innermost folder that holds the path. */
  folderOf(path: string): Folder | undefined {
    return this.foldersHolding(path).sort((a, b) => b.service.root.length - a.service.root.length)[0];
  }

  addFolder(uri: string): void {
    const root = toPath(uri);
    if (root === undefined || this.entries.has(root)) return;
    const watcher = this.clientWatchesFiles ? undefined : new FolderWatcher(root, (path) => this.fileChanged(path));
    const { host } = this;
    const stored = new StoredProblems({ ...host, files: watcher?.observe(host.files) ?? host.files }, root);
    const service = new LanguageService(stored.host, root);
    for (const [path, document] of this.documents.all()) {
      if (isInside(root, path)) service.setDocument(path, document.getText());
    }
    const folder = new Folder(uri, service, stored, this.connection, this);
    this.entries.set(root, { folder, watcher });
    folder.configure(serviceSettings(this.settings, root));
    folder.start();
  }

  removeFolder(uri: string): void {
    const root = toPath(uri) ?? '';
    const entry = this.entries.get(root);
    entry?.folder.dispose();
    entry?.watcher?.dispose();
    if (this.entries.delete(root)) void this.problemsChanged();
  }

  configure(sent: unknown): void {
    this.settings = mergeSettings(this.settings, sent);
    for (const folder of this.folders) folder.configure(serviceSettings(this.settings, folder.service.root));
    if (this.entries.size === 0) return;
    void this.problemsChanged();
    this.refreshCodeLenses();
  }

  fileChanged(path: string): void {
    for (const folder of this.foldersHolding(path)) {
      if (NOISE.test(path.slice(folder.service.root.length))) continue;
      folder.fileChanged(path);
      this.syncDocumentsIn(path, folder);
      folder.changed();
    }
  }

  problemsChanged(): Promise<void> {
    const problems = this.folders.flatMap((folder) => folder.problems);
    return this.publisher.publish(problems.filter((problem) => !this.isLeftToPlugin(problem)));
  }

  analysed(folder: Folder, analysis: Analysis): void {
    for (const { message } of folder.service.takeNotices()) this.connection.console.warn(message);
    if (this.settings.status) void this.connection.sendNotification(STATUS, folderStatus(folder, analysis));
    this.refreshCodeLenses();
    if (analysis.contexts.length > 0) this.onContexts();
  }

  private documentChanged(path: string, text: string | undefined, opened: boolean): void {
    for (const folder of this.foldersHolding(path)) {
      if (opened) this.publisher.forget(path);
      if (text === undefined) folder.service.closeDocument(path);
      else folder.service.setDocument(path, text);
      folder.changed();
    }
  }

  /** An editor keeps the tab of a file that was moved or deleted. Its text counts again once it is edited or saved. */
  private syncDocumentsIn(dir: string, { service }: Folder): void {
    for (const [path, document] of this.documents.all()) {
      if (!isInside(dir, path)) continue;
      if (this.host.files.stat(path)) service.setDocument(path, document.getText());
      else service.closeDocument(path);
    }
  }

  private foldersHolding(path: string): Folder[] {
    return this.folders.filter(({ service }) => isInside(service.root, path));
  }

  private isLeftToPlugin({ location: { file } }: Problem): boolean {
    return this.settings.typescriptPlugin === true && TYPESCRIPT_FILE.test(file) && !!this.documents.get(file);
  }

  private refreshCodeLenses(): void {
    if (!this.capabilities.workspace?.codeLens?.refreshSupport) return;
    // A client that refuses still asks again after its next edit.
    this.connection.sendRequest(CodeLensRefreshRequest.type).catch(() => undefined);
  }
}

export function folderStatus({ uri }: Folder, { contexts, status }: Analysis): FolderStatus {
  return {
    folder: uri,
    contexts: contexts.map(({ name, framework, kind, profiles, location }) => ({
      name,
      framework,
      kind,
      profiles,
      file: location?.file,
    })),
    profiles: status.profiles,
    missingLibraries: status.missingLibraries,
    notices: status.notices,
    complete: status.complete,
  };
}
