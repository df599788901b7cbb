import type { ClassSummary } from '../../class-summary';
import { JAVA_LIMITS } from '../limits';
import { afterDirectiveName, ImportShape } from './import-shape';
import { Layout } from './layout';
import { byHash, Token, type Tokens } from './tokens';

/** Where a file's declarations begin and end, in token indexes. */
export interface Structure {
  readonly packageName: string;
  readonly imports: readonly ImportShape[];
  /** Each before those nested in it. */
  readonly types: readonly TypeShape[];
  /** Classes were nested too deeply, and the innermost are left out. */
  readonly truncated: boolean;
  /** Declarations that stand outside any class. */
  readonly loose: readonly MemberShape[];
}

/** `to` is exclusive. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

export interface TypeShape {
  /** Within the package, such as `Outer$Inner`. */
  readonly name: string;
  readonly simpleName: string;
  readonly kind: ClassSummary['kind'];
  readonly outer?: TypeShape;
  /** Up to its opening brace. Empty for the class that a compact source file declares implicitly. */
  readonly header: TokenRange;
  readonly nameToken: number;
  readonly enumConstants: number[];
  /** Without nested types. */
  readonly members: MemberShape[];
  damaged: boolean;
}

export interface MemberShape extends TokenRange {
  /** The opening brace of a method's or an initialiser's body. */
  readonly body?: number;
}

/** `fileName`, without its extension, names the class of a compact source file. */
export function findStructure(tokens: Tokens, fileName: string): Structure {
  const plain = new StructureScanner(tokens).scan();
  if (plain.packageName !== '' || !plain.loose.some((member) => member.body !== undefined) || !tokens.balanced)
    return plain;
  return new StructureScanner(tokens).scan(fileName);
}

const TYPE_KEYWORDS = byHash(['class', 'interface', 'enum', 'record'] as const);
const STARTS_DECLARATION = byHash(['public', 'protected', 'private', 'static']);

/** If the keyword of a type declaration stands here, followed by a name. */
export function typeKindAt(tokens: Tokens, at: number): ClassSummary['kind'] | undefined {
  const isAnnotation = tokens.kind(at) === Token.at;
  const keyword = isAnnotation ? at + 1 : at;
  const kind = TYPE_KEYWORDS.get(tokens.hash(keyword));
  if (!kind || !tokens.is(keyword, kind) || tokens.kind(keyword + 1) !== Token.word) return undefined;
  if (isAnnotation) return kind === 'interface' ? 'annotation' : undefined;
  if (tokens.kind(at - 1) === Token.dot) return undefined;
  const following = tokens.kind(at + 2);
  return kind !== 'record' || following === Token.openParen || following === Token.less ? kind : undefined;
}

class StructureScanner {
  packageName = '';
  readonly imports: ImportShape[] = [];
  readonly types: TypeShape[] = [];
  truncated = false;
  readonly loose: MemberShape[] = [];
  private readonly open: TypeShape[] = [];
  /** Present when the braces do not add up. */
  private readonly layout?: Layout;

  constructor(private readonly tokens: Tokens) {
    if (!tokens.balanced) this.layout = new Layout(tokens);
  }

  scan(implicitClass?: string): this {
    const { tokens } = this;
    if (implicitClass !== undefined) this.enter(implicitClass, 'class', { from: 0, to: 0 }, 0);
    for (let at = 0; at < tokens.count;) {
      if (tokens.kind(at) === Token.semicolon) at++;
      else if (tokens.kind(at) === Token.closeBrace) this.close(at++);
      else if (tokens.is(at, 'import')) at = this.scanImport(at);
      else if (tokens.is(at, 'package') && this.open.length === 0) at = this.scanPackage(at);
      else at = this.scanDeclaration(at);
    }
    return this;
  }

  private scanPackage(from: number): number {
    const to = afterDirectiveName(this.tokens, from + 1);
    this.packageName = this.tokens.join(from + 1, to);
    return to;
  }

  private scanImport(from: number): number {
    const shape = new ImportShape(this.tokens, from);
    if (shape.hasName) this.imports.push(shape);
    return shape.to;
  }

