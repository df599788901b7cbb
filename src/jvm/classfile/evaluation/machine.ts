import type { ClassPath } from '../../class-path';
import { hasModifier, type ClassContainer, type ClassSummary, type Field, type JavaType } from '../../class-summary';
import { BinaryContainer } from '../binary-container';
import type { MemberReference } from '../constant-pool';
import type { Instructions } from '../instructions';
import { methodType, slotCount } from '../signature';
import type { Hierarchy } from '../../types/hierarchy';
import { Activation } from './activation';
import { builtInMethod, JDK_STAND_INS } from './jdk';
import type { Path } from './paths';
import {
  Abandoned,
  ClassValue,
  Dictionary,
  Facade,
  Inert,
  Instance,
  Lambda,
  NotKnown,
  own,
  Sequence,
  Thrown,
  typeOf,
  UNKNOWN,
  type JavaValue,
} from './values';
import type { StandIn, World } from './world';

const MOST_NESTED_CALLS = 80;
const LONGEST_TEXT = 100_000;

export type Invocation = MemberReference & { readonly mode: 'virtual' | 'special' | 'static' };

type Target = StandIn | Instructions;

/** What a search for a method finds in a class and its superclasses. */
interface Declaration {
  readonly start: string;
  readonly code: Instructions | undefined;
  readonly standInClass: string | undefined;
  /** One of them is a class whose code is not followed. */
  readonly isClosed: boolean;
  /** No edit can change it. */
  readonly lasts: boolean;
}

const declarations = new WeakMap<Hierarchy, WeakMap<Invocation, Declaration>>();

/**
 * Evaluates a library's bytecode along one path, on values that are known or {@link UNKNOWN}. The JDK has stand-ins;
 * any other call that cannot be followed gives an unknown value and spoils what it was handed.
 */
export class Machine {
  /** How many `catch` clauses are waiting. */
  catching = 0;
  private depth = 0;
  private initialising = 0;
  private readonly statics = new Map<string, Instance>();
  private readonly declarations: WeakMap<Invocation, Declaration>;
  private readonly classValues = new Map<string, ClassValue>();

  constructor(
    readonly world: World,
    readonly path: Path,
  ) {
    this.declarations = declarations.get(world.hierarchy) ?? new WeakMap();
    declarations.set(world.hierarchy, this.declarations);
  }

  /** Calls the instance method with this name that takes these arguments. */
  send(receiver: JavaValue | undefined, name: string, ...args: JavaValue[]): JavaValue {
    if (receiver instanceof Lambda && receiver.method === name) return receiver.call(...args);
    const owner = typeOf(receiver) ?? 'java.lang.Object';
    const declared = this.world.hierarchy.ancestry(owner).flatMap((type) => this.descriptorsOf(type.name, name));
    const fitting = declared.find((each) => this.accepts(each, args));
    const descriptor = fitting ?? `(${'Ljava/lang/Object;'.repeat(args.length)})Ljava/lang/Object;`;
    return this.invoke({ owner, name, descriptor, mode: 'virtual' }, receiver ?? null, args);
  }

  /** Those of the methods with this name that a library's class declares. */
  descriptorsOf(className: string, name: string): readonly string[] {
    return containerOf(this.world.classPath, this.world.classPath.find(className))?.descriptors(className, name) ?? [];
  }

  construct(className: string, descriptor: string, args: JavaValue[]): Instance {
    const instance = this.allocate(className);
    this.invoke({ owner: className, name: '<init>', descriptor, mode: 'special' }, instance, args);
    return instance;
  }

  allocate(className: string): Instance {
    const facade = own(this.world.facades, className);
    if (facade) return facade();
    if (this.world.inert.test(className)) return new Inert(className);
    if (this.isSubclass(className, 'java.util.Map')) return new Dictionary(className);
    return this.isSubclass(className, 'java.util.Collection') ? new Sequence(className) : new Instance(className);
  }

  invoke(call: Invocation, receiver: JavaValue, args: JavaValue[]): JavaValue {
    const isInert = receiver instanceof Inert || this.world.inert.test(call.owner);
    if (isInert && !own(this.world.standInsOf(call.owner), call.name)) return inertResult(call);
    if (receiver === null && call.mode !== 'static') throw new Thrown('java.lang.NullPointerException');
    if (this.depth === MOST_NESTED_CALLS) throw new Abandoned('its calls are nested too deeply');
    const target = receiver === UNKNOWN ? undefined : this.resolve(call, receiver);
    this.depth++;
    try {
      if (!target) return this.unknownCall(call, receiver, args);
      if (typeof target !== 'function') return new Activation(this, target, localsOf(call, receiver, args)).run();
      return target({ machine: this, self: receiver, descriptor: call.descriptor }, ...args) ?? null;
    } catch (error) {
      if (error instanceof NotKnown) return this.unknownCall(call, receiver, args);
      throw error;
    } finally {
      this.depth--;
    }
  }

