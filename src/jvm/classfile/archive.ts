/** The files of a jar or a class folder, by their paths within it. */
export interface Archive {
  /** The names of the files in each folder that has any. The top folder is `''`. */
  readonly folders: ReadonlyMap<string, readonly string[]>;
  /** Throws `FormatError` or `InputError`. */
  read(path: string): Uint8Array;
}

/** The largest class or resource that is read. The largest classes in common libraries have about 1 MB. */
export const MAX_ENTRY_BYTES = 16 * 1024 * 1024;

export const ENTRY_TOO_LARGE = `it is larger than ${MAX_ENTRY_BYTES / 1024 / 1024} MB`;

export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(0, slash)), path.slice(slash + 1)];
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}
