import type { Host, Notice } from '../../src/model/host';
import { loadProject } from '../../src/project/load-project';
import type { SourceSet } from '../../src/project/project';
import { memoryHost } from '../support/memory-host';

export const ROOT = '/work';
export const REPOSITORY = '/home/user/.m2/repository';

/** Paths that do not start with a slash are in the workspace. */
export function hostWith(files: Record<string, string>) {
  const absolute = Object.entries(files).map(([path, text]) => [path.startsWith('/') ? path : `${ROOT}/${path}`, text]);
  return memoryHost(Object.fromEntries(absolute));
}

export function loadFrom(host: Host, root = ROOT, isExcluded: (path: string) => boolean = () => false) {
  const notices: Notice[] = [];
  const project = loadProject(host, { root, isExcluded }, (notice) => notices.push(notice));
  const named = (name: string) => project.modules.find((module) => module.name === name)!;
  return { ...project, notices: notices.map(({ message }) => message), named, only: project.modules[0] };
}

export function load(files: Record<string, string>) {
  return loadFrom(hostWith(files));
}

/** Each jar by its file's name without `.jar`, and each source set by its folder's name and its own. */
export function classpathOf(set: SourceSet): string[] {
  return set.dependencies().entries.map((entry) => {
    const name = (entry.kind === 'binary' ? entry.path : entry.sourceSet.id).replace(/^.*\/|\.jar$/g, '');
    return entry.atRuntime ? name : `(${name})`;
  });
}

export function missingOf(set: SourceSet): readonly string[] {
  return set.dependencies().missing;
}
