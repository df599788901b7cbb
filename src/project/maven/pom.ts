import { InputError } from '../../model/host';
import type { Coordinates } from '../repository/artifact';
import { childNamed, childrenNamed, childText, parseXml, XmlError, type XmlElement } from '../xml-document';

/** One POM as it is written: nothing inherited, no placeholder resolved. */
export interface Pom extends PomSection {
  readonly file: string;
  readonly group?: string;
  readonly name: string;
  readonly version?: string;
  readonly packaging: string;
  readonly title?: string;
  readonly description?: string;
  readonly parent?: Coordinates & { readonly relativePath: string };
  readonly relocation?: Partial<Coordinates>;
  readonly profiles: readonly Profile[];
}

/** What a project and a profile can both declare. */
export interface PomSection {
  readonly properties: ReadonlyMap<string, string>;
  readonly dependencies: readonly PomDependency[];
  readonly managed: readonly PomDependency[];
  readonly modules: readonly string[];
  readonly build?: XmlElement;
}

export interface Profile extends PomSection {
  readonly id: string;
  readonly activation?: XmlElement;
}

/** What is not written is empty. */
export interface PomDependency extends Coordinates {
  readonly type: string;
  readonly classifier: string;
  readonly scope: string;
  readonly optional: string;
  readonly systemPath: string;
  /** Each as `group:name`. */
  readonly exclusions: readonly string[];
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
    title: childText(project, 'name'),
    description: childText(project, 'description'),
    parent: parent && { ...coordinatesOf(parent), relativePath: childText(parent, 'relativePath') ?? '../pom.xml' },
    relocation: relocation && coordinatesOf(relocation),
    profiles: profilesOf(project),
  };
}

/** Throws an `InputError` that names the line. */
export function parseMavenXml(file: string, text: string): XmlElement {
  try {
    return parseXml(file, text.trimStart().startsWith('<?xml') ? text.trimStart() : text, { plain: true });
  } catch (error) {
    throw error instanceof XmlError ? new InputError(file, `${error.reason} (line ${error.location.line})`) : error;
  }
}

export function profilesOf(parent: XmlElement | undefined): Profile[] {
  return childrenNamed(childNamed(parent, 'profiles'), 'profile').map((profile) => ({
    ...sectionOf(profile),
    id: childText(profile, 'id') ?? 'default',
    activation: childNamed(profile, 'activation'),
  }));
}

/** The texts of the items in a list element, whatever the items are called. */
export function itemsOf(parent: XmlElement | undefined, list: string): string[] {
  return childNamed(parent, list)?.children.map((item) => item.text.trim()) ?? [];
}

function sectionOf(element: XmlElement): PomSection {
  return {
    properties: new Map(childNamed(element, 'properties')?.children.map(({ name, text }) => [name, text.trim()])),
    dependencies: dependenciesOf(element),
    managed: dependenciesOf(childNamed(element, 'dependencyManagement')),
    modules: [...itemsOf(element, 'modules'), ...itemsOf(element, 'subprojects')],
    build: childNamed(element, 'build'),
  };
}

function dependenciesOf(parent: XmlElement | undefined): PomDependency[] {
  return childrenNamed(childNamed(parent, 'dependencies'), 'dependency').map((dependency) => {
    const { group, name, version } = coordinatesOf(dependency);
    return {
      group,
      name,
      version,
      type: childText(dependency, 'type') || 'jar',
      classifier: childText(dependency, 'classifier') ?? '',
      scope: childText(dependency, 'scope') ?? '',
      optional: childText(dependency, 'optional') ?? '',
      systemPath: childText(dependency, 'systemPath') ?? '',
      exclusions: childrenNamed(childNamed(dependency, 'exclusions'), 'exclusion')
        .map(coordinatesOf)
        .map((excluded) => `${excluded.group}:${excluded.name}`),
    };
  });
}

function coordinatesOf(element: XmlElement): Coordinates {
  return {
    group: childText(element, 'groupId') ?? '',
    name: childText(element, 'artifactId') ?? '',
    version: childText(element, 'version') ?? '',
  };
}
