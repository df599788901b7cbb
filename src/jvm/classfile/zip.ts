import { inflateRawSync } from 'node:zlib';
import type { FileSystem } from '../../model/host';
import { ENTRY_TOO_LARGE, isClassFile, isResource, MAX_ENTRY_BYTES } from './archive';
import { FormatError } from './byte-reader';

const Signature = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 } as const;
const Size = { local: 30, central: 46, end: 22, end64: 56, locator64: 20 } as const;
const Method = { stored: 0, deflated: 8 } as const;

/** Room for about a million entries. */
const MAX_DIRECTORY_BYTES = 128 * 1024 * 1024;
const SLASH = 0x2f;
const IN_ZIP64_FIELD = 0xffffffff;
/** Enough for the name and extra field of nearly every local header, which saves a second read. */
const HEADER_ALLOWANCE = 512;

/** The files that lie directly in one folder. */
export interface ZipFolder {
  /** Where each has its record in the directory. */
  readonly records: number[];
  hasClasses: boolean;
  hasResources: boolean;
}

/** A zip file of which only the central directory is held in memory. Throws `FormatError` or `InputError`. */
export class Zip {
  /** The top folder is `''`. */
  readonly folders = new Map<string, ZipFolder>();
  private readonly directory: Buffer;
  /** The length of whatever precedes the archive, such as a launch script. */
  private readonly prefix: number;

  constructor(
    private readonly files: FileSystem,
    private readonly path: string,
    private readonly size: number,
  ) {
    const { end, length, offset } = this.findDirectory();
    if (length > MAX_DIRECTORY_BYTES) throw new FormatError('it has too many entries');
    if (offset + length > end) throw damaged();
    this.prefix = end - length - offset;
    this.directory = this.bytes(end - length, length);
    this.sortIntoFolders();
  }

  /** The name of a file, without its folder. */
  nameOf(record: number): string {
    const start = record + Size.central;
    const path = this.directory.toString('utf8', start, start + this.directory.readUInt16LE(record + 28));
    return path.slice(path.lastIndexOf('/') + 1);
  }

  read(record: number): Uint8Array {
    const method = this.directory.readUInt16LE(record + 10);
    const [size, storedSize, offset] = this.sizesAndOffset(record);
    if (Math.max(size, storedSize) > MAX_ENTRY_BYTES) throw new FormatError(ENTRY_TOO_LARGE);
    if (this.directory.readUInt16LE(record + 8) & 1) throw new FormatError('it is encrypted');
    const stored = this.content(this.prefix + offset, storedSize);
    if (method === Method.stored) return stored;
    if (method !== Method.deflated) throw new FormatError(`it is compressed by the unknown method ${method}`);
    try {
      return inflateRawSync(stored, { maxOutputLength: size + 1, chunkSize: Math.max(64, size + 1) });
    } catch {
      throw new FormatError('its compressed data is damaged, or expands beyond its stated size');
    }
  }

  private findDirectory(): { end: number; length: number; offset: number } {
    // The end record is last but for a comment, which is nearly always absent and at most 64 KB long.
    for (const comment of [0, 0xffff]) {
      const start = Math.max(0, this.size - Size.end64 - Size.locator64 - Size.end - comment);
      const tail = this.bytes(start, this.size - start);
      const at = lastEndRecord(tail);
      if (at < 0) continue;
      const at64 = at - Size.locator64 - Size.end64;
      if (at64 >= 0 && tail.readUInt32LE(at64) === Signature.end64) {
        return { end: start + at64, length: readUInt64(tail, at64 + 40), offset: readUInt64(tail, at64 + 48) };
      }
      return { end: start + at, length: tail.readUInt32LE(at + 12), offset: tail.readUInt32LE(at + 16) };
    }
    throw new FormatError('it is cut short or is no zip file');
  }

  /** Most names are never needed, so none is decoded here. A folder's files mostly follow one another. */
  private sortIntoFolders(): void {
    const { directory } = this;
    const view = new DataView(directory.buffer, directory.byteOffset, directory.length);
    const text = directory.toString('latin1');
    let prefix = '';
    let folder: ZipFolder | undefined;
    for (let at = 0, next; at < text.length; at = next) {
      const start = at + Size.central;
      if (start > text.length || view.getUint32(at, true) !== Signature.central) throw damaged();
      const end = start + view.getUint16(at + 28, true);
      next = end + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
      if (next > text.length) throw damaged();
      let nameStart = end;
      while (nameStart > start && directory[nameStart - 1] !== SLASH) nameStart--;
      if (nameStart === end) continue;
      if (!folder || nameStart - start !== prefix.length || text.slice(start, nameStart) !== prefix) {
        prefix = text.slice(start, nameStart);
        folder = this.folderAt(directory.toString('utf8', start, Math.max(start, nameStart - 1)));
      }
      folder.records.push(at);
      folder.hasClasses ||= isClassFile(text, end);
      folder.hasResources ||= isResource(text, end);
    }
  }

  private folderAt(path: string): ZipFolder {
    const folder = this.folders.get(path) ?? { records: [], hasClasses: false, hasResources: false };
    this.folders.set(path, folder);
    return folder;
  }

  private sizesAndOffset(record: number): [size: number, storedSize: number, offset: number] {
    let wide: Buffer | undefined;
    const read = (at: number): number => {
      const value = this.directory.readUInt32LE(record + at);
      if (value !== IN_ZIP64_FIELD) return value;
      wide ??= this.zip64Field(record);
      if (wide.length < 8) throw damaged();
      const wideValue = readUInt64(wide, 0);
      wide = wide.subarray(8);
      return wideValue;
    };
    return [read(24), read(20), read(42)];
  }

  private zip64Field(record: number): Buffer {
    const start = record + Size.central + this.directory.readUInt16LE(record + 28);
    let extra = this.directory.subarray(start, start + this.directory.readUInt16LE(record + 30));
    while (extra.length >= 4 && extra.readUInt16LE(0) !== 1) extra = extra.subarray(4 + extra.readUInt16LE(2));
    return extra.subarray(4);
  }

  private content(header: number, length: number): Buffer {
    if (header + Size.local + length > this.size) throw damaged();
    const read = this.bytes(header, Math.min(Size.local + HEADER_ALLOWANCE + length, this.size - header));
    if (read.readUInt32LE(0) !== Signature.local) throw damaged();
    const start = Size.local + read.readUInt16LE(26) + read.readUInt16LE(28);
    return start + length <= read.length ? read.subarray(start, start + length) : this.bytes(header + start, length);
  }

  private bytes(start: number, length: number): Buffer {
    const bytes = this.files.readBytes(this.path, start, length);
    if (bytes.length < length) throw new FormatError('it is cut short');
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}

function lastEndRecord(tail: Buffer): number {
  let at = tail.length - Size.end;
  const fits = (): boolean => at + Size.end + tail.readUInt16LE(at + 20) <= tail.length;
  while (at >= 0 && !(tail.readUInt32LE(at) === Signature.end && fits())) at--;
  return at;
}

function readUInt64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

function damaged(): FormatError {
  return new FormatError('its table of contents is damaged');
}