  /** Hands values to code that is not followed, which may change them and call them. */
  escape(values: readonly JavaValue[], where = 'code that is not followed'): void {
    const reached = new Set(values);
    for (const value of reached) {
      if (!(value instanceof Instance)) continue;
      if (value instanceof Facade && value.guarded) throw new Abandoned(`it hands a ${value.type} to ${where}`);
      const parts = [...value.fields.values()];
      if (value instanceof Sequence && !value.opaque) parts.push(...value.items);
      if (value instanceof Dictionary && !value.opaque) parts.push(...value.entries.flat());
      this.path.step(parts.length);
      for (const part of parts) reached.add(part);
      if (value instanceof Sequence || value instanceof Dictionary) value.opaque = true;
    }
  }

  /** Either answer; see {@link Path.choose}. */
  choose(question?: string): boolean {
    if (this.initialising > 0) throw new Abandoned('a static initialiser has an unknown branch');
    return this.path.choose(question);
  }

  truth(value: JavaValue | undefined): boolean {
    return value === UNKNOWN ? this.choose() : Boolean(value);
  }

  /** A string that the code has put together. */
  text(text: string): string {
    if (text.length > LONGEST_TEXT) throw new Abandoned('it makes too long a string');
    return text;
  }

  classValue(name: string): ClassValue {
    const value = this.classValues.get(name) ?? new ClassValue(name);
    this.classValues.set(name, value);
    return value;
  }

  isSubclass(name: string, of: string): boolean {
    return this.world.hierarchy.isSubclass(name, of);
  }

  isInstance(value: JavaValue | undefined, className: string): boolean | typeof UNKNOWN {
    const type = typeOf(value);
    if (type === undefined) return value === UNKNOWN && UNKNOWN;
    if (value instanceof Inert) return UNKNOWN;
    return type.endsWith('[]') && className.endsWith('[]') ? UNKNOWN : this.isSubclass(type, className);
  }

  staticField(owner: string, name: string): JavaValue {
    const value = this.staticsWith(owner, name).fields.get(name);
    return value === undefined ? UNKNOWN : value;
  }

  /** The static fields of the class that declares this one, initialised when first used. */
  staticsWith(owner: string, field: string): Instance {
    const declaring = this.world.hierarchy
      .ancestry(owner)
      .find(({ fields }) => fields.some(({ name }) => name === field));
    const className = declaring?.name ?? owner;
    let statics = this.statics.get(className);
    if (!statics) {
      this.statics.set(className, (statics = new Instance(className)));
      this.initialise(statics, declaring);
    }
    return statics;
  }

  private accepts(descriptor: string, args: readonly JavaValue[]): boolean {
    const { parameters } = methodType(descriptor);
    const fits = (type: JavaType, arg?: JavaValue): boolean =>
      type.kind !== 'class' || arg === null || this.isInstance(arg, type.name) !== false;
    return parameters.length === args.length && parameters.every((type, index) => fits(type, args[index]));
  }

  private initialise(statics: Instance, type: ClassSummary | undefined): void {
    const { catching } = this;
    this.catching = 0;
    this.initialising++;
    try {
      const code = this.codeOf(statics.type, '<clinit>', '()V');
      if (code) new Activation(this, code, []).run();
      else this.invoke({ owner: statics.type, name: '<clinit>', descriptor: '()V', mode: 'static' }, null, []);
    } catch (error) {
      if (!(error instanceof Abandoned || error instanceof Thrown)) throw error;
      for (const [name, value] of statics.fields) if (value instanceof Instance) statics.fields.delete(name);
    } finally {
      this.catching = catching;
      this.initialising--;
    }
    statics.opaque = true;
    for (const field of type?.fields ?? [])
      if (mayHaveChanged(field, statics.fields.get(field.name))) statics.fields.delete(field.name);
  }

  private resolve(call: Invocation, receiver: JavaValue): Target | undefined {
    const { owner, name, mode } = call;
    if (receiver instanceof Lambda && receiver.method === name)
      return (_, ...args) => receiver.call(...args.map((arg) => arg ?? null));
    const isFacade = receiver instanceof Facade;
    const method = isFacade ? receiver.method(name) : undefined;
    if (method) return (_, ...args) => method(...args);
    if (name.startsWith('<')) {
      const declared = this.standInOf(owner, name) ?? (isFacade ? undefined : this.declaration(call, owner).code);
      return declared ?? (owner.startsWith('java.') ? builtInMethod(this, receiver, name, owner) : undefined);
    }
    const start = mode === 'virtual' ? (typeOf(receiver) ?? owner) : owner;
    const { code, standInClass, isClosed } = isFacade
      ? this.declare(call, start, false)
      : this.declaration(call, start);
    if (code) return code;
    if (standInClass) return this.standInOf(standInClass, name);
    // A class that is not followed may override whatever lies above it.
    if (isClosed && !isFacade && !(receiver instanceof Dictionary)) return undefined;
    let found: Target | undefined = mode === 'static' ? undefined : builtInMethod(this, receiver, name, start);
    for (const each of found ? [] : this.world.hierarchy.ancestry(start))
      found ??=
        this.standInOf(each.name, name) ?? (isFacade ? undefined : this.codeOf(each.name, name, call.descriptor));
    return found;
  }

