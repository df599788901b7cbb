import type { Location } from '../model/location';
import type { JavaType } from './class-summary';

/**
 * What a method does, as far as wiring can depend on it: its calls and `new`s in the order in which they run, and
 * what it returns. A local variable stands for the value last given to it, and a cast for its operand.
 */
export interface Body {
  readonly steps: readonly Step[];
  /** One for each `return`. */
  readonly returns: readonly Value[];
  /** In source, arrays, classes and constants that reach no step as they are, such as the array that a loop goes through. */
  readonly loose?: readonly Value[];
  /** In source, each `try` that has a `catch`. */
  readonly attempts?: readonly Attempt[];
  /** Its source has a syntax error, so steps may be absent. */
  readonly incomplete?: boolean;
}

/** The `try` is `steps[from]` up to but not including `steps[caught]`, and its `catch`es go on up to `steps[to]`. */
export interface Attempt {
  readonly from: number;
  readonly caught: number;
  readonly to: number;
}

export type Step = Call | Creation | Assignment;

interface StepBase {
  /** In a branch, loop, `catch`, or `try` with a `catch`, or after an early return: it may not run, or fail unseen. */
  readonly conditional?: boolean;
  /** In a lambda or an anonymous class: it runs when someone calls that. */
  readonly deferred?: boolean;
  readonly location?: Location;
}

export interface Call extends StepBase {
  readonly kind: 'call';
  /** `<init>` for `this(…)` and `super(…)`. */
  readonly name: string;
  /** The class of a static or `super` call, or the receiver's declared class where that is known. */
  readonly owner?: string;
  /** Absent for a static call. An unqualified call of an instance method has `this`. */
  readonly receiver?: Value;
  readonly isSuper?: boolean;
  /** Bytecode gives variable arguments as one array; source gives them one by one. */
  readonly args: readonly Value[];
}

export interface Creation extends StepBase {
  readonly kind: 'new';
  /** For an anonymous class, the type that it extends. */
  readonly type: JavaType;
  readonly anonymous?: boolean;
  readonly args: readonly Value[];
}

/** To a field of the method's own class. */
export interface Assignment extends StepBase {
  readonly kind: 'assign';
  readonly field: string;
  readonly value: Value;
}

export type Value =
  /** Constants are folded. Bytecode gives a boolean as 0 or 1 unless the callee's signature tells. */
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null; readonly location?: Location }
  | { readonly kind: 'class'; readonly name: string }
  | { readonly kind: 'this' }
  | { readonly kind: 'parameter'; readonly index: number }
  /** A field of `this`, or with `owner` a static field or an enum constant. */
  | { readonly kind: 'field'; readonly name: string; readonly owner?: string }
  /** What `steps[step]` gave. */
  | { readonly kind: 'result'; readonly step: number }
  | { readonly kind: 'array'; readonly items: readonly Value[] }
  /** A lambda or method reference; its steps are `steps[from]` up to but not including `steps[to]`. */
  | { readonly kind: 'lambda'; readonly from: number; readonly to: number; readonly returns: readonly Value[] }
  | { readonly kind: 'choice'; readonly options: readonly Value[] }
  /** In source, a string that is joined from constants and more has `*` for each part that is not known. */
  | { readonly kind: 'unknown'; readonly pattern?: string };
