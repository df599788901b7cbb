import { JAVA_LIMITS } from '../limits';
import { Excerpt } from './excerpt';
import type { Grammar, Node } from './grammar';
import type { SourceText } from './source-text';
import type { MemberShape, TokenRange, TypeShape } from './structure';
import { Token, type Tokens } from './tokens';

export interface Skeleton {
  readonly excerpt: Excerpt;
  readonly declaration: Node | undefined;
  readonly damaged: boolean;
}

/** A declaration, or what is left of it once its broken lines are gone. */
interface Piece {
  readonly ranges: readonly MemberShape[];
  readonly suffix?: string;
}

/**
 * Parses one class without its bodies and nested classes. tree-sitter's own recovery can lose a whole class to one
 * stray word, so after an error each declaration is tried alone, and only the lines that do not parse are dropped.
 */
export class SkeletonParser {
  private attempts = 0;

  constructor(
    private readonly grammar: Grammar,
    private readonly source: SourceText,
    private readonly tokens: Tokens,
    private readonly type: TypeShape,
  ) {}

  parse(): Skeleton {
    const { type } = this;
    const whole = this.assemble({ ranges: [type.header] }, type.members.map(intact));
    const tree = this.grammar.parse(whole.text);
    if (!tree.broken) return { excerpt: whole, declaration: tree.root.children[0], damaged: type.damaged };
    const members = type.members.flatMap((member) => this.repairMember(member));
    const excerpt = this.assemble(this.repairHeader(), members);
    return { excerpt, declaration: this.grammar.parse(excerpt.text).root.children[0], damaged: true };
  }

  private repairHeader(): Piece {
    const { header, nameToken, kind } = this.type;
    const suffix = kind === 'record' ? '()' : '';
    const keyword = nameToken - (kind === 'annotation' ? 2 : 1);
    const upToName = { from: header.from, to: nameToken + 1 };
    const candidates: Piece[] = [
      intact(header),
      ...this.withoutOneLine(header),
      ...this.clauseEnds(nameToken + 1, header.to).map((to) => intact({ from: header.from, to })),
      { ranges: [upToName], suffix },
      ...this.withoutOneLine(upToName).map(({ ranges }) => ({ ranges, suffix })),
      { ranges: [{ from: keyword, to: nameToken + 1 }], suffix },
    ];
    return candidates.find((candidate) => this.accepts(candidate, [])) ?? { ranges: [] };
  }

  /** Where a header may be cut so that the supertypes before a half-typed one stay; the longest first. */
  private clauseEnds(from: number, to: number): number[] {
    const ends: number[] = [];
    for (let at = from; at < to; at = this.tokens.after(at)) {
      if (this.tokens.kind(at) === Token.comma || this.tokens.is(at, 'implements')) ends.push(at);
    }
    return ends.reverse();
  }

  /** A half-typed line runs on into the next declaration, so the longest tail that parses is that declaration. */
  private repairMember(member: MemberShape): Piece[] {
    const parses = (piece: Piece): boolean => this.accepts({ ranges: [] }, [piece]);
    if (parses(intact(member))) return [intact(member)];
    const repaired = [{ ranges: [member], suffix: ';' }].find(parses);
    if (repaired) return [repaired];
    const tail = this.lineStarts(member).find((from) => parses(intact({ ...member, from })));
    const head = tail === undefined ? undefined : { ranges: [{ from: member.from, to: tail }], suffix: ';' };
    if (tail !== undefined && head && parses(head)) return [head, intact({ ...member, from: tail })];
    const shortened = this.withoutOneLine(member).find(parses);
    if (shortened) return [shortened];
    return tail === undefined ? [] : [intact({ ...member, from: tail })];
  }

  private withoutOneLine(member: MemberShape): Piece[] {
    const starts = [member.from, ...this.lineStarts(member)];
    return starts.slice(1).map((next, line) => ({
      ranges: [
        { from: member.from, to: starts[line] ?? next },
        { ...member, from: next },
      ],
    }));
  }

