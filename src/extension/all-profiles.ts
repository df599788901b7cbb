import * as vscode from 'vscode';
import type { ProfilesVerdict } from '../server/protocol';
import type { Server } from './server';
import { count } from './wording';

export async function checkAllProfiles(server: Server): Promise<void> {
  const verdict = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Wirelens: checking all profiles', cancellable: true },
    (_progress, token) => checkFolders(server, token),
  );
  if (!verdict) return;
  const checked = `Wirelens checked ${count(verdict.runs, 'set')} of profiles`;
  if (verdict.runs === 0) {
    void vscode.window.showInformationMessage('Wirelens found no profile in this workspace.');
  } else if (verdict.problems === 0) {
    void vscode.window.showInformationMessage(`${checked} and found nothing beyond what the current ones show.`);
  } else {
    void vscode.window.showWarningMessage(`${checked} and found ${count(verdict.problems, 'more problem')}.`);
    await vscode.commands.executeCommand('workbench.panel.markers.view.focus');
  }
}

/** Undefined when cancelled. */
async function checkFolders(server: Server, token: vscode.CancellationToken): Promise<ProfilesVerdict | undefined> {
  let total: ProfilesVerdict = { runs: 0, problems: 0 };
  try {
    for (const { uri } of vscode.workspace.workspaceFolders ?? []) {
      const folder = uri.toString();
      if (uri.scheme !== 'file' || (await server.status(folder)).profiles.length === 0) continue;
      const { runs, problems } = await server.request('wirelens/checkAllProfiles', { folder }, token);
      total = { runs: total.runs + runs, problems: total.problems + problems };
    }
    return total;
  } catch (error) {
    if (token.isCancellationRequested) return undefined;
    throw error;
  }
}
