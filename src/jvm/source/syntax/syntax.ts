import type { ClassSummary } from '../../class-summary';
import type { Span } from './span';

/*
 * What one file says, with names as written. It is plain JSON, so that it can be cached. Positions stand only under
 * the keys `at` and `range`, which lets two versions of a file be compared by meaning.
 */

/** Offsets in a file's text after its Unicode escapes are translated. */
export type Range = readonly [number, number];

export interface Import {
  /** Without the `.*`. */
  readonly name: string;
  readonly isStatic?: boolean;
  readonly onDemand?: boolean;
  readonly isModule?: boolean;
}

/** A file has dozens of imports and is asked about few, so most are kept as one text. */
export interface ImportList {
  /** A line for each import of one name, as written between `import` and the semicolon. */
  readonly single: string;
  /** Those on demand, and those of modules. */
  readonly broad: readonly Import[];
}

/** What the scanner alone finds. */
export interface FileOutline {
  readonly packageName: string;
  /** Only those that may give meaning to the annotations below. */
  readonly imports: ImportList;
  readonly types: readonly TypeOutline[];
  /** The simple names of the classes that it creates with `new`, sorted. */
  readonly creates: readonly string[];
  /** Where the members begin in the text as saved, if the file is whole and holds its imports and then one class. */
  readonly headerEnd?: number;
  /** Its braces do not add up, or something stands outside its classes. */
  readonly damaged?: boolean;
  /** Its classes are nested beyond the limit. */
  readonly truncated?: boolean;
}

export interface TypeOutline {
  /** Within the package, such as `Outer$Inner`. */
  readonly name: string;
  readonly outer?: string;
  readonly kind: ClassSummary['kind'];
  readonly annotations: readonly string[];
  /** The words that follow its name, among them its supertypes' simple names. */
  readonly headerWords: readonly string[];
}

export interface FileSyntax {
  readonly imports: ImportList;
  readonly classes: readonly ClassSyntax[];
}

/** How much of its classes a {@link FileSyntax} holds: their headers, all but their methods, or everything. */
export const Extent = { headers: 0, state: 1, whole: 2 } as const;
export type Extent = (typeof Extent)[keyof typeof Extent];

export interface Declaration {
  readonly name: string;
  /** As written. */
  readonly modifiers: number;
  readonly annotations: readonly AnnotationSyntax[];
  /** Its name. */
  readonly at: Span;
}

export interface ClassSyntax extends Declaration {
  readonly typeParameters?: readonly TypeParameterSyntax[];
  readonly superclass?: TypeSyntax;
  readonly interfaces: readonly TypeSyntax[];
  readonly components?: readonly VariableSyntax[];
  readonly enumConstants?: readonly { readonly name: string; readonly at: Span }[];
  readonly fields: readonly FieldSyntax[];
  readonly constructors: readonly MethodSyntax[];
  readonly methods: readonly MethodSyntax[];
  /** The distinct names of the annotations before its methods. */
  readonly methodAnnotations: readonly string[];
  readonly initializers: readonly InitializerSyntax[];
  /** Named like the class itself, in the order of javac's `InnerClasses` attribute. */
  readonly members: readonly string[];
  readonly damaged?: boolean;
}

export interface VariableSyntax extends Declaration {
  readonly type: TypeSyntax;
  readonly typeAnnotations?: readonly AnnotationSyntax[];
}

export interface FieldSyntax extends VariableSyntax {
  readonly initialized?: boolean;
  /** The initialiser, if it has the form of a constant. */
  readonly value?: Code;
}

export interface MethodSyntax extends Declaration {
  readonly typeParameters?: readonly TypeParameterSyntax[];
  /** Absent for a record's compact constructor. */
  readonly parameters?: readonly VariableSyntax[];
  /** Absent for a constructor. */
  readonly returnType?: TypeSyntax;
  readonly defaultValue?: ElementSyntax;
  readonly hasBody?: boolean;
  readonly range?: Range;
}

