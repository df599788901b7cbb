import type { BuildReading } from '../build-reading';
import { nameOf } from '../paths';
import { fileNameOf, pomOf, type Artifact, type Coordinates } from './artifact';
import { highest, isDynamic, satisfies } from './version';

/** Libraries that a build tool has already downloaded. Nothing is ever fetched. */
export interface LocalRepository {
  find(artifact: Artifact): string | undefined;
  versions(group: string, name: string): readonly string[];
}

const PATH_SEGMENT = /^(?!\.\.?$)[^/\\$]+$/;

export function mavenRepository(reading: BuildReading, root: string): LocalRepository {
  const folderOf = (group: string, name: string): string => `${root}/${group.replaceAll('.', '/')}/${name}`;
  return remembering({
    find(artifact) {
      const path = `${folderOf(artifact.group, artifact.name)}/${artifact.version}/${fileNameOf(artifact)}`;
      return reading.isFile(path) ? path : undefined;
    },
    versions: (group, name) => reading.subfolders(folderOf(group, name)).map(nameOf),
  });
}

export function firstOf(...repositories: LocalRepository[]): LocalRepository {
  return {
    find: (artifact) =>
      repositories.reduce<string | undefined>((found, each) => found ?? each.find(artifact), undefined),
    versions: (group, name) => repositories.flatMap((each) => each.versions(group, name)),
  };
}

/** A version as it is, or for a range the highest one here that fits. */
export function pickVersion(repository: LocalRepository, wanted: Coordinates): string | undefined {
  if (!isDynamic(wanted.version)) return wanted.version;
  const fitting = repository.versions(wanted.group, wanted.name).filter((each) => satisfies(each, wanted.version));
  return highest(fitting.filter((version) => repository.find(pomOf({ ...wanted, version }))));
}

/** Also refuses coordinates that are no plain names, such as those with a placeholder left in them. */
export function remembering(repository: LocalRepository): LocalRepository {
  const found = new Map<string, string | undefined>();
  const arePlain = (...parts: string[]): boolean => parts.every((part) => PATH_SEGMENT.test(part));
  return {
    find(artifact) {
      const fileName = fileNameOf(artifact);
      const key = `${artifact.group}/${fileName}`;
      if (!found.has(key)) {
        const plain = arePlain(artifact.group, artifact.name, artifact.version, fileName);
        found.set(key, plain ? repository.find(artifact) : undefined);
      }
      return found.get(key);
    },
    versions: (group, name) => (arePlain(group, name) ? repository.versions(group, name) : []),
  };
}
