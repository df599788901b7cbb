import * as vscode from 'vscode';

const MARKERS = '**/{pom.xml,build.gradle,build.gradle.kts,libs.versions.toml,package.json,wirelens.json}';
const SKIPPED = '**/{node_modules,.git}/**';
const MAX_MARKERS = 2000;

const IN_BUILD_FILE = /spring|"@nestjs\/|"@angular\/core"|"inversify"/i;
const IN_SOURCE = /\borg\.springframework\b|springframework\.org\/schema|['"](?:@nestjs\/|@angular\/core|inversify)/;
const SOURCE_FILE = /\.(?:java|xml|[cm]?tsx?)$/;

/** Calls back once, at the first build file or opened source that names a container. Until then no server runs. */
export function whenContainerIsUsed(callback: () => void): vscode.Disposable {
  let waiting = true;
  const found = (): void => {
    if (!waiting) return;
    subscription.dispose();
    callback();
  };
  const checkMarker = async (uri: vscode.Uri): Promise<void> => {
    if (!uri.path.includes('/node_modules/') && (await namesContainer(uri))) found();
  };
  const checkSource = (document: vscode.TextDocument): void => {
    if (SOURCE_FILE.test(document.uri.path) && IN_SOURCE.test(document.getText())) found();
  };
  const search = async (): Promise<void> => {
    const markers = await vscode.workspace.findFiles(MARKERS, SKIPPED, MAX_MARKERS);
    for (const uri of markers.sort((a, b) => a.path.length - b.path.length)) if (waiting) await checkMarker(uri);
  };

  const watcher = vscode.workspace.createFileSystemWatcher(MARKERS);
  const subscription = vscode.Disposable.from(
    { dispose: () => (waiting = false) },
    watcher,
    watcher.onDidCreate(checkMarker),
    watcher.onDidChange(checkMarker),
    vscode.workspace.onDidOpenTextDocument(checkSource),
    vscode.workspace.onDidSaveTextDocument(checkSource),
    vscode.workspace.onDidChangeWorkspaceFolders(search),
  );
  setImmediate(() => {
    vscode.workspace.textDocuments.forEach(checkSource);
    if (waiting) void search();
  });
  return subscription;
}

async function namesContainer(uri: vscode.Uri): Promise<boolean> {
  if (uri.path.endsWith('/wirelens.json')) return true;
  try {
    // Without its zero bytes, UTF-16 text reads as well as any other.
    const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
    return IN_BUILD_FILE.test(text.replaceAll('\0', ''));
  } catch {
    return false;
  }
}
