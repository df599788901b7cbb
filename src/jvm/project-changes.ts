import type { FileSystem } from '../model/host';
import { isBuildFile } from '../project/load-project';
import type { Project, SourceSet } from '../project/project';
import { isSource } from './source/source-set-container';
import { isWithin } from './source/source-tree';

export function sourceSetsOf(project: Project): SourceSet[] {
  return project.modules.flatMap(({ main, test }) => [main, test]);
}

/** Whether a change to this file or folder changes what the build says. */
export function changesBuild(project: Project, path: string): boolean {
  return isBuildFile(path) || path.endsWith('.jar') || project.buildFiles.some((file) => isWithin(file, path));
}

/** Whether it may add or remove a module or a source root, which only loading the project again can tell. */
export function mayChangeLayout(project: Project, path: string, files: FileSystem): boolean {
  const sets = sourceSetsOf(project);
  const roots = sets.flatMap((set) => [...set.sourceRoots, ...set.resourceRoots.map(({ dir }) => dir)]);
  if (roots.some((root) => isWithin(root, path))) return true;
  if (roots.some((root) => isWithin(path, root))) return false;
  return isSource(path) || path.includes('/WEB-INF') || files.stat(path)?.isDirectory === true;
}

export function sameLayout(a: Project, b: Project): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
