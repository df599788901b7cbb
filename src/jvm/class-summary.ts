import type { Location } from '../model/location';
import type { Body } from './body';

/**
 * A class as the container sees it, the same from source and from bytecode.
 * Every class name is a binary name with dots, such as `a.b.Outer$Inner`.
 */
export interface ClassSummary {
  readonly name: string;
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  /** {@link Modifier} bits, implicit ones included: a nested record is static and final, an interface abstract. */
  readonly modifiers: number;
  /** `builtin`: from the table of well-known types, which has no members but an annotation's attributes and constants. */
  readonly origin: 'workspace' | 'library' | 'builtin';
  /** The id of the container that holds it. */
  readonly container: string;
  readonly typeParameters: readonly TypeParameter[];
  /** Absent for `Object`, for interfaces, and where the superclass is `Object`. */
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  /** In source order, whatever their retention. Repeated annotations stand one by one or in their container. */
  readonly annotations: readonly Annotation[];
  readonly fields: readonly Field[];
  /** In declaration order, without synthetic and bridge methods. An annotation's attributes are its methods. */
  readonly methods: readonly Method[];
  /** Those that the compiler and Lombok write included. An inner class's outer instance is no parameter. */
  readonly constructors: readonly Method[];
  /** The types of the annotations on its members, where knowing them spares loading those. */
  readonly memberAnnotations?: readonly string[];
  /** At least those on its methods. A question that this answers does not depend on the methods. */
  readonly methodAnnotations?: readonly string[];
  readonly outer?: string;
  /** Member classes, in the order of the class file's `InnerClasses` attribute. */
  readonly members: readonly string[];
  /** Its name. Only workspace classes and their parts have locations. */
  readonly location?: Location;
  /** A syntax error touches its declarations, so something may be absent that the author means to be there. */
  readonly damaged?: boolean;
}

/** The JVM's access flags. */
export const Modifier = { public: 1, private: 2, protected: 4, static: 8, final: 16, abstract: 1024 } as const;

export function hasModifier(element: { readonly modifiers: number }, modifier: keyof typeof Modifier): boolean {
  return (element.modifiers & Modifier[modifier]) !== 0;
}

/** The class whose instance an inner class is made with. A static or top-level class has none. */
export function outerInstanceOf(type: ClassSummary): string | undefined {
  return hasModifier(type, 'static') ? undefined : type.outer;
}

export interface Field {
  readonly name: string;
  readonly modifiers: number;
  readonly type: JavaType;
  /** Declaration annotations. */
  readonly annotations: readonly Annotation[];
  /** Annotations that only target `TYPE_USE` and stand on the outermost type, such as JSpecify's `@Nullable`. */
  readonly typeAnnotations?: readonly Annotation[];
  readonly constant?: string | number | boolean;
  readonly location?: Location;
}

export interface Method {
  /** `<init>` for a constructor. */
  readonly name: string;
  readonly modifiers: number;
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly Parameter[];
  readonly returnType: JavaType;
  readonly annotations: readonly Annotation[];
  /** An annotation attribute's default. */
  readonly defaultValue?: AnnotationValue;
  /** Who wrote it, if not the author. Its location is then the class's or the annotation's. */
  readonly generatedBy?: 'compiler' | 'lombok';
  readonly location?: Location;
}

export interface Parameter {
  /** Absent only in a class file that keeps no names. */
  readonly name?: string;
  /** The name comes from a class file's debug information, not from `MethodParameters`. */
  readonly debugName?: boolean;
  readonly type: JavaType;
  readonly annotations: readonly Annotation[];
  readonly typeAnnotations?: readonly Annotation[];
  /** Its name; in a generated method, the name of the field or record component behind it. */
  readonly location?: Location;
}

export interface TypeParameter {
  readonly name: string;
  /** Empty for `Object`. */
  readonly bounds: readonly JavaType[];
}

export type JavaType = ClassType | ArrayType | TypeVariable | Wildcard | PrimitiveType;

export interface ClassType {
  readonly kind: 'class';
  readonly name: string;
  readonly args: readonly JavaType[];
  /** No class of this name was found. `name` is then the single-type import's, or else as written. */
  readonly unresolved?: boolean;
}

