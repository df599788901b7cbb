import fs from 'node:fs';
import path from 'node:path';
import { InputError, type Host } from '../../src/model/host';
import { ASSETS } from '../../scripts/assets';

/** A host whose files are the entries of `contents`, by absolute path. Tests change the map to edit them. */
export function memoryHost(initial: Record<string, string | Uint8Array> = {}) {
  const contents = new Map(Object.entries(initial));
  const cached = new Map<string, Uint8Array>();
  const versions = new Map<string | Uint8Array, number>();

  const bytes = (file: string) => {
    const content = contents.get(file);
    if (content === undefined) throw new InputError(file, 'it does not exist');
    return typeof content === 'string' ? Buffer.from(content) : content;
  };
  const below = (dir: string) => {
    const prefix = dir.endsWith('/') ? dir : `${dir}/`;
    return [...contents.keys()].filter((file) => file.startsWith(prefix)).map((file) => file.slice(prefix.length));
  };

  const host: Host = {
    home: '/home/user',
    variable: () => undefined,
    asset: (name) => fs.readFileSync(path.resolve(__dirname, '../..', ASSETS[name]!)),
    cache: { read: (key) => cached.get(key), write: (key, value) => void cached.set(key, value) },
    files: {
      list: (dir) =>
        [...new Map(below(dir).map((rest) => [rest.split('/')[0]!, rest.includes('/')]))]
          .map(([name, isDirectory]) => ({ name, isDirectory, isLink: false }))
          .sort((a, b) => (a.name < b.name ? -1 : 1)),
      stat(file) {
        const content = contents.get(file);
        if (content === undefined) {
          return below(file).length ? { isDirectory: true, size: 0, version: '', unsaved: false } : undefined;
        }
        if (!versions.has(content)) versions.set(content, versions.size);
        return { isDirectory: false, size: bytes(file).length, version: String(versions.get(content)), unsaved: false };
      },
      realPath: (file) => file,
      readText: (file) => new TextDecoder().decode(bytes(file)),
      readBytes: (file, start = 0, length) =>
        bytes(file).subarray(start, length === undefined ? length : start + length),
    },
  };
  return { ...host, contents };
}
