import * as vscode from 'vscode';

type Show = (uri: vscode.Uri, diagnostics: vscode.Diagnostic[]) => void;

interface Published {
  readonly diagnostics: readonly vscode.Diagnostic[];
  readonly show: Show;
  shown?: readonly vscode.Diagnostic[];
}

interface TypeScriptExtension {
  getAPI(version: 0): { configurePlugin(name: string, configuration: object): void } | undefined;
}

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

/**
 * The tsserver plugin reports on open TypeScript files, and the server on all. The server's copy of a problem is held
 * back while the plugin's is there, so nothing is lost when the plugin does not run or sees less of the workspace.
 */
export class TsserverPlugin implements vscode.Disposable {
  private readonly published = new Map<string, Published>();
  private readonly subscription = vscode.Disposable.from(
    vscode.languages.onDidChangeDiagnostics(({ uris }) => uris.forEach((uri) => this.reconcile(uri))),
    vscode.workspace.onDidOpenTextDocument((document) => this.configureFor(document)),
  );
  private configured = false;

  constructor() {
    vscode.workspace.textDocuments.forEach((document) => this.configureFor(document));
  }

  showOnce(uri: vscode.Uri, diagnostics: vscode.Diagnostic[], show: Show): void {
    if (diagnostics.length > 0 && TYPESCRIPT_FILE.test(uri.path)) {
      this.published.set(uri.toString(), { diagnostics, show });
      this.reconcile(uri);
    } else {
      this.published.delete(uri.toString());
      show(uri, diagnostics);
    }
  }

  forgetServer(): void {
    this.published.clear();
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private reconcile(uri: vscode.Uri): void {
    const entry = this.published.get(uri.toString());
    if (!entry) return;
    const fromPlugin = vscode.languages.getDiagnostics(uri).filter(isFromPlugin);
    const unreported = entry.diagnostics.filter((own) => !fromPlugin.some((other) => isSameProblem(own, other)));
    // Showing them brings this method round again.
    if (entry.shown?.length === unreported.length && entry.shown.every((each) => unreported.includes(each))) return;
    entry.shown = unreported;
    entry.show(uri, unreported);
  }

  /** Waits for a TypeScript file, so as not to start VS Code's TypeScript support where nobody needs it. */
  private configureFor({ uri }: vscode.TextDocument): void {
    if (this.configured || !TYPESCRIPT_FILE.test(uri.path)) return;
    this.configured = true;
    void vscode.extensions
      .getExtension<TypeScriptExtension | undefined>('vscode.typescript-language-features')
      ?.activate()
      .then((typescript) => typescript?.getAPI(0)?.configurePlugin('wirelens-tsplugin', { namedCodes: true }));
  }
}

/** Only the server's codes carry a link to the rule's page. */
function isFromPlugin({ source, code }: vscode.Diagnostic): boolean {
  return source === 'wirelens' && typeof code !== 'object';
}

/** While the user types, one of the two is a moment behind in its range; with two tsconfigs, its wording may differ. */
function isSameProblem(own: vscode.Diagnostic, other: vscode.Diagnostic): boolean {
  const code = typeof own.code === 'object' ? own.code.value : own.code;
  return own.message === other.message || (code === other.code && own.range.isEqual(other.range));
}