  /** A call in a library's code nearly always meets the same class, on every path and in every context. */
  private declaration(call: Invocation, start: string): Declaration {
    const known = this.declarations.get(call);
    if (known?.start === start) return known;
    const declaration = this.declare(call, start, true);
    if (declaration.lasts) this.declarations.set(call, declaration);
    return declaration;
  }

  private declare({ name, descriptor }: Invocation, start: string, withCode: boolean): Declaration {
    const { classPath, hierarchy } = this.world;
    const type = classPath.find(start);
    const classes = type ? (name.startsWith('<') ? [type] : hierarchy.superclasses(type)) : [];
    let code: Instructions | undefined;
    let standInClass: string | undefined;
    for (const each of type ? classes : [{ name: start }]) {
      if (this.standInOf(each.name, name)) standInClass = each.name;
      else if (withCode) code = this.codeOf(each.name, name, descriptor);
      if (code || standInClass) break;
    }
    const isWhole = code !== undefined || standInClass !== undefined || !classes.at(-1)?.superclass;
    return {
      start,
      code,
      standInClass,
      isClosed: classes.some((each) => !each.name.startsWith('java.') && !this.isOpen(each)),
      lasts: type !== undefined && isWhole && classes.every(({ origin }) => origin !== 'workspace'),
    };
  }

  private standInOf(className: string, name: string): StandIn | undefined {
    return own(this.world.standInsOf(className), name) ?? own(own(JDK_STAND_INS, className), name);
  }

  private codeOf(className: string, name: string, descriptor: string): Instructions | undefined {
    const type = this.world.classPath.find(className);
    return type && this.isOpen(type)
      ? containerOf(this.world.classPath, type)?.instructions(className, name, descriptor)
      : undefined;
  }

  private isOpen(type: ClassSummary): boolean {
    return type.origin === 'library' && !this.world.closed.test(type.name);
  }

  private unknownCall({ owner, name }: Invocation, receiver: JavaValue, args: JavaValue[]): JavaValue {
    const isQuery = /^(get|is|has|contains|find|equals|toString|hashCode)/.test(name);
    this.escape(isQuery && !(receiver instanceof Lambda) ? args : [receiver, ...args], `${owner}.${name}`);
    if (name === '<init>' && receiver instanceof Instance) receiver.opaque = true;
    if (this.catching > 0 && this.initialising === 0 && this.choose()) throw new Thrown();
    return UNKNOWN;
  }
}

/**
 * Whether code that ran earlier may have changed a static field: one that is not final, or a collection that starts
 * empty and so is there to be filled. A cache may as well be empty.
 */
function mayHaveChanged(field: Field, value: JavaValue | undefined): boolean {
  if (/cache$/i.test(field.name)) return false;
  if (!hasModifier(field, 'final')) return true;
  if (value instanceof Dictionary) return value.opaque || value.entries.length === 0;
  return value instanceof Sequence && field.type.kind !== 'array' && (value.opaque || value.items.length === 0);
}

const containersById = new WeakMap<ClassPath, ReadonlyMap<string, ClassContainer>>();

function containerOf(classPath: ClassPath, type: ClassSummary | undefined): BinaryContainer | undefined {
  let containers = containersById.get(classPath);
  if (!containers)
    containersById.set(classPath, (containers = new Map(classPath.containers.map((each) => [each.id, each]))));
  const container = type && containers.get(type.container);
  return container instanceof BinaryContainer ? container : undefined;
}

function localsOf({ descriptor, mode }: Invocation, receiver: JavaValue, args: JavaValue[]): JavaValue[] {
  const locals: JavaValue[] = mode === 'static' ? [] : [receiver];
  methodType(descriptor).parameters.forEach((type, index) => {
    for (let slots = slotCount(type); slots > 0; slots--) locals.push(args[index] ?? null);
  });
  return locals;
}

/** A logger's `isDebugEnabled` is false, and a builder's next step is as inert as itself. */
function inertResult({ descriptor }: Invocation): JavaValue {
  const { returnType } = methodType(descriptor);
  if (returnType.kind === 'primitive') return 0;
  return returnType.kind === 'class' && !returnType.name.startsWith('java.') ? new Inert(returnType.name) : UNKNOWN;
}
