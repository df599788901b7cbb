import type { FileSystem } from '../../model/host';

const BUILD_OUTPUT = new Set(['target', 'build', 'out', 'bin']);
const BUILD_FILE = /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/;

/** The files in a folder and below. Each folder is read once, however many links lead to it. */
export function listFiles(
  files: FileSystem,
  root: string,
  accepts: (path: string, isDirectory: boolean) => boolean,
): string[] {
  const found: string[] = [];
  const realRoot = files.realPath(root);
  const visited = new Set([realRoot]);
  const plain = [{ dir: root, real: realRoot }];
  // Links wait until the plain folders are done, so that a file is known by its own path where it has one.
  const linked: string[] = [];
  const enter = (dir: string, real: string): void => {
    if (!visited.has(real) && !isWithin(realRoot, real)) plain.push({ dir, real });
    visited.add(real);
  };
  while (plain.length > 0 || linked.length > 0) {
    const link = plain.length === 0 ? linked.pop() : undefined;
    if (link !== undefined) enter(link, files.realPath(link));
    const { dir, real } = plain.pop() ?? {};
    if (dir === undefined) continue;
    const entries = files.list(dir);
    for (const { name, isDirectory, isLink } of entries) {
      const path = `${dir}/${name}`;
      const isOutput = isDirectory && BUILD_OUTPUT.has(name) && entries.some((entry) => BUILD_FILE.test(entry.name));
      if (isOutput || (isDirectory && (name === 'node_modules' || name.startsWith('.')))) continue;
      if (!accepts(path, isDirectory)) continue;
      if (!isDirectory) found.push(path);
      else if (isLink) linked.push(path);
      else enter(path, `${real}/${name}`);
    }
  }
  return found.sort();
}

/** Whether `path` is `dir` or lies below it. */
export function isWithin(path: string, dir: string): boolean {
  return path.startsWith(dir) && (path.length === dir.length || path[dir.length] === '/' || dir.endsWith('/'));
}