  private scanDeclaration(from: number): number {
    const { tokens } = this;
    const inAnnotation = this.open.at(-1)?.kind === 'annotation';
    let inValue = false;
    for (let at = from; ;) {
      const kind = tokens.kind(at);
      if (kind === Token.end || kind === Token.closeBrace) return this.addMember({ from, to: at });
      if (kind === Token.semicolon) return this.addMember({ from, to: at + 1 });
      if (kind === Token.openBrace && !inValue) return this.addMember({ from, to: this.next(at, from), body: at });
      if (inValue && this.startsDeclaration(at)) return this.addMember({ from, to: at });
      if (kind === Token.equals || (inAnnotation && tokens.is(at, 'default'))) inValue = true;
      const typeKind = inValue || (kind !== Token.word && kind !== Token.at) ? undefined : typeKindAt(tokens, at);
      if (typeKind) return this.scanType(from, typeKind === 'annotation' ? at + 2 : at + 1, typeKind);
      at = kind === Token.at ? this.afterAtSign(at) : this.next(at, from);
    }
  }

  /** An annotation that is never closed ends with its line, so that its braces and `=` start no body or initialiser. */
  private afterAtSign(at: number): number {
    const { tokens } = this;
    let next = tokens.afterName(at + 1);
    if (tokens.kind(next) !== Token.openParen || tokens.partner(next) > 0) return at + 1;
    do next++;
    while (next < tokens.count && !tokens.startsLine(next));
    return next;
  }

  /** Whether this cannot be part of a field's initialiser, which then lacks its semicolon. */
  private startsDeclaration(at: number): boolean {
    const { tokens } = this;
    if (tokens.is(at, 'void')) return tokens.kind(at + 1) !== Token.dot;
    if (tokens.kind(at) !== Token.at) return tokens.isAmong(at, STARTS_DECLARATION);
    const inAnnotation = this.open.at(-1)?.kind === 'annotation';
    return !inAnnotation && tokens.startsLine(at);
  }

  private next(at: number, owner: number): number {
    const { tokens, layout } = this;
    return layout && tokens.kind(at) === Token.openBrace ? layout.afterBlock(at, owner) : tokens.after(at);
  }

  private addMember(member: MemberShape): number {
    (this.ownerAt(member.from, false)?.members ?? this.loose).push(member);
    return member.to;
  }

  private scanType(from: number, nameToken: number, kind: ClassSummary['kind']): number {
    const { tokens } = this;
    let brace = nameToken;
    while (!endsHeader(tokens.kind(brace))) brace = tokens.after(brace);
    const hasBody = tokens.kind(brace) === Token.openBrace;
    this.ownerAt(from, true);
    if (this.open.length >= JAVA_LIMITS.classNesting) {
      this.truncated = true;
      return hasBody ? this.next(brace, from) : brace;
    }
    const type = this.enter(tokens.textOf(nameToken), kind, { from, to: brace }, nameToken);
    if (hasBody) return kind === 'enum' ? this.scanEnumConstants(type, brace + 1) : brace + 1;
    type.damaged = true;
    this.open.pop();
    return brace;
  }

  private enter(simpleName: string, kind: ClassSummary['kind'], header: TokenRange, nameToken: number): TypeShape {
    const outer = this.open.at(-1);
    const name = outer ? `${outer.name}$${simpleName}` : simpleName;
    const damaged = this.layout !== undefined;
    const type = { name, simpleName, kind, outer, header, nameToken, enumConstants: [], members: [], damaged };
    this.types.push(type);
    this.open.push(type);
    return type;
  }

  private scanEnumConstants(type: TypeShape, from: number): number {
    const { tokens } = this;
    let at = from;
    for (;;) {
      const kind = tokens.kind(at);
      if (kind === Token.end || kind === Token.semicolon || kind === Token.closeBrace) return at;
      if (kind === Token.word) type.enumConstants.push(at);
      at = kind === Token.at ? tokens.afterAnnotation(at) : this.next(at, at);
    }
  }

  /** Leaves the classes that lack their closing brace, going by the indentation of the declaration at `from`. */
  private ownerAt(from: number, isType: boolean): TypeShape | undefined {
    const { layout, open } = this;
    for (let type = open.at(-1); type && layout?.startsLine(from); type = open.at(-1)) {
      if (layout.indent(from) > layout.indent(type.header.from) || (open.length === 1 && !isType)) break;
      open.pop();
    }
    return open.at(-1);
  }

  private close(brace: number): void {
    const { layout, open } = this;
    const type = open.at(-1);
    if (!type) return;
    const isStray =
      layout &&
      !layout.sameLine(type.header.to, brace) &&
      (!layout.startsLine(brace) || layout.indent(brace) > layout.indent(type.header.from));
    if (!isStray) open.pop();
  }
}

function endsHeader(kind: number): boolean {
  return kind === Token.openBrace || kind === Token.closeBrace || kind === Token.semicolon || kind === Token.end;
}
