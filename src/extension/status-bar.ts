import * as vscode from 'vscode';
import { canonicalPath } from '../node/paths';
import type { ContextSummary, FolderChoices, FolderStatus } from '../server/protocol';
import { prose } from '../service/navigation/markdown';
import type { Choices } from './choices';
import { activeFolder } from './folders';
import type { Server } from './server';
import { count, shortName, withoutIcons } from './wording';

const MAX_LISTED = 6;
const LINKED_COMMANDS = ['showGraph', 'chooseProfiles', 'checkAllProfiles', 'resolveClasspath', 'showOutput'];

/** The context, its profiles and the classpath's state, for the folder of the active file. */
export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem('wirelens.status', vscode.StatusBarAlignment.Left);
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly choices: Choices,
  ) {
    this.item.name = 'Wirelens';
    this.subscription = vscode.Disposable.from(
      this.item,
      server.onDidChange(() => this.update()),
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
    );
  }

  dispose(): void {
    this.subscription.dispose();
  }

  private update(): void {
    if (this.server.state === 'stopped') {
      return this.show('$(error) Wirelens', 'The server has stopped. Click to restart it.', 'wirelens.restartServer');
    }
    const worthShowing = this.server.statuses.filter(({ contexts, notices }) => contexts.length + notices.length > 0);
    const status = worthShowing.find(({ folder }) => folder === activeFolder()) ?? worthShowing[0];
    if (!status) return this.item.hide();
    const command = status.profiles.length > 0 ? 'wirelens.chooseProfiles' : 'wirelens.showGraph';
    this.show(text(status), tooltip(status, this.choices.of(status.folder)), command);
  }

  private show(text: string, tooltip: string | vscode.MarkdownString, command: string): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }
}

function text({ contexts, missingLibraries, complete }: FolderStatus): string {
  const applications = contexts.filter(({ kind }) => kind === 'application');
  const first = nearestTo(vscode.window.activeTextEditor?.document.uri, applications);
  const others = applications.length > 1 ? ` +${applications.length - 1}` : '';
  const name = first ? `${shortName(first.name)}${others}` : 'Wirelens';
  const profiles = first?.profiles.length ? ` · ${first.profiles.join(', ')}` : '';
  const missing =
    missingLibraries.length > 0 ? ` $(warning) ${count(missingLibraries.length, 'library', 'libraries')} missing` : '';
  return `$(type-hierarchy-sub) ${withoutIcons(name + profiles)}${complete ? missing : ' $(error) incomplete'}`;
}

/** By the folders that their paths share. Without a file, one that has profiles to show. */
function nearestTo(uri: vscode.Uri | undefined, applications: readonly ContextSummary[]): ContextSummary | undefined {
  const own = uri ? canonicalPath(uri.fsPath).split('/') : [];
  const shared = ({ file = '' }: ContextSummary): number => {
    const differing = file.split('/').findIndex((segment, index) => segment !== own[index]);
    return differing < 0 ? own.length : differing;
  };
  return applications.toSorted((a, b) => shared(b) - shared(a) || b.profiles.length - a.profiles.length)[0];
}

function tooltip(status: FolderStatus, choices: FolderChoices): vscode.MarkdownString {
  const markdown = new vscode.MarkdownString('**Wirelens**');
  markdown.isTrusted = { enabledCommands: LINKED_COMMANDS.map((command) => `wirelens.${command}`) };
  const section = (heading: string, lines: readonly string[] = []): void => {
    markdown.appendMarkdown(`\n\n${heading}\n`);
    for (const line of lines.slice(0, MAX_LISTED)) markdown.appendMarkdown(`\n- ${prose(line)}`);
    if (lines.length > MAX_LISTED) markdown.appendMarkdown(`\n- and ${lines.length - MAX_LISTED} more`);
  };

  const applications = status.contexts.filter(({ kind }) => kind === 'application');
  const tests = status.contexts.length - applications.length;
  section(
    count(applications.length, 'application') + (tests > 0 ? ` and ${count(tests, 'test context')}` : ''),
    applications.map(({ name, profiles }) => `\`${name}\`${profiles.length > 0 ? ` with ${profiles.join(', ')}` : ''}`),
  );
  if (choices.profiles) section('The profiles are your choice, not the application’s own.');
  const resolve = vscode.workspace.isTrusted ? ' [Resolve Classpath](command:wirelens.resolveClasspath)' : '';
  if (status.missingLibraries.length > 0) {
    section(`These libraries were not found, so less can be proved.${resolve}`, status.missingLibraries);
  } else if (status.contexts.some(({ framework }) => framework === 'spring')) {
    section(`Classpath: ${choices.moduleClasspaths ? 'resolved by the build' : 'read from the build files'}.`);
  }
  if (status.notices.length > 0) {
    section(
      '[Notices](command:wirelens.showOutput)',
      status.notices.map(({ message }) => message),
    );
  }
  const profileLinks = [
    '[Choose Profiles](command:wirelens.chooseProfiles)',
    '[Check All Profiles](command:wirelens.checkAllProfiles)',
  ];
  section(
    ['[Show Graph](command:wirelens.showGraph)', ...(status.profiles.length > 0 ? profileLinks : [])].join(' · '),
  );
  return markdown;
}
