import { ownCopy } from '../../../model/own-copy';
import { Modifier } from '../../class-summary';
import { JAVA_LIMITS } from '../limits';
import { Cursor, splitAtCommas } from './cursor';
import type { Grammar } from './grammar';
import { readExpression } from './read-expression';
import { withDimensions } from './read-type';
import type { SourceText } from './source-text';
import type { Span } from './span';
import type { TokenRange } from './structure';
import type * as Syntax from './syntax';
import { byHash, hashIdentifier, Token, type Tokens } from './tokens';

export interface FileText {
  readonly source: SourceText;
  readonly tokens: Tokens;
  readonly grammar: Grammar;
}

export interface Modifiers {
  readonly modifiers: number;
  readonly annotations: readonly Syntax.AnnotationSyntax[];
}

const MODIFIERS = byHash([
  ...Object.keys(Modifier),
  ...'default native sealed strictfp synchronized transient volatile'.split(' '),
]);
const MODIFIER_BITS = new Map(Object.entries(Modifier).map(([word, bit]) => [hashIdentifier(word), bit]));

/** Most declarations have none, and they are many. */
export const NO_ANNOTATIONS: readonly Syntax.AnnotationSyntax[] = [];

/** Reads the parts that declarations are made of: modifiers, annotations, types and parameters. */
export class SignatureReader {
  readonly cursor: Cursor;
  /** Something was left out to get past a syntax error. */
  damaged = false;
  private depth = 0;

  constructor(private readonly file: FileText) {
    this.cursor = new Cursor(file.tokens);
  }

  span(from: number, to = from + 1): Span {
    const { source, tokens } = this.file;
    return source.span(tokens.start(from), tokens.end(to - 1));
  }

  /** As `Cursor.attempt`, but a failure counts as damage. */
  tolerate<T>(range: TokenRange, read: () => T): T | undefined {
    const result = this.cursor.attempt(range, read);
    if (result === undefined) this.damaged = true;
    return result;
  }

  modifiers(): Modifiers {
    const { cursor } = this;
    const { tokens } = cursor;
    let annotations = NO_ANNOTATIONS;
    for (let modifiers = 0; ;) {
      annotations = this.annotations(annotations);
      const next = cursor.kind(1);
      if (next === Token.minus && tokens.is(cursor.at, 'non')) cursor.at += 2;
      if (next === Token.dot || cursor.kind() !== Token.word || !tokens.isAmong(cursor.at, MODIFIERS))
        return { modifiers, annotations };
      modifiers |= MODIFIER_BITS.get(tokens.hash(cursor.at++)) ?? 0;
    }
  }

  /** `before`, and those that stand here. One that is half typed is dropped with the rest of its line. */
  annotations(before = NO_ANNOTATIONS): readonly Syntax.AnnotationSyntax[] {
    const { cursor } = this;
    if (cursor.kind() !== Token.at) return before;
    const { tokens } = cursor;
    const annotations = before.slice();
    while (cursor.kind() === Token.at && !tokens.is(cursor.at + 1, 'interface')) {
      const end = tokens.afterName(cursor.at + 1);
      const isClosed = tokens.kind(end) !== Token.openParen || tokens.partner(end) > 0;
      // An `@` that ends its line is half-typed, unless a line of code was wrapped there, before `Name(`.
      const isWrapped =
        tokens.kind(end) === Token.openParen && !tokens.startsLine(cursor.at) && /^[A-Z]/.test(tokens.textOf(end - 1));
      if (isClosed && cursor.kind(1) === Token.word && (isWrapped || !tokens.startsLine(cursor.at + 1)))
        annotations.push(this.annotation());
      else {
        this.damaged = true;
        do cursor.at++;
        while (cursor.kind() !== Token.end && !tokens.startsLine(cursor.at));
      }
    }
    return annotations;
  }

  element(range: TokenRange): Syntax.ElementSyntax {
    const { from, to } = range;
    const { cursor, file } = this;
    const { tokens } = file;
    if (from >= to) cursor.fail();
    if (tokens.kind(from) === Token.openBrace && tokens.partner(from) === to - 1) {
      const items = splitAtCommas(tokens, { from: from + 1, to: to - 1 }).filter((item) => item.from < item.to);
      return { kind: 'list', items: this.nested(() => items.map((item) => this.element(item))) };
    }
    if (tokens.kind(from) === Token.at) {
      const annotation = cursor.attempt(range, () => this.nested(() => this.annotation())) ?? cursor.fail();
      return { kind: 'annotation', annotation, at: annotation.at };
    }
    const { code, incomplete } = readExpression(file, range);
    if (incomplete) this.damaged = true;
    if (code.kind === 'literal') return { kind: 'expression', code, at: code.at };
    const text = ownCopy(tokens.text.slice(tokens.start(from), tokens.end(to - 1)).replace(/\s+/g, ' '));
    return { kind: 'expression', code, text, at: this.span(from, to) };
  }

