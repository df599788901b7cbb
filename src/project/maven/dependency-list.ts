import type { Artifact, Coordinates } from '../repository/artifact';
import { childNamed, childrenNamed, type XmlNode } from '../xml-document';

/** What is not written is empty. */
export interface PomDependency extends Coordinates {
  /** By which `dependencyManagement` finds it. */
  readonly key: string;
  readonly type: string;
  readonly classifier: string;
  readonly scope: string;
  readonly optional: string;
  readonly systemPath: string;
  /** Each as `group:name`. */
  readonly exclusions: readonly string[];
}

const JAR_TYPES = new Set(['test-jar', 'bundle', 'ejb', 'ejb-client', 'maven-plugin']);

interface Index {
  /** By artifact name, as it is written. */
  readonly positions: ReadonlyMap<string, readonly number[]>;
  /** The names that hold a placeholder. */
  readonly computedNames: readonly string[];
  /** The names of the entries whose scope may be `import`. */
  readonly importedNames: readonly string[];
}

/** A `<dependencies>` element. A BOM has up to thousands of entries, so each is read only when it is asked for. */
export class DependencyList {
  private readonly entries = new Map<XmlNode, PomDependency>();
  private written?: readonly XmlNode[];
  private indexed?: Index;

  constructor(private readonly holder: XmlNode | undefined) {}

  all(): PomDependency[] {
    return this.elements().map((element) => this.entryOf(element));
  }

  /** The entries that are written with one of these artifact names, in their order. */
  named(names: readonly string[]): PomDependency[] {
    const { positions } = this.index();
    const found: number[] = [];
    for (const name of names) for (const position of positions.get(name) ?? []) found.push(position);
    if (found.length > 1) found.sort((a, b) => a - b);
    const entries: PomDependency[] = [];
    for (const position of found) {
      const element = this.elements()[position];
      if (element) entries.push(this.entryOf(element));
    }
    return entries;
  }

  index(): Index {
    return (this.indexed ??= indexOf(this.elements()));
  }

  private elements(): readonly XmlNode[] {
    return (this.written ??= childrenNamed(childNamed(this.holder, 'dependencies'), 'dependency'));
  }

  private entryOf(element: XmlNode): PomDependency {
    const entry = this.entries.get(element) ?? dependencyOf(element);
    this.entries.set(element, entry);
    return entry;
  }
}

function indexOf(elements: readonly XmlNode[]): Index {
  const positions = new Map<string, number[]>();
  const computedNames: string[] = [];
  const importedNames: string[] = [];
  elements.forEach((element, position) => {
    const name = element.childText('artifactId') ?? '';
    const scope = element.childText('scope');
    if (!positions.get(name)?.push(position)) positions.set(name, [position]);
    if (name.includes('${')) computedNames.push(name);
    if (scope === 'import' || scope?.includes('${')) importedNames.push(name);
  });
  return { positions, computedNames, importedNames };
}

/** The file that a dependency's `type` stands for. */
export function artifactOf(dependency: PomDependency, version = dependency.version): Artifact {
  const { group, name, type, classifier } = dependency;
  const implied = type === 'test-jar' ? 'tests' : type === 'ejb-client' ? 'client' : '';
  return { group, name, version, classifier: classifier || implied, extension: JAR_TYPES.has(type) ? 'jar' : type };
}

export function coordinatesOf(element: XmlNode): Coordinates {
  return {
    group: element.childText('groupId') ?? '',
    name: element.childText('artifactId') ?? '',
    version: element.childText('version') ?? '',
  };
}

export function managementKey(group: string, name: string, type: string, classifier: string): string {
  return `${group}:${name}:${type}:${classifier}`;
}

function dependencyOf(element: XmlNode): PomDependency {
  const parts = new Map<string, XmlNode>();
  for (const child of element.children) if (!parts.has(child.name)) parts.set(child.name, child);
  const text = (name: string): string => parts.get(name)?.text.trim() ?? '';
  const group = text('groupId');
  const name = text('artifactId');
  const type = text('type') || 'jar';
  const classifier = text('classifier');
  return {
    key: managementKey(group, name, type, classifier),
    group,
    name,
    version: text('version'),
    type,
    classifier,
    scope: text('scope'),
    optional: text('optional'),
    systemPath: text('systemPath'),
    exclusions: childrenNamed(parts.get('exclusions'), 'exclusion')
      .map(coordinatesOf)
      .map((excluded) => `${excluded.group}:${excluded.name}`),
  };
}
