import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  STATUS,
  type ClientSettings,
  type FolderStatus,
  type Params,
  type Requests,
  type Result,
} from '../server/protocol';
import type { Choices } from './choices';
import { BUILD_FILES } from './classpath/builds';

/** The language server as the rest of the extension sees it: started on demand, asked, and listened to. */
export class Server {
  private readonly known = new Map<string, FolderStatus>();
  private readonly changed = new vscode.EventEmitter<string | undefined>();
  private client?: Promise<LanguageClient>;
  state: 'unused' | 'running' | 'stopped' = 'unused';
  /** Fires with a folder after each analysis of it, and with nothing when the state or the folders change. */
  readonly onDidChange = this.changed.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly output: vscode.OutputChannel,
    private readonly choices: Choices,
  ) {}

  /** Of the folders that have been analysed, in the workspace's order. */
  get statuses(): FolderStatus[] {
    return (vscode.workspace.workspaceFolders ?? []).flatMap(({ uri }) => this.known.get(uri.toString()) ?? []);
  }

  /** Waits for the analysis, where `statuses` gives what is known. */
  status(folder: string): Promise<FolderStatus> {
    return this.request('wirelens/folderStatus', { folder });
  }

  start(): void {
    // The client has told the user, and the status bar offers a restart.
    this.started().catch(() => undefined);
  }

  async request<M extends keyof Requests>(
    method: M,
    params: Params<M>,
    token?: vscode.CancellationToken,
  ): Promise<Result<M>> {
    const client = await this.started();
    return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.started();
  }

  async stop(): Promise<void> {
    const client = await this.client;
    if (client?.isRunning()) await client.stop().catch((error: unknown) => this.output.appendLine(String(error)));
  }

  private async started(): Promise<LanguageClient> {
    const client = await (this.client ??= this.createClient());
    await client.start();
    return client;
  }

  private async createClient(): Promise<LanguageClient> {
    const { createClient, State } = await import('./language-client');
    const forgetOutdated = (): void => this.choices.forgetOutdatedClasspaths();
    forgetOutdated();
    const client = createClient(this.context, this.output, () => this.settings());
    const sendSettings = (): void => {
      if (client.state === State.Stopped) return;
      void client.sendNotification('workspace/didChangeConfiguration', { settings: { wirelens: this.settings() } });
    };
    const buildFiles = vscode.workspace.createFileSystemWatcher(BUILD_FILES, true);
    this.context.subscriptions.push(
      this.changed,
      buildFiles,
      buildFiles.onDidChange(forgetOutdated),
      buildFiles.onDidDelete(forgetOutdated),
      this.choices.onDidChange(sendSettings),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('wirelens') && sendSettings()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.changed.fire(undefined)),
      client.onNotification(STATUS, (status: FolderStatus) => {
        this.known.set(status.folder, status);
        this.changed.fire(status.folder);
      }),
      client.onDidChangeState(({ newState }) => {
        this.state = newState === State.Stopped ? 'stopped' : 'running';
        this.changed.fire(undefined);
      }),
    );
    void vscode.commands.executeCommand('setContext', 'wirelens.active', true);
    return client;
  }

  private settings(): ClientSettings {
    const settings = vscode.workspace.getConfiguration('wirelens');
    return {
      status: true,
      codeLens: settings.get('codeLens'),
      advice: settings.get('advice'),
      folders: this.choices.all(),
    };
  }
}
