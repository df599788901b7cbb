import type { BuildReading } from '../build-reading';
import { nameOf, resolvePath } from '../paths';
import type { Machine } from '../project-cache';
import { fileNameOf } from './artifact';
import { remembering, type LocalRepository } from './local-repository';

export function gradleHome(machine: Machine): string {
  return resolvePath(machine.home, machine.variable('GRADLE_USER_HOME') || '.gradle');
}

/** Gradle keeps each file in a folder named after its checksum. */
export function gradleCache(reading: BuildReading): LocalRepository {
  const root = `${gradleHome(reading.machine)}/caches/modules-2/files-2.1`;
  const subfolders = (path: string): string[] => (reading.isFolder(root) ? reading.subfolders(`${root}/${path}`) : []);
  return remembering({
    find: (artifact) =>
      subfolders(`${artifact.group}/${artifact.name}/${artifact.version}`)
        .map((dir) => `${dir}/${fileNameOf(artifact)}`)
        .find((file) => reading.isFile(file)),
    versions: (group, name) => subfolders(`${group}/${name}`).map(nameOf),
  });
}
