/** The files of a jar or a class folder, by their paths within it. */
export interface Archive {
  /** The folders that hold classes. The top folder is `''`. */
  readonly classFolders: Iterable<string>;
  /** The folders that hold other files. */
  readonly resourceFolders: Iterable<string>;
  /** The names of the files in a folder. */
  filesIn(folder: string): readonly string[];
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

/** `module-info` and `package-info` are not classes. The name may be part of a text, and end at `end`. */
export function isClassFile(text: string, end = text.length): boolean {
  return !isResource(text, end) && !text.endsWith('-info.class', end);
}

export function isResource(text: string, end = text.length): boolean {
  return !text.endsWith('.class', end);
}
