import * as vscode from 'vscode';
import type { Bean, BeanKind, Context, Injection, InjectionStatus } from '../model/context';
import type { Location } from '../model/location';
import type { ContextSummary } from '../server/protocol';
import { folderName } from './folders';
import { rangeOf } from './locations';
import type { Server } from './server';
import { shortName, withoutSharedPackage } from './wording';

interface NodeBase {
  /** Stays the same across analyses, which keeps a node expanded. */
  readonly id: string;
  readonly folder: string;
}

export interface BeanNode extends NodeBase {
  readonly kind: 'bean';
  readonly context: Context;
  readonly bean: Bean;
}

type Node =
  | BeanNode
  | (NodeBase & { readonly kind: 'context'; readonly summary: ContextSummary })
  | (NodeBase & { readonly kind: 'group'; readonly label: string; readonly icon: string; readonly children: Node[] })
  | (NodeBase & { readonly kind: 'injection'; readonly injection: Injection });

const REFRESH_AFTER_MS = 400;
const ERROR = new vscode.ThemeColor('list.errorForeground');

const BEAN_ICONS: Readonly<Record<BeanKind, string>> = {
  controller: 'globe',
  service: 'symbol-class',
  repository: 'database',
  configuration: 'gear',
  factory: 'symbol-method',
  component: 'symbol-class',
};

const INJECTION_ICONS: Readonly<Record<InjectionStatus, vscode.ThemeIcon>> = {
  resolved: new vscode.ThemeIcon('arrow-right'),
  absent: new vscode.ThemeIcon('circle-slash'),
  missing: new vscode.ThemeIcon('error', ERROR),
  ambiguous: new vscode.ThemeIcon('error', ERROR),
  unknown: new vscode.ThemeIcon('question'),
};

/** Contexts, their groups, the beans in those and what each bean needs. A context is fetched when it is expanded. */
export class BeansView implements vscode.TreeDataProvider<Node>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly subscription: vscode.Disposable;
  private timer?: NodeJS.Timeout;

  constructor(private readonly server: Server) {
    this.subscription = vscode.Disposable.from(
      this.changed,
      vscode.window.registerTreeDataProvider('wirelens.beans', this),
      server.onDidChange(() => {
        clearTimeout(this.timer);
        this.timer = setTimeout(() => this.changed.fire(), REFRESH_AFTER_MS);
      }),
    );
  }

  async getChildren(node?: Node): Promise<Node[]> {
    switch (node?.kind) {
      case undefined:
        return this.roots();
      case 'context': {
        const params = { folder: node.folder, context: node.summary.name };
        const context = await this.server.request('wirelens/context', params).catch(() => null);
        return context ? groupsOf(node, context) : [];
      }
      case 'group':
        return node.children;
      case 'bean':
        return needsOf(node).map((injection, index) => ({ ...below(node, index), kind: 'injection', injection }));
      case 'injection':
        return [];
    }
  }

  getTreeItem(node: Node): vscode.TreeItem {
    return { id: node.id, ...this.present(node) };
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscription.dispose();
  }

  private roots(): Node[] {
    return this.server.statuses.flatMap(({ folder, contexts }) => {
      const root = { id: folder, folder };
      const nodes = (kind: Context['kind']): Node[] =>
        contexts
          .filter((summary) => summary.kind === kind)
          .map((summary) => ({ ...below(root, summary.name), kind: 'context', summary }));
      return [...nodes('application'), ...group(root, 'Tests', 'beaker', nodes('test'))];
    });
  }

  private present(node: Node): vscode.TreeItem {
    const { Collapsed } = vscode.TreeItemCollapsibleState;
    switch (node.kind) {
      case 'context': {
        const folder = this.server.statuses.length > 1 ? folderName(node.folder) : '';
        return {
          label: shortName(node.summary.name),
          description: [folder, node.summary.profiles.join(', ')].filter(Boolean).join(' · '),
          tooltip: node.summary.name,
          iconPath: new vscode.ThemeIcon('type-hierarchy-sub'),
          collapsibleState: Collapsed,
        };
      }
      case 'group':
        return {
          label: node.label,
          description: String(node.children.length),
          iconPath: new vscode.ThemeIcon(node.icon),
          collapsibleState: Collapsed,
        };
      case 'bean':
        return beanItem(node);
      case 'injection':
        return injectionItem(node.injection);
    }
  }
}

function groupsOf(parent: NodeBase, context: Context): Node[] {
  const beans = (wanted: (bean: Bean) => boolean): BeanNode[] =>
    context.beans
      .flatMap((bean, index) => {
        if (!wanted(bean)) return [];
        const key = bean.state === 'active' ? bean.name : `${bean.name} ${index}`;
        return [{ ...below(parent, `bean ${key}`), kind: 'bean' as const, context, bean }];
      })
      .sort((a, b) => a.bean.name.localeCompare(b.bean.name));
  const own = beans(({ origin, state }) => origin === 'workspace' && state !== 'inactive');
  const names = [...new Set(own.flatMap(({ bean }) => bean.group || []))].sort();
  const inactive = beans(({ origin, state }) => origin === 'workspace' && state === 'inactive');
  const libraries = beans(({ origin, state }) => origin === 'library' && state !== 'inactive');
  return [
    ...names.flatMap((name) =>
      group(
        parent,
        withoutSharedPackage(name, names),
        'symbol-namespace',
        own.filter(({ bean }) => bean.group === name),
      ),
    ),
    ...own.filter(({ bean }) => !bean.group),
    ...group(parent, 'Inactive', 'circle-slash', inactive),
    ...group(parent, 'Libraries', 'library', libraries),
  ];
}

/** Nothing for an empty group. */
function group(parent: NodeBase, label: string, icon: string, children: Node[]): Node[] {
  return children.length > 0 ? [{ ...below(parent, `${icon} ${label}`), kind: 'group', label, icon, children }] : [];
}

function below({ id, folder }: NodeBase, key: string | number): NodeBase {
  return { id: `${id}/${key}`, folder };
}

function needsOf({ context, bean }: BeanNode): Injection[] {
  return bean.state === 'inactive' ? [] : context.injections.filter((injection) => injection.bean === bean.name);
}

function beanItem(node: BeanNode): vscode.TreeItem {
  const { bean } = node;
  const needs = needsOf(node);
  const isFaulty = needs.some(({ status }) => status === 'missing' || status === 'ambiguous');
  const { Collapsed, None } = vscode.TreeItemCollapsibleState;
  return {
    label: shortName(bean.name),
    description: shortName(bean.type),
    tooltip: [bean.name, `${bean.type}, ${bean.scope}`, bean.reason].filter(Boolean).join('\n'),
    iconPath: isFaulty ? new vscode.ThemeIcon('error', ERROR) : new vscode.ThemeIcon(BEAN_ICONS[bean.kind]),
    collapsibleState: needs.length > 0 ? Collapsed : None,
    contextValue: 'bean',
    command: openCommand(bean.location),
  };
}

function injectionItem({ member, type, status, targets, reason, location }: Injection): vscode.TreeItem {
  const names = targets.map(shortName).join(', ');
  return {
    label: member,
    description: status === 'resolved' ? names || shortName(type) : `${status}: ${names || shortName(type)}`,
    tooltip: [type, reason].filter(Boolean).join('\n'),
    iconPath: INJECTION_ICONS[status],
    command: openCommand(location),
  };
}

function openCommand(location: Location | undefined): vscode.Command | undefined {
  if (!location) return undefined;
  return {
    title: 'Open',
    command: 'vscode.open',
    arguments: [vscode.Uri.file(location.file), { selection: rangeOf(location) }],
  };
}
