import { posix } from 'node:path';
import type { ClassPath } from '../../jvm/class-path';
import type { Resource } from '../../jvm/class-summary';
import type { FileSystem } from '../../model/host';
import type { Root } from '../roots/root';
import { matchesWildcards } from '../environment/wildcards';

const MAX_FOLDERS_SEARCHED = 10_000;

export interface ResourceLoader {
  readonly root: Pick<Root, 'web' | 'boot' | 'module'>;
  readonly classPath: ClassPath;
  readonly files: FileSystem;
}

export interface FoundResource {
  readonly resource: Resource;
  /** What a location relative to it starts with, such as `classpath:spring/`. */
  readonly folder: string;
}

export interface FoundResources {
  readonly found: readonly FoundResource[];
  /** Whether the location is a pattern, for which finding nothing is no fault. */
  readonly isPattern: boolean;
  /** Whether the deployed application would find just these. */
  readonly certain: boolean;
  readonly isOnClassPath: boolean;
}

/** Mirrors `PathMatchingResourcePatternResolver`. A web context takes a location with no prefix from its web root. */
export function findResources(loader: ResourceLoader, location: string): FoundResources {
  const { root, classPath, files } = loader;
  const [, prefix = '', written = ''] = /^(?:([a-zA-Z][\w*+.-]*):)?([^]*)$/.exec(location.replaceAll('\\', '/')) ?? [];
  const isPattern = prefix === 'classpath*' || /[*?]/.test(written);
  const inWebRoot = prefix === '' && root.web === 'servlet' && !root.boot;
  const path = posix
    .join('/', written)
    .slice(1)
    .replace(inWebRoot ? /^WEB-INF\/classes\// : /^$/, '');
  if (prefix.startsWith('classpath') || (prefix === '' && (!inWebRoot || written.includes('WEB-INF/classes/')))) {
    const resources = onClassPath(classPath, path, prefix === 'classpath*');
    const certain = classPath.missing.length === 0 || resources.length > 0;
    return { found: withFolders(resources, 'classpath:'), isPattern, certain, isOnClassPath: true };
  }
  const base = inWebRoot ? root.module.webRoot : prefix === 'file' && !/^(\/|\w:)/.test(written) && root.module.dir;
  const resources = base ? inFolder(files, base, inWebRoot ? path : posix.normalize(written)) : [];
  return {
    found: withFolders(resources, inWebRoot ? '/' : 'file:'),
    isPattern,
    certain: resources.length > 0,
    isOnClassPath: false,
  };
}

function withFolders(resources: readonly Resource[], prefix: string): FoundResource[] {
  return resources.map((resource) => ({
    resource,
    folder: prefix + resource.path.slice(0, resource.path.lastIndexOf('/') + 1),
  }));
}

function onClassPath(classPath: ClassPath, pattern: string, everywhere: boolean): readonly Resource[] {
  if (!/[*?]/.test(pattern)) return classPath.resources(pattern).slice(0, everywhere ? undefined : 1);
  const folder = fixedFolder(pattern);
  const found: Resource[] = [];
  for (const container of classPath.containers) {
    // Without `classpath*:` only the first root that has the folder is searched; no jar offers the top folder.
    if (!everywhere && folder === '' && container.origin !== 'workspace') break;
    const paths = container.resourcesUnder(folder);
    found.push(...matching(paths, pattern).flatMap((path) => container.resource(path) ?? []));
    if (!everywhere && (folder === '' ? found : paths).length > 0) break;
  }
  return found;
}

function inFolder(files: FileSystem, base: string, pattern: string): Resource[] {
  const paths = /[*?]/.test(pattern) ? matching(filesUnder(files, base, fixedFolder(pattern)), pattern) : [pattern];
  return paths.flatMap((path) => {
    const file = posix.join(base, path);
    return files.stat(file)?.isDirectory === false
      ? [{ path, container: base, file, text: () => files.readText(file) }]
      : [];
  });
}

function filesUnder(files: FileSystem, base: string, top: string): string[] {
  const folders = [top];
  const paths: string[] = [];
  for (const folder of folders) {
    for (const { name, isDirectory, isLink } of files.list(posix.join(base, folder))) {
      if (!isDirectory) paths.push(posix.join(folder, name));
      else if (!isLink && folders.length < MAX_FOLDERS_SEARCHED) folders.push(posix.join(folder, name));
    }
  }
  return paths;
}

function fixedFolder(pattern: string): string {
  return pattern.slice(0, Math.max(0, pattern.lastIndexOf('/', pattern.search(/[*?]/))));
}

function matching(paths: readonly string[], pattern: string): string[] {
  const parts = pattern.split('/');
  return paths.filter((path) => matchesPath(parts, path.split('/'))).sort();
}

/** Ant's patterns: `**` stands for any number of folders. */
function matchesPath(parts: readonly string[], segments: readonly string[]): boolean {
  let reached = [0];
  for (const part of parts) {
    const [first] = reached;
    if (first === undefined) return false;
    reached =
      part === '**'
        ? Array.from({ length: segments.length - first + 1 }, (_, skipped) => first + skipped)
        : reached
            .filter((at) => at < segments.length && matchesWildcards(part, segments[at] ?? ''))
            .map((at) => at + 1);
  }
  return reached.includes(segments.length);
}
