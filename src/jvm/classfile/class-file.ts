import { ByteReader, FormatError } from './byte-reader';
import { ConstantPool } from './constant-pool';

/** A class file's structure. Attributes stay undecoded until someone needs them. */
export interface ClassFile {
  readonly pool: ConstantPool;
  readonly name: string;
  readonly flags: number;
  readonly superclass?: string;
  readonly interfaces: readonly string[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  readonly attributes: Attributes;
  /** Every nested class that it declares or names, itself included. */
  readonly nestedClasses: readonly NestedClass[];
}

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

/** Throws {@link FormatError}. The version is not checked: newer ones add attributes, which are passed over. */
export function parseClassFile(bytes: Uint8Array): ClassFile {
  const reader = new ByteReader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (reader.u4() !== MAGIC) throw new FormatError('it is not a class file');
  reader.skip(4);
  const pool = new ConstantPool(reader);
  const flags = reader.u2();
  const name = pool.className(reader.u2());
  const superclass = optionalClass(pool, reader.u2());
  const interfaces = reader.table(() => pool.className(reader.u2()));
  const fields = reader.table(() => readMember(reader, pool));
  const methods = reader.table(() => readMember(reader, pool));
  const attributes = new Attributes(reader, pool);
  const nested = attributes.get('InnerClasses');
  const nestedClasses = nested?.table(() => readNestedClass(nested, pool)) ?? [];
  return { pool, name, flags, superclass, interfaces, fields, methods, attributes, nestedClasses };
}

export class Attributes {
  private readonly all: { readonly name: string; readonly content: ByteReader }[];

  constructor(reader: ByteReader, pool: ConstantPool) {
    this.all = reader.table(() => ({ name: pool.text(reader.u2()), content: reader.slice(reader.u4()) }));
  }

  get(name: string): ByteReader | undefined {
    return this.all.find((attribute) => attribute.name === name)?.content.copy();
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
