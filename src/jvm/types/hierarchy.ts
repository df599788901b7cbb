import type { ClassLookup } from '../class-path';
import { classType, type ClassSummary, type ClassType, type JavaType } from '../class-summary';
import { OBJECT, PRIMITIVES, substitute } from './java-type';

export interface Supertypes {
  /** The class itself and all above it, nearest first, each as the class declares it. `Object` is left out. */
  readonly types: ReadonlyMap<string, ClassType>;
  /** The first of them that was not found, and so may have further supertypes. */
  readonly unresolved?: string;
}

const ABOVE_ARRAYS = ['java.lang.Cloneable', 'java.io.Serializable'];

/** Inheritance on one class path. Cyclic inheritance is cut where it closes. */
export class Hierarchy {
  private readonly known = new Map<string, Supertypes>();

  /** `onRecall` hears of each class whose supertypes are given without a look at `classes`. */
  constructor(
    readonly classes: ClassLookup,
    private readonly onRecall?: (name: string) => void,
  ) {}

  supertypes(name: string): Supertypes {
    let supertypes = this.known.get(name);
    if (supertypes) this.onRecall?.(name);
    else if (name.endsWith('[]')) return this.ofArray(name.slice(0, -2));
    else this.known.set(name, (supertypes = this.climb(name)));
    return supertypes;
  }

  /** For when these classes have appeared, gone or changed their supertypes. Gives the classes that this affects. */
  forget(names: ReadonlySet<string>): string[] {
    const affected: string[] = [];
    if (names.size === 0) return affected;
    for (const [name, { types }] of this.known) {
      for (const changed of names.size < types.size ? names : types.keys()) {
        if (names.has(changed) && types.has(changed) && this.known.delete(name)) affected.push(name);
      }
    }
    return affected;
  }

  isSubclass(name: string, of: string): boolean {
    return name === of || of === OBJECT.name || this.supertypes(name).types.has(of);
  }

  /** False for anything but a class type. */
  isA(type: JavaType | undefined, className: string): boolean {
    return type?.kind === 'class' && this.isSubclass(type.name, className);
  }

  /** `type` seen as its supertype `className`. Arguments that nothing gives stay variables, or are absent when raw. */
  asSuper(type: JavaType, className: string): ClassType | undefined {
    if (type.kind !== 'class') return undefined;
    if (type.name === className) return type;
    const declared = this.supertypes(type.name).types.get(className);
    return declared && this.bind(declared, type);
  }

  /** The type of a member declared in `owner`, in an object of `actual` type. */
  memberType(declared: JavaType, owner: ClassSummary, actual: JavaType): JavaType {
    const view = owner.typeParameters.length ? this.asSuper(actual, owner.name) : undefined;
    return view ? substitute(declared, this.bindings(view)) : declared;
  }

  /** The class and its superclasses, as far as they are found. */
  superclasses(type: ClassSummary): readonly ClassSummary[] {
    const chain = [type];
    for (const { superclass } of chain) {
      const above = superclass && this.classes.find(superclass.name);
      if (above && !chain.includes(above)) chain.push(above);
    }
    return chain;
  }

  /** The class and all its supertypes that are found, nearest first. */
  ancestry(name: string): ClassSummary[] {
    const found: ClassSummary[] = [];
    for (const each of this.supertypes(name).types.keys()) {
      const type = this.classes.find(each);
      if (type) found.push(type);
    }
    return found;
  }

  private ofArray(element: string): Supertypes {
    const above = PRIMITIVES.has(element) ? undefined : this.supertypes(element);
    const elements = above ? [...above.types.keys(), OBJECT.name] : [element];
    const names = [...elements.map((name) => `${name}[]`), ...ABOVE_ARRAYS];
    return { types: new Map(names.map((name) => [name, classType(name)])), unresolved: above?.unresolved };
  }

  private climb(name: string): Supertypes {
    const parameters = this.classes.find(name)?.typeParameters ?? [];
    const own = classType(name, ...parameters.map((each): JavaType => ({ kind: 'variable', name: each.name })));
    const types = new Map([[name, own]]);
    let unresolved: string | undefined;
    for (const type of types.values()) {
      const summary = type.unresolved ? undefined : this.classes.find(type.name);
      if (!summary && type.name !== OBJECT.name) unresolved ??= type.name;
      for (const above of summary?.superclass
        ? [summary.superclass, ...summary.interfaces]
        : (summary?.interfaces ?? [])) {
        if (!types.has(above.name) && above.name !== OBJECT.name) types.set(above.name, this.bind(above, type));
      }
    }
    return { types, unresolved };
  }

  private bind(declared: ClassType, within: ClassType): ClassType {
    if (declared.args.length === 0 || within.args.length === 0) return declared;
    const bindings = this.bindings(within);
    return { ...declared, args: declared.args.map((arg) => substitute(arg, bindings)) };
  }

  private bindings({ name, args }: ClassType): Map<string, JavaType | undefined> {
    const parameters = this.classes.find(name)?.typeParameters ?? [];
    return new Map(parameters.map((parameter, index) => [parameter.name, args[index]]));
  }
}
