/** A value that only running the application could tell. */
export const UNKNOWN = Symbol('unknown');

/** Boxes are their primitives. A boolean may also be 0 or 1, as in bytecode. */
export type JavaValue = string | number | boolean | null | typeof UNKNOWN | Instance;

/** The code cannot be followed to its end. */
export class Abandoned extends Error {}

/** A stand-in was handed a value that it cannot use. The call then counts as one of unknown code. */
export class NotKnown {
  readonly message = 'a value is not known';
}

/** An exception of the evaluated code. */
export class Thrown {
  /** Without a class it may be any exception. */
  constructor(readonly className?: string) {}
}

export class Instance {
  private ownFields?: Map<string, JavaValue>;
  /** Code that was not followed has had a hand in it, so a field that was not seen to be set may hold anything. */
  opaque = false;

  constructor(readonly type: string) {}

  get fields(): Map<string, JavaValue> {
    return (this.ownFields ??= new Map());
  }
}

/** An array, a list, a set, a stream or an `Optional`. */
export class Sequence extends Instance {
  /** It is a copy of a map's keys, values or entries, so a change to it cannot be followed. */
  isView = false;

  constructor(
    type: string,
    private readonly content: JavaValue[] = [],
  ) {
    super(type);
  }

  get items(): JavaValue[] {
    if (this.opaque) throw new NotKnown();
    return this.content;
  }
}

export class Dictionary extends Instance {
  constructor(
    type: string,
    private readonly content: [key: JavaValue, value: JavaValue][] = [],
  ) {
    super(type);
  }

  get entries(): [key: JavaValue, value: JavaValue][] {
    if (this.opaque) throw new NotKnown();
    return this.content;
  }
}

export class ClassValue extends Instance {
  constructor(readonly name: string) {
    super('java.lang.Class');
  }
}

export class Lambda extends Instance {
  constructor(
    type: string,
    /** The one method of its interface. */
    readonly method: string,
    readonly call: (...args: JavaValue[]) => JavaValue,
  ) {
    super(type);
  }
}

/** Returns nothing for a void method. An argument that the overload does not have is undefined. */
export type FacadeMethod = (...args: (JavaValue | undefined)[]) => JavaValue | undefined;

export type FacadeMethods = Readonly<Record<string, FacadeMethod>>;

/** An object whose methods are written here, in place of the real ones. */
export class Facade extends Instance {
  private readonly groups: (FacadeMethods | (() => FacadeMethods))[];

  /** A large facade comes in groups, each made only when those before it lack a method. */
  constructor(
    type: string,
    methods: FacadeMethods | (() => FacadeMethods)[],
    /** Unknown code must never get hold of it, because what it did with it would matter. */
    readonly guarded = false,
  ) {
    super(type);
    this.groups = Array.isArray(methods) ? methods : [methods];
  }

  method(name: string): FacadeMethod | undefined {
    for (const [index, group] of this.groups.entries()) {
      const method = own(typeof group === 'function' ? (this.groups[index] = group()) : group, name);
      if (method) return method;
    }
    return undefined;
  }
}

/** An object whose methods do nothing that matters, such as a logger. */
export class Inert extends Instance {}

export const ARRAY = 'java.lang.Object[]';
export const LIST = 'java.util.ArrayList';
export const SET = 'java.util.LinkedHashSet';
export const MAP = 'java.util.LinkedHashMap';
export const STREAM = 'java.util.stream.Stream';
export const OPTIONAL = 'java.util.Optional';

const BOXES: Readonly<Record<string, string>> = {
  string: 'java.lang.String',
  number: 'java.lang.Integer',
  boolean: 'java.lang.Boolean',
};

/** Undefined for null and for an unknown value. */
export function typeOf(value: JavaValue | undefined): string | undefined {
  return value instanceof Instance ? value.type : own(BOXES, typeof value);
}

export function arrayOf(items: readonly JavaValue[]): Sequence {
  return new Sequence(ARRAY, [...items]);
}

export function listOf(items: readonly JavaValue[]): Sequence {
  return new Sequence(LIST, [...items]);
}

export function optionalOf(value: JavaValue | undefined): Sequence {
  if (value === UNKNOWN) throw new NotKnown();
  return new Sequence(OPTIONAL, value === null || value === undefined ? [] : [value]);
}

export function asText(value: JavaValue | undefined): string {
  if (typeof value !== 'string') throw new NotKnown();
  return value;
}

export function asNumber(value: JavaValue | undefined): number {
  if (typeof value !== 'number' && typeof value !== 'boolean') throw new NotKnown();
  return Number(value);
}

export function asBoolean(value: JavaValue | undefined): boolean {
  return asNumber(value) !== 0;
}

export function asItems(value: JavaValue | undefined): JavaValue[] {
  return asA(Sequence, value).items;
}

export function asClassName(value: JavaValue | undefined): string {
  return typeof value === 'string' ? value : asA(ClassValue, value).name;
}

export function asA<Kind>(kind: abstract new (...args: never[]) => Kind, value: JavaValue | undefined): Kind {
  if (!(value instanceof kind)) throw new NotKnown();
  return value;
}

/** Never an inherited member such as `toString`, which JavaScript's objects have as well as Java's. */
export function own<Entry>(table: Readonly<Record<string, Entry>> | undefined, name: string): Entry | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The same entry under several names. */
export function named<Entry>(names: string, entry: Entry): Record<string, Entry> {
  const table: Record<string, Entry> = {};
  for (const name of names.split(' ')) table[name] = entry;
  return table;
}
