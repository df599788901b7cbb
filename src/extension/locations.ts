import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient';
import type { Location } from '../model/location';

export function rangeOf({ line, column, endLine, endColumn }: Location): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

/** The click on a CodeLens: goes to one place, and peeks at several. */
export async function showLocations(uri: string, at: lsp.Position, locations: readonly lsp.Location[]): Promise<void> {
  const position = ({ line, character }: lsp.Position): vscode.Position => new vscode.Position(line, character);
  const targets = locations.map(
    (target) =>
      new vscode.Location(
        vscode.Uri.parse(target.uri),
        new vscode.Range(position(target.range.start), position(target.range.end)),
      ),
  );
  await vscode.commands.executeCommand(
    'editor.action.goToLocations',
    vscode.Uri.parse(uri),
    position(at),
    targets,
    'peek',
  );
}
