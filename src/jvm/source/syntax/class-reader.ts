import { hasModifier } from '../../class-summary';
import { readExpression } from './read-expression';
import { withDimensions } from './read-type';
import { SignatureReader, type FileText, type Modifiers } from './signature-reader';
import type { MemberShape, TokenRange, TypeShape } from './structure';
import type * as Syntax from './syntax';
import { Token } from './tokens';

/** Its `methods` hold the constructors too, in the order of the text. */
export type ClassContent = Omit<
  Syntax.ClassSyntax,
  'name' | 'members' | 'enumConstants' | 'at' | 'constructors' | 'methodAnnotations'
>;

type Header = Omit<ClassContent, 'fields' | 'methods' | 'initializers'>;

interface Member {
  readonly fields?: readonly Syntax.FieldSyntax[];
  readonly method?: Syntax.MethodSyntax;
  readonly initializers?: readonly Syntax.InitializerSyntax[];
}

const CONSTANT_TYPES = /^(?:(?:java\.lang\.)?String|boolean|byte|short|char|int|long|float|double)$/;
/** Lines of one broken declaration that are tried as the start of the next. */
const MOST_RESTARTS = 50;
/** Each try reads the rest again, so a very long declaration gets fewer. */
const RESTARTS_OF_LONG = { tokens: 10_000, fewest: 3 };
const MOST_LOOKAHEAD = 200;

/**
 * Reads one class's declarations straight from the tokens, several times faster than through tree-sitter's tree.
 * Each is read by itself, so a half-typed one costs no other.
 */
export class ClassReader {
  private readonly reader: SignatureReader;

  constructor(
    private readonly file: FileText,
    private readonly shape: TypeShape,
  ) {
    this.reader = new SignatureReader(file);
  }

  read(): ClassContent {
    const header = this.readHeader();
    const fields: Syntax.FieldSyntax[] = [];
    const methods: Syntax.MethodSyntax[] = [];
    const initializers: Syntax.InitializerSyntax[] = [];
    for (const shape of this.shape.members) {
      for (const member of this.readOrRepair(shape)) {
        if (member.method) methods.push(member.method);
        for (const field of member.fields ?? []) fields.push(field);
        for (const initializer of member.initializers ?? []) initializers.push(initializer);
      }
    }
    return {
      ...header,
      fields,
      methods,
      initializers,
      damaged: this.reader.damaged || this.shape.damaged || undefined,
    };
  }

  /** Keeps all that precedes a syntax error. */
  private readHeader(): Header {
    const { reader } = this;
    const { cursor } = reader;
    const { header, nameToken, kind } = this.shape;
    const interfaces: Syntax.TypeSyntax[] = [];
    const read: { -readonly [Key in keyof Header]: Header[Key] } = { modifiers: 0, annotations: [], interfaces };
    if (header.from === header.to) return read;
    reader.tolerate({ from: header.from, to: nameToken - (kind === 'annotation' ? 2 : 1) }, () => {
      Object.assign(read, reader.modifiers());
      cursor.expectEnd();
      return true;
    });
    reader.tolerate({ from: nameToken + 1, to: header.to }, () => {
      read.typeParameters = reader.typeParameters();
      if (kind === 'record') read.components = reader.parameters();
      if (kind === 'class' && cursor.acceptWord('extends')) read.superclass = reader.type();
      if (cursor.acceptWord(kind === 'interface' ? 'extends' : 'implements')) {
        do interfaces.push(reader.type());
        while (cursor.accept(Token.comma));
      }
      if (cursor.acceptWord('permits')) reader.types();
      cursor.expectEnd();
      return true;
    });
    return read;
  }

  /** A half-typed line runs on into the next declaration, so the longest tail that can be read is that declaration. */
  private readOrRepair(shape: MemberShape): Member[] {
    const { reader } = this;
    const { tokens } = this.file;
    const attempt = (range: MemberShape): Member | undefined =>
      reader.tolerate({ from: range.from, to: range.body ?? range.to }, () => this.readMember(range));
    const whole = attempt(shape);
    if (whole) return [whole];
    const end = shape.body ?? shape.to;
    const affordable = Math.max(RESTARTS_OF_LONG.fewest, RESTARTS_OF_LONG.tokens / (end - shape.from));
    const most = Math.min(MOST_RESTARTS, affordable);
    for (let from = shape.from + 1, restarts = 0; from < end && restarts < most; from++) {
      if (!tokens.startsLine(from)) continue;
      restarts++;
      const tail = attempt({ ...shape, from });
      if (tail) return [attempt({ from: shape.from, to: from }) ?? {}, tail];
    }
    return [];
  }

