import type { WorkspaceFolder } from '../model/analyser';
import type { FileSystem } from '../model/host';
import { childPath, isWithin } from './paths';
import { sourceRootOf } from './source-root';

export const GRADLE_SCRIPTS = ['build.gradle', 'build.gradle.kts'];
export const GRADLE_SETTINGS = ['settings.gradle', 'settings.gradle.kts'];
const OTHER_MANIFESTS = ['package.json', 'Cargo.toml', 'pyproject.toml', 'go.mod'];
const OUTPUT_FOLDERS = new Set(['target', 'build', 'out', 'bin', 'dist']);
const NEVER_SOURCES = /^(\.|(node_modules|bower_components|__pycache__|site-packages)$)/;

export interface WorkspaceScan {
  readonly poms: string[];
  /** Folders that hold a Gradle build or settings script. */
  readonly gradleDirs: string[];
  /** Source roots with no build file beside them. */
  readonly looseRoots: string[];
}

interface Visit {
  readonly dir: string;
  /** Below a build file, stray Java files are no sources; only the conventional layout counts there. */
  readonly inBuild: boolean;
  /** The nearest folder above that is named like build output. It is not, if it turns out to be a package. */
  readonly output?: string;
}

/** Finds the builds in a workspace, without entering their sources or their output. */
export function scanWorkspace(files: FileSystem, folder: WorkspaceFolder): WorkspaceScan {
  const scan: WorkspaceScan = { poms: [], gradleDirs: [], looseRoots: [] };
  const followed = [files.realPath(folder.root)];
  const pending: Visit[] = [{ dir: folder.root, inBuild: false }];

  function leadsSomewhereNew(link: string): boolean {
    const target = files.realPath(link);
    if (followed.some((seen) => isWithin(target, seen) || isWithin(seen, target))) return false;
    followed.push(target);
    return true;
  }

  function noteSources({ dir, output }: Visit, root: string): void {
    if (output !== undefined && isWithin(root, output)) return;
    const within = isWithin(root, folder.root) ? root : folder.root;
    if (!scan.looseRoots.some((known) => isWithin(dir, known))) scan.looseRoots.push(within);
  }

  function visit(at: Visit): void {
    const { dir } = at;
    const entries = files.list(dir);
    const has = (names: readonly string[]): boolean =>
      entries.some(({ name, isDirectory }) => !isDirectory && names.includes(name));
    const isMaven = has(['pom.xml']) && !folder.isExcluded(childPath(dir, 'pom.xml'));
    const isGradle = has(GRADLE_SCRIPTS) || has(GRADLE_SETTINGS);
    const isBuild = isMaven || isGradle;
    if (isMaven) scan.poms.push(childPath(dir, 'pom.xml'));
    if (isGradle) scan.gradleDirs.push(dir);
    const inBuild = at.inBuild || isBuild;
    if (dir.endsWith('/src/main/java')) return noteSources(at, dir);
    if (!inBuild && !scan.looseRoots.some((known) => isWithin(dir, known))) {
      const root = sourceRootOf(files, dir, entries);
      if (root !== undefined) noteSources(at, root);
    }
    const hasOutput = isBuild || has(OTHER_MANIFESTS);
    for (const { name, isDirectory, isLink } of entries.toReversed()) {
      if (!isDirectory || NEVER_SOURCES.test(name)) continue;
      const child = childPath(dir, name);
      const isOutput = OUTPUT_FOLDERS.has(name);
      if (((isOutput && hasOutput) || (isBuild && name === 'src')) && !holdsBuildFile(files, child)) continue;
      if (folder.isExcluded(child) || (isLink && !leadsSomewhereNew(child))) continue;
      pending.push({ dir: child, inBuild, output: isOutput ? child : at.output });
    }
  }

  for (let next; (next = pending.pop());) visit(next);
  return scan;
}

export function holdsProject({ poms, gradleDirs, looseRoots }: WorkspaceScan): boolean {
  return poms.length + gradleDirs.length + looseRoots.length > 0;
}

function holdsBuildFile(files: FileSystem, dir: string): boolean {
  return ['pom.xml', ...GRADLE_SCRIPTS].some((name) => files.stat(childPath(dir, name)));
}