export interface ArrayType {
  readonly kind: 'array';
  readonly element: JavaType;
}

export interface TypeVariable {
  readonly kind: 'variable';
  readonly name: string;
}

export interface Wildcard {
  readonly kind: 'wildcard';
  readonly upper?: JavaType;
  readonly lower?: JavaType;
}

export interface PrimitiveType {
  readonly kind: 'primitive';
  /** `void` too. */
  readonly name: string;
}

export interface Annotation {
  readonly type: string;
  /** Only what is written. A source may give one value where the attribute is an array. */
  readonly values: Readonly<Record<string, AnnotationValue>>;
  readonly unresolved?: boolean;
  readonly location?: Location;
  /** For each attribute, a location for each value: the characters of a plain string literal, else the expression. */
  readonly valueLocations?: Readonly<Record<string, readonly Location[]>>;
}

export type AnnotationValue =
  | string
  | number
  | boolean
  | { readonly kind: 'class'; readonly name: string; readonly unresolved?: boolean }
  | { readonly kind: 'enum'; readonly constant: string }
  | { readonly kind: 'annotation'; readonly annotation: Annotation }
  | { readonly kind: 'array'; readonly items: readonly AnnotationValue[] }
  /** A constant that could not be followed. */
  | { readonly kind: 'unknown'; readonly text: string };

/** Enough to tell whether a class is worth reading in full. */
export interface ClassOutline {
  readonly name: string;
  readonly kind: ClassSummary['kind'];
  readonly annotations: readonly string[];
}

/** A source set, a jar, a class folder or the table of well-known types. */
export interface ClassContainer {
  readonly id: string;
  /** For people: a module's or a jar's name. */
  readonly label: string;
  readonly origin: ClassSummary['origin'];
  has(name: string): boolean;
  /** The packages that hold its classes, if they never change. They spare a class path from asking every container. */
  packages?(): Iterable<string>;
  /** False if it has no resource in this folder, and never will. That spares a class path from asking it. */
  mayHoldResourcesIn?(folder: string): boolean;
  /** The same object until its header changes. Its members and its supertypes may change meanwhile. */
  find(name: string): ClassSummary | undefined;
  /** Named classes in a package and below, nested ones included, in the order in which Spring's scan meets them. */
  outlinesUnder(packageName: string): readonly ClassOutline[];
  /** The wiring facts of one of its methods or constructors. A constructor's include the instance initialisers. */
  body(owner: ClassSummary, method: Method): Body | undefined;
  /** The same for its static initialisers. */
  staticInitializer(owner: ClassSummary): Body | undefined;
  /** `path` has no leading slash. The same object until the file changes. */
  resource(path: string): Resource | undefined;
  /** Paths of the resources, other than classes, in a folder and below. */
  resourcesUnder(dir: string): readonly string[];
}

/** The Java files and the resources of one source set. */
export interface SourceContainer extends ClassContainer {
  classesIn(file: string): readonly ClassSummary[];
  /** The classes of the files that hold this identifier outside comments and strings. Only those files are parsed. */
  mentioning(identifier: string): readonly ClassSummary[];
  /** The same for the files that say `new` to a class of this simple name. */
  creating(simpleName: string): readonly ClassSummary[];
}

export interface Resource {
  readonly path: string;
  /** The id of the container that holds it. */
  readonly container: string;
  /** Where it is, if it is a workspace file. */
  readonly file?: string;
  /** Present when the build filters it: gives the value of `@key@`. */
  readonly buildProperty?: (key: string) => string | undefined;
  /** Throws `InputError`. */
  text(): string;
}

export function classType(name: string, ...args: JavaType[]): ClassType {
  return { kind: 'class', name, args };
}

export function packageOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

/** `Inner` for `a.b.Outer$Inner`: the word by which source names it. */
export function identifierOf(name: string): string {
  return name.replace(/^.*[.$]/, '');
}

/** `Outer.Inner` for `a.b.Outer$Inner`. */
export function shortName(name: string): string {
  const simple = name.slice(name.lastIndexOf('.') + 1);
  return simple.includes('$') ? simple.replaceAll('$', '.') : simple;
}
