import type * as vscode from 'vscode';
import { ErrorAction, LanguageClient, RevealOutputChannelOn, State, TransportKind } from 'vscode-languageclient/node';
import type { ClientSettings } from '../server/protocol';
import { TsserverPlugin } from './tsserver-plugin';

export { State };

/** By name, not by language: without other extensions VS Code knows no language for some of these. */
const FOLLOWED_FILES = [
  '**/*.{java,xml,properties,yml,yaml,factories,imports,gradle,kts,ts,tsx,mts,cts,html}',
  '**/{wirelens.json,package.json,tsconfig*.json,lombok.config,*.versions.toml}',
];

/** The client restarts a crashed server by itself, unless it crashes five times in three minutes. */
export function createClient(
  context: vscode.ExtensionContext,
  outputChannel: vscode.OutputChannel,
  settings: () => ClientSettings,
): LanguageClient {
  const plugin = new TsserverPlugin();
  const client: LanguageClient = new LanguageClient(
    'wirelens',
    'Wirelens',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc },
    {
      documentSelector: FOLLOWED_FILES.map((pattern) => ({ scheme: 'file', pattern })),
      initializationOptions: settings,
      // By default, a few edits sent in the moment of a crash would stop the client for good.
      errorHandler: { error: () => ({ action: ErrorAction.Continue }), closed: () => restarts.closed() },
      outputChannel,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: { handleDiagnostics: (uri, diagnostics, show) => plugin.showOnce(uri, diagnostics, show) },
    },
  );
  const restarts = client.createDefaultErrorHandler();
  context.subscriptions.push(
    plugin,
    // A new server does not know what the last one published, so it would never take that back.
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Stopped) return;
      plugin.forgetServer();
      client.diagnostics?.clear();
    }),
  );
  return client;
}
