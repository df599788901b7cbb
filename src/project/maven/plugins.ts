import { childNamed, childrenNamed, childText, type XmlElement } from '../xml-document';
import type { EffectivePom } from './effective-pom';
import { itemsOf } from './pom';

/** A build plugin as all of a module's POMs and profiles set it up. */
export class Plugin {
  /** The one that wins first. */
  private readonly declarations: readonly XmlElement[];

  constructor(
    private readonly module: EffectivePom,
    name: string,
  ) {
    const all = [...declared(module, 'used'), ...declared(module, 'managed')];
    this.declarations = all.filter((plugin) => childText(plugin, 'artifactId') === name);
  }

  get version(): string {
    return this.module.interpolate(this.declarations.map((each) => childText(each, 'version')).find(Boolean) ?? '');
  }

  get isExecuted(): boolean {
    return this.executions().some((execution) => itemsOf(execution, 'goals').length > 0);
  }

  /** The `configuration` elements that bear on a goal, the one that wins first. */
  configurations(goal: string): XmlElement[] {
    const executions = this.executions().filter(
      (execution) => childText(execution, 'id') === `default-${goal}` || itemsOf(execution, 'goals').includes(goal),
    );
    return [...executions, ...this.declarations].flatMap((each) => childNamed(each, 'configuration') ?? []);
  }

  setting(goal: string, name: string): string | undefined {
    const written = this.configurations(goal)
      .map((configuration) => childText(configuration, name))
      .find(Boolean);
    return written === undefined ? undefined : this.module.interpolate(written);
  }

  /** The items of a list setting. A child POM's list replaces its parent's, unless it asks to be appended. */
  list(goal: string, name: string): XmlElement[] {
    const lists = this.configurations(goal).flatMap((configuration) => childNamed(configuration, name) ?? []);
    const last = lists.findIndex((list) => !list.attributes.some(({ value }) => value === 'append'));
    return lists.slice(0, last < 0 ? undefined : last + 1).flatMap(({ children }) => children);
  }

  /** The items of a list setting over all executions of a goal. */
  itemsOfEveryRun(goal: string, name: string): XmlElement[] {
    return this.configurations(goal).flatMap((configuration) => childNamed(configuration, name)?.children ?? []);
  }

  private executions(): XmlElement[] {
    return this.declarations.flatMap((plugin) => childrenNamed(childNamed(plugin, 'executions'), 'execution'));
  }
}

/** The names of the plugins in a module's build, without those that are only managed. */
export function usedPlugins(module: EffectivePom): string[] {
  return [...new Set(declared(module, 'used').flatMap((plugin) => childText(plugin, 'artifactId') ?? []))];
}

/** Every artifact that is named inside a plugin, as a dependency or on a processor path. */
export function librariesOfPlugins(module: EffectivePom): string[] {
  const inside = [...declared(module, 'used'), ...declared(module, 'managed')].flatMap(({ children }) => children);
  const names = new Set<string>();
  for (const element of inside) {
    const name = childText(element, 'artifactId');
    if (name) names.add(module.interpolate(name));
    for (const child of element.children) inside.push(child);
  }
  return [...names];
}

function declared(module: EffectivePom, kind: 'used' | 'managed'): XmlElement[] {
  return module.layers.flatMap((layer, distance) =>
    layer
      .toReversed()
      .map(({ build }) => (kind === 'used' ? build : childNamed(build, 'pluginManagement')))
      .flatMap((holder) => childrenNamed(childNamed(holder, 'plugins'), 'plugin'))
      .filter((plugin) => distance === 0 || childText(plugin, 'inherited') !== 'false'),
  );
}
