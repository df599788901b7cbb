import * as vscode from 'vscode';
import { SHOW_LOCATIONS } from '../server/protocol';
import { checkAllProfiles } from './all-profiles';
import { BeansView, type BeanNode } from './beans-view';
import { Choices } from './choices';
import { resolveClasspath } from './classpath/resolve-classpath';
import { whenContainerIsUsed } from './detection';
import { withFolder } from './folders';
import { GraphPanel } from './graph-panel';
import { showLocations } from './locations';
import { chooseProfiles } from './profile-picker';
import { Server } from './server';
import { StatusBar } from './status-bar';

let server: Server | undefined;

/** Only registers. The server starts when the workspace shows signs of a container, or when a command needs it. */
export function activate(context: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel('Wirelens');
  const choices = new Choices(context.workspaceState);
  const wirelens = (server = new Server(context, output, choices));
  const graph = new GraphPanel(context, wirelens, choices);

  const commands: Record<string, Parameters<typeof vscode.commands.registerCommand>[1]> = {
    'wirelens.showGraph': () => withFolder(wirelens, (folder) => graph.show(folder)),
    'wirelens.showInGraph': (node?: BeanNode | vscode.Uri) =>
      node && 'bean' in node ? graph.focus(node.folder, node.context.name, node.bean.name) : graph.focusAtCursor(),
    'wirelens.chooseProfiles': () => withFolder(wirelens, (folder) => chooseProfiles(folder, wirelens, choices)),
    'wirelens.checkAllProfiles': () => checkAllProfiles(wirelens),
    'wirelens.resolveClasspath': () => withFolder(wirelens, (folder) => resolveClasspath(folder, choices, output)),
    'wirelens.forgetClasspath': () => choices.forgetClasspaths(),
    'wirelens.restartServer': () => wirelens.restart(),
    'wirelens.showOutput': () => output.show(),
    [SHOW_LOCATIONS]: showLocations,
  };
  context.subscriptions.push(
    output,
    choices,
    graph,
    new BeansView(wirelens),
    new StatusBar(wirelens, choices),
    whenContainerIsUsed(() => wirelens.start()),
    ...Object.entries(commands).map(([id, run]) => vscode.commands.registerCommand(id, run)),
  );
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
