import { childNamed, childrenNamed, childText, type XmlNode } from '../xml-document';
import type { EffectivePom } from './effective-pom';
import { itemsOf } from './pom';

/** A build plugin as all of a module's POMs and profiles set it up. */
export class Plugin {
  /** The one that wins first. */
  private readonly declarations: readonly XmlNode[];

  constructor(
    private readonly module: EffectivePom,
    name: string,
  ) {
    this.declarations = declared(module)
      .filter((plugin) => plugin.name === name)
      .map(({ element }) => element);
  }

  get version(): string {
    return this.module.interpolate(this.declarations.map((each) => childText(each, 'version')).find(Boolean) ?? '');
  }

  get isExecuted(): boolean {
    return this.executions().some((execution) => itemsOf(execution, 'goals').length > 0);
  }

  /** The `configuration` elements that bear on a goal, the one that wins first. */
  configurations(goal: string): XmlNode[] {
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
  list(goal: string, name: string): XmlNode[] {
    const lists = this.configurations(goal).flatMap((configuration) => childNamed(configuration, name) ?? []);
    const last = lists.findIndex((list) => !list.attributes.some(({ value }) => value === 'append'));
    return lists.slice(0, last < 0 ? undefined : last + 1).flatMap(({ children }) => children);
  }

  /** The items of a list setting over all executions of a goal. */
  itemsOfEveryRun(goal: string, name: string): XmlNode[] {
    return this.configurations(goal).flatMap((configuration) => childNamed(configuration, name)?.children ?? []);
  }

  private executions(): XmlNode[] {
    return this.declarations.flatMap((plugin) => childrenNamed(childNamed(plugin, 'executions'), 'execution'));
  }
}

/** The names of the plugins in a module's build, without those that are only managed. */
export function usedPlugins(module: EffectivePom): string[] {
  return [...new Set(declared(module).flatMap(({ name, isManaged }) => (isManaged ? [] : (name ?? []))))];
}

/** Every artifact that is named inside a plugin, as a dependency or on a processor path. */
export function librariesOfPlugins(module: EffectivePom): string[] {
  const written = declared(module).flatMap((plugin) => (plugin.libraries ??= artifactsInside(plugin.element)));
  return [...new Set(written.map((name) => module.interpolate(name)))];
}

function artifactsInside(plugin: XmlNode): string[] {
  const inside = [...plugin.children];
  for (const element of inside) for (const child of element.children) inside.push(child);
  return inside.flatMap((element) => childText(element, 'artifactId') || []);
}

interface Declaration {
  readonly element: XmlNode;
  readonly name: string | undefined;
  readonly isManaged: boolean;
  readonly isInherited: boolean;
  libraries?: readonly string[];
}

const byModule = new WeakMap<EffectivePom, readonly Declaration[]>();
/** Modules share their parents' `build` elements. */
const byBuild = new WeakMap<XmlNode, readonly Declaration[]>();

/** Those that are used, then those that are managed, each with the one that wins first. */
function declared(module: EffectivePom): readonly Declaration[] {
  const known = byModule.get(module);
  if (known) return known;
  const all = module.layers.flatMap((layer, distance) =>
    layer
      .toReversed()
      .flatMap(({ build }) => (build ? declaredIn(build) : []))
      .filter(({ isInherited }) => distance === 0 || isInherited),
  );
  const ordered = [...all.filter(({ isManaged }) => !isManaged), ...all.filter(({ isManaged }) => isManaged)];
  byModule.set(module, ordered);
  return ordered;
}

function declaredIn(build: XmlNode): readonly Declaration[] {
  const declarations =
    byBuild.get(build) ??
    [build, childNamed(build, 'pluginManagement')].flatMap((holder) =>
      childrenNamed(childNamed(holder, 'plugins'), 'plugin').map((element) => ({
        element,
        name: childText(element, 'artifactId'),
        isManaged: holder !== build,
        isInherited: childText(element, 'inherited') !== 'false',
      })),
    );
  byBuild.set(build, declarations);
  return declarations;
}
