import { Modifier } from '../../class-summary';
import { JAVA_LIMITS } from '../limits';
import { Cursor, splitAtCommas } from './cursor';
import type { Grammar } from './grammar';
import { readExpression } from './read-expression';
import { withDimensions } from './read-type';
import type { SourceText } from './source-text';
import type { TokenRange } from './structure';
import type * as Syntax from './syntax';
import { ownCopy, Token, type Tokens } from './tokens';

export interface FileText {
  readonly source: SourceText;
  readonly tokens: Tokens;
  readonly grammar: Grammar;
}

export interface Modifiers {
  readonly modifiers: number;
  readonly annotations: Syntax.AnnotationSyntax[];
}

const MODIFIERS: ReadonlyMap<string, number> = new Map([
  ...Object.entries(Modifier),
  ...'default native sealed strictfp synchronized transient volatile'.split(' ').map((word) => [word, 0] as const),
]);

/** Reads the parts that declarations are made of: modifiers, annotations, types and parameters. */
export class SignatureReader {
  readonly cursor: Cursor;
  /** Something was left out to get past a syntax error. */
  damaged = false;
  private depth = 0;

  constructor(private readonly file: FileText) {
    this.cursor = new Cursor(file.tokens);
  }

  span(from: number, to = from + 1): Syntax.Span {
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
    const annotations: Syntax.AnnotationSyntax[] = [];
    for (let modifiers = 0; ;) {
      annotations.push(...this.annotations());
      if (cursor.kind(1) === Token.minus && tokens.is(cursor.at, 'non')) cursor.at += 2;
      const bit =
        cursor.kind() === Token.word && cursor.kind(1) !== Token.dot
          ? MODIFIERS.get(tokens.textOf(cursor.at))
          : undefined;
      if (bit === undefined) return { modifiers, annotations };
      modifiers |= bit;
      cursor.at++;
    }
  }

  /** One that is half typed is dropped with the rest of its line. */
  annotations(): Syntax.AnnotationSyntax[] {
    const { cursor } = this;
    const { tokens } = cursor;
    const annotations: Syntax.AnnotationSyntax[] = [];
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
      name = ownCopy(`${name}.${cursor.identifier()}`);
      args = this.typeArguments();
    }
    const onArray: Syntax.AnnotationSyntax[] = [];
    const dimensions = this.dimensions(onArray);
    outermost?.push(...(dimensions > 0 ? onArray : annotations));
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
      .filter(({ to }) => !cursor.tokens.is(to - 1, 'this'))
      .flatMap((range) => this.tolerate(range, () => this.parameter()) ?? []);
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

  private parameter(): Syntax.VariableSyntax {
    const onType: Syntax.AnnotationSyntax[] = [];
    const parameter = this.variable(this.modifiers(), this.type(onType), onType);
    this.cursor.expectEnd();
    return parameter;
  }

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

  private inAngles<T>(read: () => T): T[] | undefined {
    const { cursor } = this;
    if (!cursor.accept(Token.less)) return undefined;
    const items: T[] = [];
    do items.push(this.nested(read));
    while (cursor.accept(Token.comma));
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
