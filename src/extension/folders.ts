import * as vscode from 'vscode';
import type { Server } from './server';

/** Runs a command on the folder that the user most likely means, and asks only when nothing tells. */
export async function withFolder(server: Server, run: (folder: string) => unknown): Promise<void> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    void vscode.window.showInformationMessage('Wirelens works on a project. Open its folder first.');
    return;
  }
  const empty = new Set(server.statuses.filter(({ contexts }) => contexts.length === 0).map(({ folder }) => folder));
  const withContexts = folders.filter(({ uri }) => !empty.has(uri.toString()));
  const candidates = withContexts.length > 0 ? withContexts : folders;
  const active = candidates.find(({ uri }) => uri.toString() === activeFolder());
  const folder = active ?? (candidates.length === 1 ? candidates[0] : await pick(candidates));
  if (folder) await run(folder.uri.toString());
}

export function activeFolder(): string | undefined {
  const file = (vscode.window.activeTextEditor ?? vscode.window.visibleTextEditors[0])?.document.uri;
  return file && vscode.workspace.getWorkspaceFolder(file)?.uri.toString();
}

export function folderName(folder: string): string {
  return vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(folder))?.name ?? folder;
}

async function pick(folders: readonly vscode.WorkspaceFolder[]): Promise<vscode.WorkspaceFolder | undefined> {
  const items = folders.map((folder) => ({ label: folder.name, description: folder.uri.fsPath, folder }));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Which folder?' }))?.folder;
}
