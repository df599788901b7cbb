import type { ClassSummary } from '../../class-summary';
import { JAVA_LIMITS } from '../limits';
import { createdNames } from './identifiers';
import { Layout } from './layout';
import type { FileOutline, Import } from './syntax';
import { Token, type Tokens } from './tokens';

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

export interface ImportShape extends TokenRange {
  readonly declaration: Import;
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

export function outlineOf(tokens: Tokens, { packageName, imports, types, loose, truncated }: Structure): FileOutline {
  const outlines = types.map(({ name, kind, outer, header, nameToken }) => ({
    name,
    outer: outer?.name,
    kind,
    annotations: annotationNames(tokens, header),
    headerWords: outerWords(tokens, { from: nameToken + 1, to: header.to }),
  }));
  const heads = new Set(outlines.flatMap((type) => type.annotations.map((name) => name.split('.', 1)[0])));
  const matters = ({ name, onDemand, isModule }: Import): boolean =>
    heads.size > 0 && (onDemand ?? isModule ?? heads.has(name.slice(name.lastIndexOf('.') + 1)));
  const damaged = !tokens.balanced || loose.length > 0 || undefined;
  return {
    packageName,
    imports: imports.map((shape) => shape.declaration).filter(matters),
    types: outlines,
    creates: createdNames(tokens),
    damaged,
    truncated: truncated || undefined,
  };
}

/** Those that are in no brackets and qualify no other word. */
function outerWords(tokens: Tokens, { from, to }: TokenRange): string[] {
  const words: string[] = [];
  for (let at = from, depth = 0; at < to; at = tokens.after(at)) {
    const kind = tokens.kind(at);
    if (kind === Token.less) depth++;
    else if (kind === Token.greater) depth--;
    else if (kind === Token.word && depth === 0 && tokens.kind(at + 1) !== Token.dot) words.push(tokens.textOf(at));
  }
  return words.filter((word) => word !== 'extends' && word !== 'implements');
}

function annotationNames(tokens: Tokens, { from, to }: TokenRange): string[] {
  const names: string[] = [];
  for (let at = from; at < to && !typeKindAt(tokens, at); at = tokens.after(at)) {
    if (tokens.kind(at) !== Token.at || tokens.kind(at + 1) !== Token.word) continue;
    names.push(tokens.join(at + 1, tokens.afterName(at + 1)));
  }
  return names;
}

/** If the keyword of a type declaration stands here, followed by a name. */
function typeKindAt(tokens: Tokens, at: number): ClassSummary['kind'] | undefined {
  if (tokens.kind(at + 1) !== Token.word) return undefined;
  if (tokens.kind(at) === Token.at) {
    return tokens.is(at + 1, 'interface') && tokens.kind(at + 2) === Token.word ? 'annotation' : undefined;
  }
  if (tokens.kind(at) !== Token.word || tokens.kind(at - 1) === Token.dot) return undefined;
  if (tokens.is(at, 'class')) return 'class';
  if (tokens.is(at, 'interface')) return 'interface';
  if (tokens.is(at, 'enum')) return 'enum';
  const following = tokens.kind(at + 2);
  return tokens.is(at, 'record') && (following === Token.openParen || following === Token.less) ? 'record' : undefined;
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
    const to = this.afterDirectiveName(from + 1);
    this.packageName = this.tokens.join(from + 1, to);
    return to;
  }

  private scanImport(from: number): number {
    const { tokens } = this;
    const isStatic = tokens.is(from + 1, 'static') || undefined;
    const isModule = (tokens.is(from + 1, 'module') && tokens.kind(from + 2) === Token.word) || undefined;
    const first = from + ((isStatic ?? isModule) ? 2 : 1);
    const last = this.afterDirectiveName(first);
    const onDemand = (tokens.kind(last) === Token.dot && tokens.kind(last + 1) === Token.star) || undefined;
    const to = last + (onDemand ? 2 : Number(tokens.kind(last) === Token.dot));
    if (last === first) return to;
    const declaration = { name: tokens.join(first, last), isStatic, onDemand, isModule };
    this.imports.push({ from, to: to + Number(tokens.kind(to) === Token.semicolon), declaration });
    return to;
  }

  /** A half-typed name must not run on into the next line's keyword. */
  private afterDirectiveName(first: number): number {
    const end = this.tokens.afterName(first);
    const runsOn =
      end > first && /^(?:import|public|class|interface|enum|final|abstract)$/.test(this.tokens.textOf(end - 1));
    return runsOn ? Math.max(first, end - 2) : end;
  }

  private scanDeclaration(from: number): number {
    const { tokens } = this;
    let inValue = false;
    for (let at = from; ;) {
      const kind = tokens.kind(at);
      if (kind === Token.end || kind === Token.closeBrace) return this.addMember({ from, to: at });
      if (kind === Token.semicolon) return this.addMember({ from, to: at + 1 });
      if (kind === Token.openBrace && !inValue) return this.addMember({ from, to: this.next(at, from), body: at });
      if (inValue && this.startsDeclaration(at)) return this.addMember({ from, to: at });
      if (kind === Token.equals || (tokens.is(at, 'default') && this.open.at(-1)?.kind === 'annotation'))
        inValue = true;
      const typeKind = inValue ? undefined : typeKindAt(tokens, at);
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
    if (tokens.kind(at) !== Token.at) return /^(?:public|protected|private|static)$/.test(tokens.textOf(at));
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