  /** The tokens that start the declaration's second and later lines. */
  private lineStarts({ from, to, body }: MemberShape): number[] {
    const { tokens } = this;
    const starts: number[] = [];
    for (let at = from + 1; at < (body ?? to); at++) {
      if (tokens.startsLine(at)) starts.push(at);
    }
    return starts;
  }

  private accepts(header: Piece, members: readonly Piece[]): boolean {
    return this.attempts++ < JAVA_LIMITS.repairAttempts && this.grammar.accepts(this.assemble(header, members).text);
  }

  private assemble(header: Piece, members: readonly Piece[]): Excerpt {
    const { kind, nameToken } = this.type;
    const excerpt = new Excerpt(this.source);
    const nameStart = this.tokens.start(nameToken);
    this.append(excerpt, header);
    if (excerpt.text.trim() === '') excerpt.insert(STAND_IN_HEADERS[kind], nameStart);
    excerpt.insert(kind === 'enum' ? '{;' : '{', nameStart);
    for (const member of members) this.append(excerpt, member);
    return excerpt.insert('}', nameStart);
  }

  private append(excerpt: Excerpt, { ranges, suffix = '' }: Piece): void {
    const { tokens } = this;
    for (const { from, to, body } of ranges) {
      if (from >= to) continue;
      this.appendSignature(excerpt, { from, to: body ?? to });
      if (body !== undefined) excerpt.insert('{', tokens.start(body)).insert('}', tokens.end(to - 1) - 1);
      excerpt.insert(' ', tokens.end(to - 1));
    }
    if (suffix) excerpt.insert(suffix, 0);
  }

  /** Leaves out what stands between the braces and the argument parentheses of a field's initialiser. */
  private appendSignature(excerpt: Excerpt, { from, to }: TokenRange): void {
    const { tokens } = this;
    if (from >= to) return;
    let copied = tokens.start(from);
    let inValue = false;
    for (let at = from; at < to; at++) {
      const kind = tokens.kind(at);
      const partner = tokens.partner(at);
      if (kind === Token.equals) inValue = true;
      if (partner < at || partner >= to) continue;
      if (inValue && (kind === Token.openBrace || opensArguments(tokens, at))) {
        excerpt.copy(copied, tokens.end(at));
        copied = tokens.start(partner);
      }
      const { annotations, dots } = (!inValue && annotatedVarargs(tokens, partner)) || {};
      if (annotations !== undefined && dots !== undefined) {
        excerpt.copy(copied, tokens.start(annotations)).copy(tokens.start(dots), tokens.end(dots + 2));
        excerpt.copy(tokens.start(annotations), tokens.start(dots)).insert(' ', tokens.start(dots));
        copied = tokens.end(dots + 2);
      }
      if (!inValue || copied > tokens.start(at)) at = partner;
    }
    excerpt.copy(copied, tokens.end(to - 1));
  }
}

const STAND_IN_HEADERS = {
  class: 'class X',
  interface: 'interface X',
  enum: 'enum X',
  record: 'record X()',
  annotation: '@interface X',
} as const;

function intact(member: MemberShape): Piece {
  return { ranges: [member] };
}

function opensArguments(tokens: Tokens, paren: number): boolean {
  if (tokens.kind(paren - 1) === Token.word) return !tokens.is(paren - 1, 'switch');
  return tokens.kind(paren - 1) === Token.greater && tokens.kind(paren - 2) === Token.less;
}

/** Finds `Type @Annotation ... name` before a closing parenthesis. The grammar wants the dots first. */
function annotatedVarargs(tokens: Tokens, close: number): { annotations: number; dots: number } | undefined {
  const dots = close - 4;
  if (tokens.kind(dots) !== Token.dot || tokens.kind(dots + 1) !== Token.dot) return undefined;
  let annotations: number | undefined;
  for (let at = tokens.partner(close) + 1; at < dots;) {
    const isAnnotation = tokens.kind(at) === Token.at;
    annotations = isAnnotation ? (annotations ?? at) : undefined;
    at = isAnnotation ? tokens.afterAnnotation(at) : tokens.after(at);
  }
  return annotations === undefined ? undefined : { annotations, dots };
}
