/** What the declarative parts of Groovy and Kotlin build scripts have in common. */
export type Expression =
  | { readonly kind: 'string'; readonly parts: readonly (string | Expression)[] }
  /** Numbers too. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'member'; readonly target: Expression; readonly name: string }
  | { readonly kind: 'index'; readonly target: Expression; readonly key: Expression }
  | Call
  /** A map if its items have names. */
  | { readonly kind: 'list'; readonly items: readonly Argument[] }
  | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'unknown' };

export interface Call {
  readonly kind: 'call';
  readonly callee: Expression;
  /** A Kotlin type argument counts as the first. */
  readonly args: readonly Argument[];
  readonly block?: Block;
}

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
}

export interface Block {
  readonly parameter?: string;
  readonly statements: readonly Statement[];
}

export type Statement = { readonly text: string } & (
  | { readonly kind: 'expression'; readonly expression: Expression }
  /** `operator` is `=`, `+=` or `<<`. */
  | { readonly kind: 'assignment'; readonly target: Expression; readonly operator: string; readonly value: Expression }
  /** `delegate` is what follows Kotlin's `by`. */
  | { readonly kind: 'declaration'; readonly name: string; readonly value?: Expression; readonly delegate?: Expression }
  | { readonly kind: 'if'; readonly condition: Expression; readonly then: Block; readonly otherwise: Block }
  /** Loops, functions, classes, and all that the parser does not know. */
  | { readonly kind: 'code' }
);

export const UNKNOWN: Expression = { kind: 'unknown' };
