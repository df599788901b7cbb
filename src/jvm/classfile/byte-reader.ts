/** Bytes that are not what their format requires. The message completes "it cannot be read because …". */
export class FormatError extends Error {}

function endsTooEarly(): FormatError {
  return new FormatError('it ends too early');
}

/** Reads a class file's big-endian numbers, never past `end`. */
export class ByteReader {
  constructor(
    readonly bytes: Buffer,
    public position = 0,
    readonly end = bytes.length,
  ) {}

  u1(): number {
    return this.bytes[this.skip(1)] ?? 0;
  }

  u2(): number {
    const { bytes, position } = this;
    if ((this.position += 2) > this.end) throw endsTooEarly();
    return ((bytes[position] ?? 0) << 8) | (bytes[position + 1] ?? 0);
  }

  u4(): number {
    return this.u2() * 0x10000 + this.u2();
  }

  s1(): number {
    return (this.u1() << 24) >> 24;
  }

  s2(): number {
    return (this.u2() << 16) >> 16;
  }

  s4(): number {
    return this.u4() | 0;
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    const start = this.position;
    if (length < 0 || start + length > this.end) throw endsTooEarly();
    this.position += length;
    return start;
  }

  /** The next `length` bytes, as a reader of their own. */
  slice(length: number): ByteReader {
    return new ByteReader(this.bytes, this.skip(length), this.position);
  }

  copy(): ByteReader {
    return new ByteReader(this.bytes, this.position, this.end);
  }

  /** A table that starts with its length. */
  table<T>(item: () => T, count = this.u2()): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(item());
    return items;
  }
}
