export interface Artifact {
  readonly group: string;
  readonly name: string;
  /** Empty when nothing gives one. */
  readonly version: string;
  readonly classifier: string;
  readonly extension: string;
}

export type Coordinates = Pick<Artifact, 'group' | 'name' | 'version'>;

export function formatCoordinates({ group, name, version }: Coordinates): string {
  return version ? `${group}:${name}:${version}` : `${group}:${name}`;
}

export function pomOf({ group, name, version }: Coordinates): Artifact {
  return { group, name, version, classifier: '', extension: 'pom' };
}

export function fileNameOf({ name, version, classifier, extension }: Artifact): string {
  return `${name}-${version}${classifier && `-${classifier}`}.${extension}`;
}

/** Whether an exclusion, written `group:name` with `*` for either, covers a library. */
export function isExcluded(exclusions: readonly string[], { group, name }: Omit<Coordinates, 'version'>): boolean {
  if (exclusions.length === 0) return false;
  return [`${group}:${name}`, `${group}:*`, `*:${name}`, '*:*'].some((form) => exclusions.includes(form));
}
