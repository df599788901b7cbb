/** `file` as seen from `root`. Both have forward slashes. A file on another drive, or already relative, is kept. */
export function relativePath(root: string, file: string): string {
  if (root === '') return file;
  const from = segments(root);
  const to = segments(file);
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (shared === 0) return file;
  return [...from.slice(shared).map(() => '..'), ...to.slice(shared)].join('/');
}

/** Windows tools disagree on the case of a drive letter. */
function segments(path: string): string[] {
  return path
    .replace(/^[A-Z]:/, (drive) => drive.toLowerCase())
    .replace(/\/$/, '')
    .split('/');
}