  /** `outermost` gets the annotations that stand within the type and belong to it as a whole: `a.@Here B`, `B @Here []`. */
  type(outermost?: Syntax.AnnotationSyntax[]): Syntax.TypeSyntax {
    const { cursor } = this;
    let annotations = this.annotations();
    let name = cursor.identifier();
    let args = this.typeArguments();
    while (cursor.kind() === Token.dot && cursor.kind(1) !== Token.dot) {
      cursor.at++;
      annotations = this.annotations();
      name = `${name}.${cursor.identifier()}`;
      args = this.typeArguments();
    }
    const dimensions = this.dimensions(outermost);
    if (dimensions === 0 && annotations.length > 0) outermost?.push(...annotations);
    return withDimensions(args ? { name, args } : { name }, dimensions);
  }

  types(): Syntax.TypeSyntax[] {
    const types = [this.type()];
    while (this.cursor.accept(Token.comma)) types.push(this.type());
    return types;
  }

  /** Pairs of square brackets, and the dots of a variable-arity parameter. */
  dimensions(onFirst?: Syntax.AnnotationSyntax[]): number {
    const { cursor } = this;
    for (let count = 0; ; count++) {
      const annotations = this.annotations();
      if (cursor.kind() === Token.dot && cursor.kind(1) === Token.dot && cursor.kind(2) === Token.dot) cursor.at += 3;
      else if (cursor.accept(Token.openBracket)) cursor.expect(Token.closeBracket);
      else return annotations.length > 0 ? cursor.fail() : count;
      if (count === 0) onFirst?.push(...annotations);
    }
  }

  typeParameters(): Syntax.TypeParameterSyntax[] | undefined {
    const { cursor } = this;
    if (cursor.kind() !== Token.less) return undefined;
    return this.inAngles(() => {
      this.annotations();
      const name = cursor.identifier();
      const bounds = cursor.acceptWord('extends') ? [this.type()] : [];
      while (cursor.accept(Token.ampersand)) bounds.push(this.type());
      return { name, bounds };
    });
  }

  /** Those between the parentheses that open here, without a receiver parameter and any that are half typed. */
  parameters(): Syntax.VariableSyntax[] {
    const { cursor } = this;
    if (cursor.kind() !== Token.openParen) cursor.fail();
    return splitAtCommas(cursor.tokens, cursor.enclosed(), true)
      .map((range) => (cursor.tokens.is(range.to - 1, 'this') ? undefined : this.tolerate(range, this.parameter)))
      .filter((parameter) => parameter !== undefined);
  }

  /** The name that follows a type, with any brackets after it. */
  variable(
    { modifiers, annotations }: Modifiers,
    type: Syntax.TypeSyntax,
    onType: Syntax.AnnotationSyntax[],
  ): Syntax.VariableSyntax {
    const at = this.span(this.cursor.at);
    const name = this.cursor.identifier();
    const typeAnnotations = onType.length > 0 ? onType : undefined;
    return { name, modifiers, annotations, type: withDimensions(type, this.dimensions()), typeAnnotations, at };
  }

  private readonly parameter = (): Syntax.VariableSyntax => {
    const onType: Syntax.AnnotationSyntax[] = [];
    const parameter = this.variable(this.modifiers(), this.type(onType), onType);
    this.cursor.expectEnd();
    return parameter;
  };

  private annotation(): Syntax.AnnotationSyntax {
    const { cursor } = this;
    const { tokens } = cursor;
    const from = cursor.at;
    cursor.at = tokens.afterName(from + 1);
    const name = tokens.join(from + 1, cursor.at);
    const pairs = cursor.kind() === Token.openParen ? splitAtCommas(tokens, cursor.enclosed()) : undefined;
    const values = pairs?.flatMap((pair) => {
      const isNamed = tokens.kind(pair.from + 1) === Token.equals && tokens.kind(pair.from + 2) !== Token.equals;
      const value = this.tolerate(pair, () => this.element({ from: pair.from + (isNamed ? 2 : 0), to: pair.to }));
      return value ? [{ name: isNamed ? tokens.textOf(pair.from) : 'value', value }] : [];
    });
    return { name, values, at: this.span(from, cursor.at) };
  }

  private typeArguments(): Syntax.TypeSyntax[] | undefined {
    const { cursor } = this;
    if (cursor.kind() !== Token.less) return undefined;
    return this.inAngles((): Syntax.TypeSyntax => {
      this.annotations();
      if (!cursor.accept(Token.question)) return this.type();
      if (cursor.acceptWord('extends')) return { name: '?', upper: this.type() };
      return cursor.acceptWord('super') ? { name: '?', lower: this.type() } : { name: '?' };
    });
  }

  private inAngles<T>(read: () => T): T[] {
    const { cursor } = this;
    cursor.expect(Token.less);
    const items = [this.nested(read)];
    while (cursor.accept(Token.comma)) items.push(this.nested(read));
    cursor.expect(Token.greater);
    return items;
  }

  private nested<T>(read: () => T): T {
    if (this.depth >= JAVA_LIMITS.signatureNesting) this.cursor.fail();
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }
}
