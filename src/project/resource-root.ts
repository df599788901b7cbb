import picomatch from 'picomatch';
import type { ResourceDescription } from './module-description';
import type { ResourceRoot } from './project';

/** One root for each folder, though a build often names a folder twice: filtered for some files, plain for the rest. */
export function resourceRoots(resources: readonly ResourceDescription[]): ResourceRoot[] {
  return [...new Set(resources.map(({ dir }) => dir))].map((dir) => {
    const selections = resources
      .filter((resource) => resource.dir === dir)
      .map((resource) => ({ filtered: resource.filtered === true, selects: selector(resource) }));
    return {
      dir,
      includes: (path) => selections.some(({ selects }) => selects(path)),
      isFiltered: (path) => selections.some(({ filtered, selects }) => filtered && selects(path)),
    };
  });
}

function selector({ includes = [], excludes = [] }: ResourceDescription): (path: string) => boolean {
  const included = antMatcher(includes);
  const excluded = antMatcher(excludes);
  return (path) => (includes.length === 0 || included(path)) && !excluded(path);
}

function antMatcher(patterns: readonly string[]): (path: string) => boolean {
  let matchers: picomatch.Matcher[] | undefined;
  return (path) => {
    matchers ??= patterns
      .map(toGlob)
      .filter(Boolean)
      .map((glob) => picomatch(glob, { dot: true, nonegate: true }));
    return matchers.some((matches) => matches(path));
  };
}

/** Ant knows only `*`, `**` and `?`, and reads a trailing slash as everything below. */
function toGlob(pattern: string): string {
  return pattern
    .replaceAll('\\', '/')
    .replace(/^\//, '')
    .replace(/\/$/, '/**')
    .replace(/[()[\]{}!+@|]/g, '\\$&');
}