  private readMember(shape: MemberShape): Member {
    const { reader } = this;
    const { cursor } = reader;
    let head = reader.modifiers();
    if (cursor.kind() === Token.end && shape.body !== undefined && head.annotations.length === 0) {
      return {
        initializers: [
          { isStatic: hasModifier(head, 'static'), range: this.rangeOf({ from: shape.body, to: shape.to }) },
        ],
      };
    }
    const typeParameters = reader.typeParameters();
    if (typeParameters) head = { ...head, annotations: reader.annotations(head.annotations) };
    const isConstructor =
      cursor.tokens.is(cursor.at, this.shape.simpleName) &&
      (cursor.kind(1) === Token.openParen || (cursor.kind(1) === Token.end && this.shape.kind === 'record'));
    const onType: Syntax.AnnotationSyntax[] = [];
    const type = isConstructor ? undefined : reader.type(onType);
    if (!type || cursor.kind(1) === Token.openParen)
      return { method: this.readMethod(shape, head, typeParameters, type) };
    return shape.body === undefined ? this.readFields(shape, head, type, onType) : cursor.fail();
  }

  private readMethod(
    { body, to }: MemberShape,
    { modifiers, annotations }: Modifiers,
    typeParameters: Syntax.TypeParameterSyntax[] | undefined,
    type: Syntax.TypeSyntax | undefined,
  ): Syntax.MethodSyntax {
    const { reader } = this;
    const { cursor } = reader;
    const at = reader.span(cursor.at);
    const name = cursor.identifier();
    const parameters = cursor.kind() === Token.end ? undefined : reader.parameters();
    const returnType = type && withDimensions(type, reader.dimensions());
    if (cursor.acceptWord('throws')) reader.types();
    const defaultValue = cursor.acceptWord('default')
      ? reader.element({ from: cursor.at, to: (cursor.at = to - 1) })
      : undefined;
    if (body === undefined) this.readSemicolon();
    cursor.expectEnd();
    const range = body === undefined ? undefined : this.rangeOf({ from: body, to });
    return {
      name,
      modifiers,
      annotations,
      typeParameters,
      parameters,
      returnType,
      defaultValue,
      hasBody: range && true,
      range,
      at,
    };
  }

  private readFields(
    { to }: MemberShape,
    head: Modifiers,
    type: Syntax.TypeSyntax,
    onType: Syntax.AnnotationSyntax[],
  ): Member {
    const { reader, file } = this;
    const { cursor } = reader;
    const inInterface = this.shape.kind === 'interface' || this.shape.kind === 'annotation';
    const mayBeConstant = (inInterface || hasModifier(head, 'final')) && CONSTANT_TYPES.test(type.name);
    const fields: Syntax.FieldSyntax[] = [];
    const initializers: Syntax.InitializerSyntax[] = [];
    do {
      const field = reader.variable(head, type, onType);
      if (!cursor.accept(Token.equals)) {
        fields.push(field);
        continue;
      }
      const { isPlain, ...value } = this.skipInitializer(to);
      fields.push({
        ...field,
        initialized: true,
        value: mayBeConstant && isPlain ? readExpression(file, value).code : undefined,
      });
      initializers.push({
        isStatic: inInterface || hasModifier(head, 'static'),
        field: field.name,
        range: this.rangeOf(value),
      });
    } while (cursor.accept(Token.comma));
    this.readSemicolon();
    cursor.expectEnd();
    return { fields, initializers };
  }

  /** `isPlain`: it has no call or block, so it may be a constant. */
  private skipInitializer(limit: number): TokenRange & { isPlain: boolean } {
    const { cursor } = this.reader;
    const { tokens } = cursor;
    const from = cursor.at;
    let isPlain = true;
    for (; cursor.at < limit && cursor.kind() !== Token.semicolon; cursor.at = tokens.after(cursor.at)) {
      const kind = cursor.kind();
      const next = cursor.kind(1);
      if (kind === Token.comma && this.declaresMore()) break;
      if (kind === Token.openBrace || (kind === Token.word && next === Token.openParen)) isPlain = false;
      if (kind === Token.word && next === Token.word && !this.mayPrecedeWord(cursor.at)) cursor.fail();
    }
    return cursor.at > from ? { from, to: cursor.at, isPlain } : cursor.fail();
  }

  /** Whether the comma here starts further fields; one among type arguments leads to a `>`. */
  private declaresMore(): boolean {
    const { cursor } = this.reader;
    for (let ahead = 1; ahead < MOST_LOOKAHEAD; ahead++) {
      const kind = cursor.kind(ahead);
      if (kind === Token.equals || kind === Token.semicolon || kind === Token.end) return true;
      if (kind === Token.greater || kind === Token.less) return false;
    }
    return true;
  }

  /** A line that starts with any other two words is a declaration that follows an unfinished initialiser. */
  private mayPrecedeWord(at: number): boolean {
    const { tokens } = this.file;
    return (
      !tokens.startsLine(at) || tokens.is(at, 'new') || tokens.is(at, 'instanceof') || tokens.is(at + 1, 'instanceof')
    );
  }

  private readSemicolon(): void {
    if (!this.reader.cursor.accept(Token.semicolon)) this.reader.damaged = true;
  }

  private rangeOf({ from, to }: TokenRange): Syntax.Range {
    return [this.file.tokens.start(from), this.file.tokens.end(to - 1)];
  }
}
