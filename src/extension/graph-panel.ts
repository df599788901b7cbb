import { randomBytes } from 'node:crypto';
import path from 'node:path';
import * as vscode from 'vscode';
import type { MessageFromView, MessageToView } from '../model/graph';
import type { Location } from '../model/location';
import type { Choices } from './choices';
import { folderName } from './folders';
import { rangeOf } from './locations';
import type { Server } from './server';
import { withoutLinks } from './wording';

const VIEW_TYPE = 'wirelens.graph';
const FOLDER_KEY = 'graphFolder';
const REDRAW_AFTER_MS = 250;

/** Hosts the graph view: one panel, which shows one folder at a time. */
export class GraphPanel implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  /** VS Code discards a hidden view, which says `ready` again when it comes back. */
  private ready = false;
  private shownContext?: string;
  private pendingFocus?: MessageToView;
  private timer?: NodeJS.Timeout;
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly choices: Choices,
  ) {
    this.subscription = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel) => (this.panel ? panel.dispose() : this.adopt(panel)),
      }),
      server.onDidChange((folder) => {
        if (!this.ready || (folder !== undefined && folder !== this.folder)) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => void this.draw(), REDRAW_AFTER_MS);
      }),
    );
  }

  show(folder: string, column = vscode.ViewColumn.Active): void {
    void this.context.workspaceState.update(FOLDER_KEY, folder);
    if (!this.panel) return this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, '', column));
    this.panel.title = this.title();
    this.panel.reveal();
    void this.draw();
  }

  focus(folder: string, context: string, bean: string): void {
    this.pendingFocus = { type: 'focus', context, bean };
    this.shownContext = context;
    this.show(folder, vscode.ViewColumn.Beside);
  }

  async focusAtCursor(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!editor) return;
    const { line, character } = editor.selection.active;
    const uri = editor.document.uri.toString();
    const found = await this.server.request('wirelens/nearestBean', { uri, position: { line, character } });
    if (found) this.focus(found.folder, found.context, found.bean);
    else void vscode.window.showInformationMessage('Wirelens knows of no bean in this file.');
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscription.dispose();
  }

  /** The one last shown, for as long as it is in the workspace. */
  private get folder(): string | undefined {
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.toString());
    return folders.find((folder) => folder === this.context.workspaceState.get(FOLDER_KEY)) ?? folders[0];
  }

  private title(): string {
    const isMultiRoot = (vscode.workspace.workspaceFolders?.length ?? 0) > 1;
    return isMultiRoot && this.folder ? `Dependency Graph: ${folderName(this.folder)}` : 'Dependency Graph';
  }

  private adopt(panel: vscode.WebviewPanel): void {
    const dist = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    this.panel = panel;
    panel.title = this.title();
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media/icon.png');
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
    panel.webview.onDidReceiveMessage((message: MessageFromView) => this.receive(message).catch(showFailure));
    panel.onDidChangeViewState(() => (this.ready &&= panel.visible));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.ready = false;
    });
    panel.webview.html = page(panel.webview, dist);
    this.server.start();
  }

  private async receive(message: MessageFromView): Promise<void> {
    const { folder } = this;
    if (!folder) return;
    switch (message.type) {
      case 'ready':
        this.ready = true;
        return this.draw();
      case 'needContext':
        this.shownContext = message.context;
        return this.draw();
      case 'open':
        return this.open(message.location);
      case 'chooseProfiles':
        return this.choices.setProfiles(folder, message.profiles);
      case 'save':
        return save(folder, message.fileName, Buffer.from(message.content, message.encoding));
    }
  }

  private async draw(): Promise<void> {
    const { folder } = this;
    if (!this.ready || !folder || this.server.state === 'stopped') return;
    // If the server goes down meanwhile, its first analysis after the restart draws again.
    const data = await this.server
      .request('wirelens/graph', { folder, context: this.shownContext })
      .catch(() => undefined);
    if (!data || !this.ready || folder !== this.folder) return;
    void this.panel?.webview.postMessage({ type: 'graph', data } satisfies MessageToView);
    if (this.pendingFocus) void this.panel?.webview.postMessage(this.pendingFocus);
    this.pendingFocus = undefined;
  }

  /** Never over the graph, and the keyboard stays there. */
  private async open(location: Location): Promise<void> {
    const own = this.panel?.viewColumn;
    const other = vscode.window.tabGroups.all.find(({ viewColumn }) => viewColumn !== own)?.viewColumn;
    await vscode.window.showTextDocument(vscode.Uri.file(location.file), {
      viewColumn: other ?? vscode.ViewColumn.Beside,
      selection: rangeOf(location),
      preserveFocus: true,
    });
  }
}

function page(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomBytes(16).toString('hex');
  const url = (file: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, file)).toString();
  const policy = `default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; worker-src blob:; img-src data:`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Dependency Graph</title>
    <link rel="stylesheet" href="${url('webview.css')}">
  </head>
  <body><script nonce="${nonce}" src="${url('webview.js')}"></script></body>
</html>`;
}

async function save(folder: string, fileName: string, content: Uint8Array): Promise<void> {
  const defaultUri = vscode.Uri.joinPath(vscode.Uri.parse(folder), path.basename(fileName));
  const target = await vscode.window.showSaveDialog({ defaultUri, title: 'Export the graph' });
  if (target) await vscode.workspace.fs.writeFile(target, content);
}

function showFailure(error: unknown): void {
  void vscode.window.showErrorMessage(
    `Wirelens: ${withoutLinks(error instanceof Error ? error.message : String(error))}`,
  );
}
