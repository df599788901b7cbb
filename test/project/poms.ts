/** Writes small POMs. An artifact is `name:version`, and all are of one group. */
export const GROUP = 'wirelens.fixture';

export function tags(values: Record<string, string | undefined>): string {
  return Object.entries(values)
    .map(([tag, value]) => (value ? `<${tag}>${value}</${tag}>` : ''))
    .join('');
}

function coordinates(artifact: string): string {
  const [artifactId, version] = artifact.split(':');
  return tags({ groupId: GROUP, artifactId, version });
}

export function pom(artifact: string, ...content: string[]): string {
  return `<project><modelVersion>4.0.0</modelVersion>${coordinates(artifact)}${content.join('')}</project>`;
}

export const AGGREGATE = '<packaging>pom</packaging>';

export function parent(artifact: string, extra = ''): string {
  return `<parent>${coordinates(artifact)}${extra}</parent>`;
}

/** After the artifact come any of `scope=test`, `classifier=x` and so on, and `-name` for an exclusion. */
export function needs(...dependencies: string[]): string {
  const elements = dependencies.map((written) => {
    const [artifact, ...options] = written.split(' ');
    const settings = Object.fromEntries(options.filter((each) => each.includes('=')).map((each) => each.split('=')));
    const excluded = options.filter((each) => each.startsWith('-')).map((each) => coordinates(each.slice(1)));
    const exclusions = excluded.map((exclusion) => tags({ exclusion })).join('');
    return tags({ dependency: coordinates(artifact) + tags({ ...settings, exclusions }) });
  });
  return `<dependencies>${elements.join('')}</dependencies>`;
}

export function manages(...dependencies: string[]): string {
  return tags({ dependencyManagement: needs(...dependencies) });
}

export function properties(values: Record<string, string>): string {
  return tags({ properties: tags(values) });
}

export function profiles(...list: [id: string, activation: string, content: string][]): string {
  const elements = list.map(([id, activation, content]) => tags({ profile: tags({ id, activation }) + content }));
  return tags({ profiles: elements.join('') });
}

/** The files of a Maven repository: for each artifact its POM with this content, and an empty jar. */
export function repository(root: string, artifacts: Record<string, string>): Record<string, string> {
  const files = Object.entries(artifacts).flatMap(([artifact, content]) => {
    const [name, version, classifier] = artifact.split(':');
    const base = `${root}/${GROUP.replace('.', '/')}/${name}/${version}/${name}-${version}`;
    if (classifier) return [[`${base}-${classifier}.jar`, '']];
    return [[`${base}.pom`, pom(artifact, content)], ...(content.includes(AGGREGATE) ? [] : [[`${base}.jar`, '']])];
  });
  return Object.fromEntries(files);
}
