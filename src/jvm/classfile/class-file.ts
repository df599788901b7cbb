import { ByteReader, FormatError } from './byte-reader';
import { ConstantPool } from './constant-pool';

export interface Member {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

export interface NestedClass {
  readonly name: string;
  /** Absent for a local or anonymous class. */
  readonly outer?: string;
  readonly anonymous: boolean;
  readonly flags: number;
}

export interface Code {
  readonly instructions: ByteReader;
  readonly handlers: readonly ExceptionHandler[];
  readonly attributes: Attributes;
}

export interface ExceptionHandler {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  /** Absent for `finally`. */
  readonly type?: string;
}

export const Flag = {
  static: 0x8,
  bridge: 0x40,
  interface: 0x200,
  synthetic: 0x1000,
  annotation: 0x2000,
  enum: 0x4000,
} as const;

const MAGIC = 0xcafebabe;

/** A class file's structure. Members and attributes stay undecoded until someone needs them. */
export class ClassFile {
  readonly pool: ConstantPool;
  readonly name: string;
  readonly flags: number;
  readonly superclass?: string;
  readonly interfaces: readonly string[];
  readonly attributes: Attributes;
  /** Where the attributes start of the fields and methods that have annotations with runtime retention. */
  readonly annotatedMembers: ByteReader[] = [];
  /** Every nested class that it declares or names, itself included. */
  readonly nestedClasses: readonly NestedClass[];
  private readonly memberTables: ByteReader;
  private members?: { readonly fields: readonly Member[]; readonly methods: readonly Member[] };

  /** Throws {@link FormatError}. The version is not checked: newer ones add attributes, which are passed over. */
  constructor(bytes: Uint8Array) {
    const reader = new ByteReader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    if (reader.u4() !== MAGIC) throw new FormatError('it is not a class file');
    reader.skip(4);
    const pool = (this.pool = new ConstantPool(reader));
    this.flags = reader.u2();
    this.name = pool.className(reader.u2());
    this.superclass = optionalClass(pool, reader.u2());
    this.interfaces = reader.table(() => pool.className(reader.u2()));
    this.memberTables = reader.copy();
    this.passMembers(reader);
    this.passMembers(reader);
    this.attributes = new Attributes(reader, pool);
    const nested = this.attributes.get('InnerClasses');
    this.nestedClasses = nested?.table(() => readNestedClass(nested, pool)) ?? [];
  }

  get fields(): readonly Member[] {
    return this.readMembers().fields;
  }

  get methods(): readonly Member[] {
    return this.readMembers().methods;
  }

  private passMembers(reader: ByteReader): void {
    for (let left = reader.u2(); left > 0; left--) {
      reader.skip(6);
      const start = reader.position;
      for (let count = reader.u2(); count > 0; count--) {
        const isAnnotated = this.pool.text(reader.u2()) === 'RuntimeVisibleAnnotations';
        reader.skip(reader.u4());
        if (isAnnotated) this.annotatedMembers.push(new ByteReader(reader.bytes, start));
      }
    }
  }

  private readMembers(): NonNullable<ClassFile['members']> {
    if (this.members) return this.members;
    const reader = this.memberTables.copy();
    const table = (): Member[] => reader.table(() => readMember(reader, this.pool));
    return (this.members = { fields: table(), methods: table() });
  }
}

export class Attributes {
  private readonly bytes: Buffer;
  private readonly all: { readonly name: string; readonly start: number; readonly end: number }[] = [];

  constructor(reader: ByteReader, pool: ConstantPool) {
    this.bytes = reader.bytes;
    for (let left = reader.u2(); left > 0; left--)
      this.all.push({ name: pool.text(reader.u2()), start: reader.skip(reader.u4()), end: reader.position });
  }

  get(name: string): ByteReader | undefined {
    for (const attribute of this.all)
      if (attribute.name === name) return new ByteReader(this.bytes, attribute.start, attribute.end);
    return undefined;
  }
}

/** Undefined for an abstract or native method. */
export function readCode(method: Member, pool: ConstantPool): Code | undefined {
  const reader = method.attributes.get('Code');
  if (!reader) return undefined;
  reader.skip(4);
  const length = reader.u4();
  if (length > 0xffff) throw new FormatError(`its method ${method.name} is longer than the JVM allows`);
  const instructions = reader.slice(length);
  const handlers = reader.table(() => ({
    start: reader.u2(),
    end: reader.u2(),
    target: reader.u2(),
    type: optionalClass(pool, reader.u2()),
  }));
  return { instructions, handlers, attributes: new Attributes(reader, pool) };
}

export function nestedClass(file: ClassFile, name: string): NestedClass | undefined {
  return file.nestedClasses.find((nested) => nested.name === name);
}

/** How many parameters the compiler puts before those declared in a constructor of `name`, a class that `file` names. */
export function hiddenParameterCount(file: ClassFile, name: string): number {
  const nested = nestedClass(file, name);
  const flags = nested?.flags ?? (name === file.name ? file.flags : 0);
  if (flags & Flag.enum) return 2;
  return nested?.outer !== undefined && !(flags & Flag.static) ? 1 : 0;
}

function readMember(reader: ByteReader, pool: ConstantPool): Member {
  return {
    flags: reader.u2(),
    name: pool.text(reader.u2()),
    descriptor: pool.text(reader.u2()),
    attributes: new Attributes(reader, pool),
  };
}

function readNestedClass(reader: ByteReader, pool: ConstantPool): NestedClass {
  return {
    name: pool.className(reader.u2()),
    outer: optionalClass(pool, reader.u2()),
    anonymous: reader.u2() === 0,
    flags: reader.u2(),
  };
}

function optionalClass(pool: ConstantPool, index: number): string | undefined {
  return index === 0 ? undefined : pool.className(index);
}