/** An initialiser block, or with `field` the expression after a field's `=`. */
export interface InitializerSyntax {
  readonly isStatic: boolean;
  readonly field?: string;
  readonly range: Range;
}

export interface TypeParameterSyntax {
  readonly name: string;
  readonly bounds: readonly TypeSyntax[];
}

export interface TypeSyntax {
  /** Dotted as written; a primitive's keyword; `?` for a wildcard. */
  readonly name: string;
  readonly args?: readonly TypeSyntax[];
  readonly dimensions?: number;
  readonly upper?: TypeSyntax;
  readonly lower?: TypeSyntax;
}

export interface AnnotationSyntax {
  readonly name: string;
  readonly values?: readonly { readonly name: string; readonly value: ElementSyntax }[];
  readonly at: Span;
}

export type ElementSyntax =
  | { readonly kind: 'annotation'; readonly annotation: AnnotationSyntax; readonly at: Span }
  | { readonly kind: 'list'; readonly items: readonly ElementSyntax[] }
  /** `text` is absent for a literal, which always has a value. */
  | { readonly kind: 'expression'; readonly code: Code; readonly text?: string; readonly at: Span };

export interface Constant {
  readonly type: 'string' | 'char' | 'boolean' | 'int' | 'long' | 'float' | 'double';
  /** A `char` is a string of one character. */
  readonly value: string | number | boolean;
}

export interface BodySyntax {
  readonly code: Code;
  readonly incomplete?: boolean;
}

export interface LocalSyntax {
  readonly name: string;
  /** Absent where it is inferred. */
  readonly type?: TypeSyntax;
}

/** Expressions and statements, cut down to what decides which calls run and with which values. */
export type Code =
  | { readonly kind: 'literal'; readonly constant: Constant | null; readonly at: Span }
  | { readonly kind: 'name'; readonly parts: readonly string[] }
  | { readonly kind: 'select'; readonly target: Code; readonly name: string }
  | { readonly kind: 'this' | 'super'; readonly qualifier?: string }
  | { readonly kind: 'class'; readonly type: TypeSyntax }
  | CallSyntax
  | CreationSyntax
  | { readonly kind: 'array'; readonly items: readonly Code[] }
  | FunctionSyntax
  | { readonly kind: 'reference'; readonly target: Code; readonly name: string; readonly at: Span }
  | { readonly kind: 'cast'; readonly type: TypeSyntax; readonly operand: Code }
  /** A unary operation has one operand; a run of one binary operator has them all. */
  | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Code[] }
  | { readonly kind: 'assign'; readonly target: Code; readonly value: Code }
  | { readonly kind: 'local'; readonly variable: LocalSyntax; readonly value?: Code }
  | { readonly kind: 'block'; readonly parts: readonly Code[] }
  /** One of the options runs. It gives the value of a `?:`, and yields that of a `switch`. */
  | { readonly kind: 'branch'; readonly test: Code; readonly options: readonly Code[]; readonly isSwitch?: boolean }
  /** A loop, or a `try` and then its `catch`es: any part may not run, or run again. */
  | {
      readonly kind: 'uncertain';
      readonly parts: readonly Code[];
      readonly reassigned?: readonly string[];
      readonly isTry?: boolean;
    }
  | { readonly kind: 'return' | 'yield' | 'throw'; readonly value?: Code }
  /** Its parts run in order, and its own value is not known. */
  | { readonly kind: 'other'; readonly parts: readonly Code[] };

export interface CallSyntax {
  readonly kind: 'call';
  readonly target?: Code;
  readonly name: string;
  readonly args: readonly Code[];
  readonly at: Span;
}

export interface CreationSyntax {
  readonly kind: 'new';
  readonly type: TypeSyntax;
  readonly args: readonly Code[];
  /** An anonymous class's methods and initialisers. */
  readonly functions?: readonly FunctionSyntax[];
  readonly at: Span;
}

export interface FunctionSyntax {
  readonly kind: 'function';
  readonly parameters: readonly LocalSyntax[];
  readonly body: Code;
}
