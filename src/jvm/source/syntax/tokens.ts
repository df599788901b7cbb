/** A token's kind: one of these, or else the code of its one character. */
export const Token = {
  end: 0,
  word: 1,
  literal: 2,
  ampersand: 38,
  openParen: 40,
  closeParen: 41,
  star: 42,
  plus: 43,
  comma: 44,
  minus: 45,
  dot: 46,
  colon: 58,
  semicolon: 59,
  less: 60,
  equals: 61,
  greater: 62,
  question: 63,
  at: 64,
  openBracket: 91,
  closeBracket: 93,
  openBrace: 123,
  closeBrace: 125,
} as const;

const [LINE_FEED, RETURN, SPACE, QUOTE, APOSTROPHE, SLASH, BACKSLASH] = [10, 13, 32, 34, 39, 47, 92];
const [KIND, START, END, PARTNER, HASH, WIDTH] = [0, 1, 2, 3, 4, 5];

const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

/** Shared by all scans, because allocating for the worst case costs more than scanning. */
const SCRATCH = new Int32Array(WIDTH * 16384);

/**
 * The words, literals and punctuation of Java text, with brackets paired. It finds a file's structure and identifiers
 * far faster than a parse, and a string or comment that is never closed ends with its line.
 */
export class Tokens {
  count = 0;
  /** Whether every brace has a partner. */
  balanced = true;
  private data = SCRATCH;
  private lastCommentEnd?: number;

  constructor(readonly text: string) {
    this.scan();
    this.data = this.data.slice(0, this.count * WIDTH);
    this.pairBrackets();
  }

  kind(index: number): number {
    return index >= 0 && index < this.count ? (this.data[index * WIDTH + KIND] ?? 0) : Token.end;
  }

  start(index: number): number {
    return this.data[index * WIDTH + START] ?? this.text.length;
  }

  end(index: number): number {
    return this.data[index * WIDTH + END] ?? this.text.length;
  }

  /** The other end of a brace or parenthesis, or -1. */
  partner(index: number): number {
    return this.data[index * WIDTH + PARTNER] ?? -1;
  }

  /** A word's {@link hashIdentifier}. */
  hash(index: number): number {
    return this.data[index * WIDTH + HASH] ?? 0;
  }

  textOf(index: number): string {
    return ownCopy(this.text.slice(this.start(index), this.end(index)));
  }

  is(index: number, word: string): boolean {
    const start = this.start(index);
    return this.end(index) - start === word.length && this.text.startsWith(word, start);
  }

  /** The first token that starts at or after an offset. */
  firstFrom(offset: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.start(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The token after this one, or after its partner if it opens a bracket. */
  after(index: number): number {
    return Math.max(index, this.partner(index)) + 1;
  }

  /** The token after the dotted name that starts here. */
  afterName(index: number): number {
    if (this.kind(index) !== Token.word) return index;
    let last = index;
    while (this.kind(last + 1) === Token.dot && this.kind(last + 2) === Token.word) last += 2;
    return last + 1;
  }

  /** The token after the annotation whose `@` is here. */
  afterAnnotation(index: number): number {
    const next = this.afterName(index + 1);
    return this.kind(next) === Token.openParen ? this.after(next) : next;
  }

  /** Whether a line ends between this token and the one before. */
  startsLine(index: number): boolean {
    const [gap, start] = [this.end(index - 1), this.start(index)];
    return gap < start && /[\r\n]/.test(this.text.slice(gap, start));
  }

  /** The tokens' text without what stands between them. */
  join(from: number, to: number): string {
    let length = 0;
    for (let index = from; index < to; index++) length += this.end(index) - this.start(index);
    const start = this.start(from);
    if (length === this.end(to - 1) - start) return ownCopy(this.text.slice(start, start + length));
    return Array.from({ length: to - from }, (_, offset) => this.textOf(from + offset)).join('');
  }

  private scan(): void {
    const { text } = this;
    for (let at = 0; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) at++;
      else if (code > 127 || WORD_CHARACTERS[code] === 1) at = this.scanWord(at);
      else if (code === QUOTE || code === APOSTROPHE) at = this.add(Token.literal, at, endOfLiteral(text, at), 0);
      else if (code === SLASH && text.charCodeAt(at + 1) === SLASH) at = endOfLine(text, at);
      else if (code === SLASH && text.charCodeAt(at + 1) === Token.star) at = this.skipComment(at);
      else at = this.add(code, at, at + 1, 0);
    }
  }

  private scanWord(start: number): number {
    const { text } = this;
    let hash = HASH_SEED;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code < 128 && WORD_CHARACTERS[code] === 0) break;
      hash = Math.imul(hash ^ code, HASH_PRIME);
    }
    return this.add(Token.word, start, end, hash);
  }

  private skipComment(start: number): number {
    this.lastCommentEnd ??= this.text.lastIndexOf('*/');
    return this.lastCommentEnd < start + 2 ? endOfLine(this.text, start) : this.text.indexOf('*/', start + 2) + 2;
  }

  private add(kind: number, start: number, end: number, hash: number): number {
    const base = this.count++ * WIDTH;
    if (base === this.data.length) {
      const grown = new Int32Array(base * 2);
      grown.set(this.data);
      this.data = grown;
    }
    const { data } = this;
    data[base + KIND] = kind;
    data[base + START] = start;
    data[base + END] = end;
    data[base + PARTNER] = -1;
    data[base + HASH] = hash;
    return end;
  }

  /** Braces win: a parenthesis that is still open at a closing brace stays without a partner. */
  private pairBrackets(): void {
    const braces: number[] = [];
    const parens: number[] = [];
    for (let index = 0; index < this.count; index++) {
      const kind = this.kind(index);
      if (kind === Token.openBrace) braces.push(index);
      else if (kind === Token.openParen) parens.push(index);
      else if (kind === Token.closeParen && (parens.at(-1) ?? -1) > (braces.at(-1) ?? -1)) this.pair(parens, index);
      else if (kind === Token.closeBrace) {
        while ((parens.at(-1) ?? -1) > (braces.at(-1) ?? -1)) parens.pop();
        this.pair(braces, index);
      }
    }
    if (braces.length > 0) this.balanced = false;
  }

  private pair(open: number[], closer: number): void {
    const opener = open.pop();
    if (opener === undefined) {
      this.balanced = false;
      return;
    }
    this.data[opener * WIDTH + PARTNER] = closer;
    this.data[closer * WIDTH + PARTNER] = opener;
  }
}

/** V8 makes a longer substring a view, which keeps its whole file in memory. This one views only a copy. */
export function ownCopy(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

const HASH_SEED = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;

/** FNV-1a, as the scan computes it for each word. */
export function hashIdentifier(identifier: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < identifier.length; at++) hash = Math.imul(hash ^ identifier.charCodeAt(at), HASH_PRIME);
  return hash;
}

function endOfLine(text: string, start: number): number {
  let at = start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || code === RETURN) break;
  }
  return at;
}

function endOfLiteral(text: string, start: number): number {
  if (text.startsWith('"""', start)) return endOfTextBlock(text, start);
  const quote = text.charCodeAt(start);
  for (let at = start + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote) return at + 1;
    if (code === LINE_FEED || code === RETURN) return at;
    if (code === BACKSLASH && text.charCodeAt(at + 1) > SPACE) at++;
  }
  return text.length;
}

function endOfTextBlock(text: string, start: number): number {
  for (let at = start + 3; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === QUOTE && text.startsWith('"""', at)) return at + 3;
  }
  return endOfLine(text, start);
}
