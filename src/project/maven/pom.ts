import { InputError } from '../../model/host';
import type { Coordinates } from '../repository/artifact';
import { childNamed, childrenNamed, childText, parseXml, XmlError, type XmlNode } from '../xml-document';
import { coordinatesOf, DependencyList } from './dependency-list';
import { skimXml } from './skimmed-xml';

export const POM_LIMITS = { parents: 64, nestedBoms: 64, nestedPlaceholders: 64, valueCharacters: 65_536 } as const;

/** One POM as it is written: nothing inherited, no placeholder resolved. */
export interface Pom extends PomSection {
  readonly file: string;
  readonly group?: string;
  readonly name: string;
  readonly version?: string;
  readonly packaging: string;
  readonly title?: XmlNode;
  readonly description?: XmlNode;
  readonly parent?: Coordinates & { readonly relativePath: string };
  readonly relocation?: Partial<Coordinates>;
  readonly profiles: readonly Profile[];
}

/** What a project and a profile can both declare. */
export interface PomSection {
  readonly properties: PropertyTable;
  readonly dependencies: DependencyList;
  readonly managed: DependencyList;
  readonly modules: readonly string[];
  readonly build?: XmlNode;
}

export interface Profile extends PomSection {
  readonly id: string;
  readonly activation?: XmlNode;
}

/** Throws `InputError`. */
export function parsePom(file: string, text: string): Pom {
  const project = parseMavenXml(file, text);
  const name = childText(project, 'artifactId');
  if (project.name !== 'project' || !name) throw new InputError(file, 'it has no <project> with an <artifactId>');
  const parent = childNamed(project, 'parent');
  const relocation = childNamed(childNamed(project, 'distributionManagement'), 'relocation');
  return {
    ...sectionOf(project),
    file,
    group: childText(project, 'groupId'),
    name,
    version: childText(project, 'version'),
    packaging: childText(project, 'packaging') ?? 'jar',
    title: childNamed(project, 'name'),
    description: childNamed(project, 'description'),
    parent: parent && { ...coordinatesOf(parent), relativePath: childText(parent, 'relativePath') ?? '../pom.xml' },
    relocation: relocation && coordinatesOf(relocation),
    profiles: profilesOf(project),
  };
}

/** Throws an `InputError` that names the line. */
export function parseMavenXml(file: string, text: string): XmlNode {
  const document = text.trimStart().startsWith('<?xml') ? text.trimStart() : text;
  try {
    return skimXml(document) ?? parseXml(file, document, { plain: true });
  } catch (error) {
    throw error instanceof XmlError ? new InputError(file, `${error.reason} (line ${error.location.line})`) : error;
  }
}

export function profilesOf(parent: XmlNode | undefined): Profile[] {
  return childrenNamed(childNamed(parent, 'profiles'), 'profile').map((profile) => ({
    ...sectionOf(profile),
    id: childText(profile, 'id') ?? 'default',
    activation: childNamed(profile, 'activation'),
  }));
}

/** The texts of the items in a list element, whatever the items are called. */
export function itemsOf(parent: XmlNode | undefined, list: string): string[] {
  return childNamed(parent, list)?.children.map((item) => item.text.trim()) ?? [];
}

function sectionOf(element: XmlNode): PomSection {
  return {
    properties: new PropertyTable(childNamed(element, 'properties')),
    dependencies: new DependencyList(element),
    managed: new DependencyList(childNamed(element, 'dependencyManagement')),
    modules: [...itemsOf(element, 'modules'), ...itemsOf(element, 'subprojects')],
    build: childNamed(element, 'build'),
  };
}

/** A `<properties>` element, read when it is first asked. */
class PropertyTable {
  private byName?: Map<string, XmlNode>;

  constructor(private readonly element: XmlNode | undefined) {}

  get(name: string): string | undefined {
    return this.entries().get(name)?.text.trim();
  }

  names(): string[] {
    return [...this.entries().keys()];
  }

  private entries(): ReadonlyMap<string, XmlNode> {
    return (this.byName ??= new Map(this.element?.children.map((child) => [child.name, child])));
  }
}
