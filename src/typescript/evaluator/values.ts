import type ts from 'typescript';
import type { Moment } from './load-order';
import type { Scope, SourceModule } from './scope';

/** What an expression is known to be without running it. A promise is the value that it settles with. */
export type Value =
  | Primitive
  | Unknown
  | Choice
  | ListValue
  | ObjectValue
  | FunctionValue
  | NativeFunction
  | ClassValue
  | Prototype
  | SymbolValue
  | Namespace
  | Foreign
  | Uninitialised;

export type Primitive = string | number | boolean | null | undefined;

/** An element, property or argument, with the expression that put it there. */
export interface Entry {
  readonly value: Value;
  readonly node?: ts.Node;
  /** An uncertain element stands for any number of elements, none included. */
  readonly certain: boolean;
}

/**
 * A stretch of execution whose statements all run, or all don't. A write replaces the old value only in the region
 * where its target was made; from any other it merely adds a possibility.
 */
export type Region = symbol;

export class Unknown {
  constructor(
    /** Completes "it depends on …". */
    readonly reason: string,
    /** Present when it is surely text: what the text starts with. */
    readonly prefix?: string,
  ) {}
}

/** One of several values; only running code could say which. */
export class Choice {
  constructor(readonly options: readonly Value[]) {}
}

export class ListValue {
  constructor(
    public entries: Entry[],
    readonly region: Region,
    readonly isSet = false,
  ) {}

  get exact(): boolean {
    return this.entries.every((entry) => entry.certain);
  }
}

export abstract class Holder {
  readonly properties = new Map<string, Entry>();
  /** Set when it may have properties besides those listed. */
  open?: Unknown;

  constructor(readonly region: Region) {}
}

export class ObjectValue extends Holder {
  constructor(
    region: Region,
    readonly node?: ts.Node,
    readonly instanceOf?: ClassValue,
  ) {
    super(region);
  }
}

export class FunctionValue extends Holder {
  constructor(
    region: Region,
    readonly node: ts.FunctionLikeDeclaration,
    readonly scope: Scope,
    /** The class whose member it is, for `super`. */
    readonly home?: ClassValue,
  ) {
    super(region);
  }
}

export class NativeFunction extends Holder {
  constructor(readonly run: (args: readonly Entry[], node: ts.Node) => Value) {
    super(Symbol());
  }
}

export class ClassValue extends Holder {
  readonly prototype = new Prototype(this);
  /** The framework's decorators applied so far; read them through `annotationsOf`. */
  readonly annotations: Annotation[] = [];
  /** The `__decorate` calls of a compiled class. */
  readonly compiledDecorators: { readonly list: ts.ArrayLiteralExpression; readonly member?: string }[] = [];
  decorated = false;
  base?: { readonly value: Value };

  constructor(
    region: Region,
    readonly node: ts.ClassLikeDeclaration,
    readonly scope: Scope,
    readonly name: string,
    readonly definedAt: Moment | undefined,
  ) {
    super(region);
  }

  get inWorkspace(): boolean {
    return this.scope.module.origin === 'workspace';
  }
}

export class Prototype {
  constructor(readonly owner: ClassValue) {}
}

/** A use of one of the framework's decorators, however many wrappers it came through. */
export interface Annotation {
  /** Absent for a decorator whose effect is not known. */
  readonly name?: string;
  readonly args: readonly Entry[];
  readonly node: ts.Node;
  readonly member?: string;
  readonly parameter?: number;
}

export class SymbolValue {
  constructor(
    readonly description: string,
    /** Made by `Symbol()` in the workspace, so that no library can name it. */
    readonly isPrivate: boolean,
    readonly node: ts.Node,
  ) {}
}

export class Namespace {
  constructor(readonly module: SourceModule) {}
}

/** Something of a package that has not been looked into: the package, a member of it, or the result of a call. */
export class Foreign {
  /** Most are results of calls, and never get one. */
  members?: Map<string, Foreign>;
  forced?: { readonly value: Value };

  constructor(
    readonly specifier: string,
    /** The path from the package, such as `NestFactory.create`. A call keeps its callee's. */
    readonly name: string,
    /** The import or the call. */
    readonly node: ts.Node,
    readonly parent?: Foreign,
    /** Present for a call. */
    readonly args?: readonly Entry[],
    readonly isNew = false,
  ) {}

  get lastName(): string {
    return this.name.slice(this.name.lastIndexOf('.') + 1);
  }

  is(specifier: string, name: string): boolean {
    return this.specifier === specifier && this.name === name;
  }
}

/** An import read before its file has run. CommonJS makes it `undefined`. */
export class Uninitialised {
  constructor(
    readonly actual: Value,
    readonly read: EarlyRead,
  ) {}
}

export interface EarlyRead {
  readonly node: ts.Node;
  /** The files that are loading, from the unfinished one to the reader. */
  readonly files: readonly ts.SourceFile[];
  readonly declaredIn: ts.SourceFile;
}

const MAX_OPTIONS = 32;

export function choiceOf(values: readonly Value[]): Value {
  if (values.length === 1) return values[0];
  const options = [...new Set(values.flatMap(optionsOf))];
  if (options.length > MAX_OPTIONS) return new Unknown('too many conditions');
  return options.length > 1 ? new Choice(options) : options[0];
}

export function optionsOf(value: Value): readonly Value[] {
  return value instanceof Choice ? value.options : [value];
}

export function isPrimitive(value: Value): value is Primitive {
  return value === null || typeof value !== 'object';
}

export function isNullish(value: Value): value is null | undefined {
  return value === null || value === undefined;
}

export function entryOf(value: Value, node?: ts.Node): Entry {
  return { value, node, certain: true };
}

export function uncertain(entry: Entry): Entry {
  return { ...entry, certain: false };
}

/** The element or argument at a position, which is unknown from the first uncertain one on. */
export function valueAt(entries: readonly Entry[], index: number): Value {
  const exact = entries.every((entry, position) => entry.certain || position > index);
  return exact ? entries[index]?.value : new Unknown('the length of a list');
}

export function nativeObject(members: Readonly<Record<string, NativeFunction['run']>>): ObjectValue {
  const object = new ObjectValue(Symbol());
  for (const [name, run] of Object.entries(members)) object.properties.set(name, entryOf(new NativeFunction(run)));
  object.open = new Unknown('the framework');
  return object;
}
