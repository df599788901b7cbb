import path from 'node:path';
import type { FileSystem } from '../model/host';
import { canonicalPath } from '../node/paths';

/** The entries of `--classpath`: joined as for `java -cp`, with its `dir/*`, or `@FILE` holding that. */
export function parseClasspath(value: string, files: FileSystem): string[] {
  const text = value.startsWith('@') ? files.readText(canonicalPath(value.slice(1))) : value;
  return text
    .split(/[\r\n]+/)
    .flatMap((line) => line.split(path.delimiter))
    .map((entry) => entry.trim())
    .filter((entry) => entry !== '')
    .flatMap((entry) => (path.basename(entry) === '*' ? jarsIn(path.dirname(entry), files) : canonicalPath(entry)));
}

function jarsIn(folder: string, files: FileSystem): string[] {
  const dir = canonicalPath(folder);
  return files
    .list(dir)
    .filter(({ name, isDirectory }) => !isDirectory && /\.jar$/i.test(name))
    .map(({ name }) => `${dir}/${name}`);
}
