import type { FileSystem } from '../../model/host';
import { splitPath, type Archive } from './archive';
import { FormatError } from './byte-reader';
import { Zip, type ZipFolder } from './zip';

/** A multi-release jar is read as this version of Java would. */
const JAVA_VERSION = 25;

const VERSIONED = /^META-INF\/versions\/([^/]*)\/?(.*)$/s;

/** Throws `FormatError` or `InputError`. */
export function openJar(files: FileSystem, path: string, size: number): Archive {
  const zip = new Zip(files, path, size);
  const folders = withVersionsApplied(zip);
  const listings = new Map<string, ReadonlyMap<string, number>>();
  const recordsIn = (folder: string): ReadonlyMap<string, number> => {
    const listing = listings.get(folder) ?? listingOf(zip, folders.get(folder));
    listings.set(folder, listing);
    return listing;
  };
  const holding = (kind: 'hasClasses' | 'hasResources'): string[] =>
    [...folders.keys()].filter((folder) => folders.get(folder)?.[kind]);
  return {
    classFolders: holding('hasClasses'),
    resourceFolders: holding('hasResources'),
    filesIn: (folder) => [...recordsIn(folder).keys()],
    read(entry: string): Uint8Array {
      const [folder, name] = splitPath(entry);
      const record = recordsIn(folder).get(name);
      if (record === undefined) throw new FormatError('it is no longer there');
      return zip.read(record);
    },
  };
}

/** Of two files with one name, the later counts. */
function listingOf(zip: Zip, folder: ZipFolder | undefined): Map<string, number> {
  const listing = new Map<string, number>();
  for (const record of folder?.records ?? []) listing.set(zip.nameOf(record), record);
  return listing;
}

/** Each folder with the newer versions of its files after its own. */
function withVersionsApplied(zip: Zip): Map<string, ZipFolder> {
  const folders = new Map<string, ZipFolder>();
  const versioned: { version: number; path: string; folder: ZipFolder }[] = [];
  zip.folders.forEach((folder, path) => {
    const match = VERSIONED.exec(path);
    if (match) versioned.push({ version: Number(match[1]), path: match[2] ?? '', folder });
    else folders.set(path, folder);
  });
  const usable = versioned.filter(({ version, path }) => version <= JAVA_VERSION && !/^META-INF(\/|$)/.test(path));
  if (usable.length === 0 || !isMultiRelease(zip)) return folders;
  for (const { path, folder } of usable.sort((a, b) => a.version - b.version)) {
    const older = folders.get(path);
    folders.set(path, {
      records: [...(older?.records ?? []), ...folder.records],
      hasClasses: folder.hasClasses || older?.hasClasses === true,
      hasResources: folder.hasResources || older?.hasResources === true,
    });
  }
  return folders;
}

function isMultiRelease(zip: Zip): boolean {
  const manifest = listingOf(zip, zip.folders.get('META-INF')).get('MANIFEST.MF');
  return manifest !== undefined && /^Multi-Release: *true\s*$/im.test(new TextDecoder().decode(zip.read(manifest)));
}
