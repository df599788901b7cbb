import { ByteReader, FormatError } from './byte-reader';
import { dottedName } from './signature';

const Tag = { utf8: 1, integer: 3, float: 4, long: 5, double: 6, class: 7, string: 8, methodHandle: 15 } as const;

/** The size of each kind of entry but `Utf8`, by tag. */
const SIZES = [0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2];

export interface MemberReference {
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
}

/** A class file's constants, each decoded when it is first asked for. */
export class ConstantPool {
  private readonly bytes: Buffer;
  private readonly offsets: number[];
  private readonly texts: (string | undefined)[];

  /** Most of a class file is its constants, so this loop goes without the reader's checks until its end. */
  constructor(reader: ByteReader) {
    const bytes = (this.bytes = reader.bytes);
    const count = reader.u2();
    const offsets = (this.offsets = new Array<number>(count).fill(0));
    this.texts = new Array<string | undefined>(count);
    let at = reader.position;
    for (let index = 1; index < count; index++) {
      const tag = bytes[at] ?? Tag.utf8;
      const size = tag === Tag.utf8 ? 2 + (((bytes[at + 1] ?? 0) << 8) | (bytes[at + 2] ?? 0)) : SIZES[tag];
      if (!size) throw new FormatError(`it has a constant of the unknown kind ${tag}`);
      offsets[index] = at;
      at += 1 + size;
      if (tag === Tag.long || tag === Tag.double) index++;
    }
    reader.skip(at - reader.position);
  }

  text(index: number): string {
    const known = this.texts[index];
    if (known !== undefined) return known;
    const start = this.offset(index, Tag.utf8) + 2;
    return (this.texts[index] = decodeModifiedUtf8(this.bytes, start, start + this.u2At(start - 2)));
  }

  /** A binary name with dots, or an array's descriptor. */
  className(index: number): string {
    return dottedName(this.text(this.u2At(this.offset(index, Tag.class))));
  }

  /** The name in a `Module` or `Package` entry. */
  entryName(index: number): string {
    return this.text(this.entry(index).u2());
  }

  isClass(index: number): boolean {
    return this.tag(index) === Tag.class;
  }

  /** Undefined for other kinds of constant, and for the numbers that JSON cannot hold. */
  literal(index: number): string | number | undefined {
    if (this.tag(index) === Tag.string) return this.entryName(index);
    const value = this.number(index);
    return Number.isFinite(value) ? value : undefined;
  }

  member(index: number): MemberReference {
    const entry = this.entry(index);
    return { owner: this.className(entry.u2()), ...this.nameAndType(entry.u2()) };
  }

  methodHandle(index: number): MemberReference & { readonly isStatic: boolean } {
    const entry = new ByteReader(this.bytes, this.offset(index, Tag.methodHandle));
    const invokeStatic = 6;
    return { isStatic: entry.u1() === invokeStatic, ...this.member(entry.u2()) };
  }

  callSite(index: number): { readonly bootstrap: number; readonly name: string; readonly descriptor: string } {
    const entry = this.entry(index);
    return { bootstrap: entry.u2(), ...this.nameAndType(entry.u2()) };
  }

  private nameAndType(index: number): { name: string; descriptor: string } {
    const entry = this.entry(index);
    return { name: this.text(entry.u2()), descriptor: this.text(entry.u2()) };
  }

  private number(index: number): number | undefined {
    const at = this.offset(index);
    switch (this.tag(index)) {
      case Tag.integer:
        return this.bytes.readInt32BE(at);
      case Tag.float:
        return shortestFloat(this.bytes.readFloatBE(at));
      case Tag.long:
        return Number(this.bytes.readBigInt64BE(at));
      case Tag.double:
        return this.bytes.readDoubleBE(at);
      default:
        return undefined;
    }
  }

  private u2At(at: number): number {
    return ((this.bytes[at] ?? 0) << 8) | (this.bytes[at + 1] ?? 0);
  }

  private entry(index: number): ByteReader {
    return new ByteReader(this.bytes, this.offset(index));
  }

  private tag(index: number): number | undefined {
    return this.bytes[this.offset(index) - 1];
  }

  private offset(index: number, tag?: number): number {
    const offset = this.offsets[index];
    if (!offset || (tag !== undefined && this.bytes[offset] !== tag)) {
      throw new FormatError(`its constant ${index} is absent or of the wrong kind`);
    }
    return offset + 1;
  }
}

/** `0.1f` is 0.1, as its source says, and not 0.10000000149011612. */
function shortestFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

/** The JVM writes NUL in two bytes and each half of a surrogate pair in three, which UTF-8 decoders refuse. */
function decodeModifiedUtf8(bytes: Buffer, start: number, end: number): string {
  const plain = bytes.toString('utf8', start, end);
  if (!plain.includes('\ufffd')) return plain;
  let text = '';
  for (let at = start; at < end;) {
    let code = bytes[at++] ?? 0;
    const following = code < 0x80 ? 0 : code < 0xe0 ? 1 : 2;
    if (following) code &= 0x3f >> following;
    for (let i = 0; i < following; i++) code = (code << 6) | ((bytes[at++] ?? 0) & 0x3f);
    text += String.fromCharCode(code);
  }
  return text;
}
