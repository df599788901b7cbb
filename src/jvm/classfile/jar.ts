import type { FileSystem } from '../../model/host';
import { splitPath, type Archive } from './archive';
import { FormatError } from './byte-reader';
import { Zip } from './zip';

/** A multi-release jar is read as this version of Java would. */
const JAVA_VERSION = 25;

const VERSIONS = 'META-INF/versions/';

/** Throws `FormatError` or `InputError`. */
export function openJar(files: FileSystem, path: string, size: number): Archive {
  const zip = new Zip(files, path, size);
  applyVersions(zip);
  const folders = new Map<string, string[]>();
  for (const entry of zip.entries.keys()) {
    const [folder, name] = splitPath(entry);
    const names = folders.get(folder);
    if (names) names.push(name);
    else folders.set(folder, [name]);
  }
  return {
    folders,
    read(entry: string): Uint8Array {
      const record = zip.entries.get(entry);
      if (record === undefined) throw new FormatError('it is no longer there');
      return zip.read(record);
    },
  };
}

/** Puts each file's newest version in its place. */
function applyVersions(zip: Zip): void {
  const versioned: { version: number; path: string; record: number }[] = [];
  for (const [entry, record] of zip.entries) {
    if (!entry.startsWith(VERSIONS)) continue;
    const slash = entry.indexOf('/', VERSIONS.length);
    versioned.push({ version: Number(entry.slice(VERSIONS.length, slash)), path: entry.slice(slash + 1), record });
    zip.entries.delete(entry);
  }
  const usable = versioned.filter(({ version, path }) => version <= JAVA_VERSION && !path.startsWith('META-INF/'));
  if (usable.length === 0 || !isMultiRelease(zip)) return;
  for (const { path, record } of usable.sort((a, b) => a.version - b.version)) zip.entries.set(path, record);
}

function isMultiRelease(zip: Zip): boolean {
  const manifest = zip.entries.get('META-INF/MANIFEST.MF');
  return manifest !== undefined && /^Multi-Release: *true\s*$/im.test(new TextDecoder().decode(zip.read(manifest)));
}
