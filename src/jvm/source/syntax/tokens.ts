import { ownCopy } from '../../../model/own-copy';
import { bisect } from '../bisect';
import { END, HASH, hashIdentifier, KIND, pairBrackets, PARTNER, scan, START, Token, WIDTH } from './scanner';

export { hashIdentifier, Token } from './scanner';

/** The rows of the last tokens that were released: allocating them anew costs more than scanning. */
let spare: Int32Array | undefined;

/** Recent names by their hashes, so that one string serves for all files and is hashed once as a key. */
const NAMES = new Array<string>(2 ** 15).fill('');

/**
 * The words, literals and punctuation of Java text, with brackets paired. It finds a file's structure and identifiers
 * far faster than a parse.
 */
export class Tokens {
  readonly count: number;
  /** Whether every brace has a partner. */
  readonly balanced: boolean;
  readonly rows: Int32Array;

  constructor(readonly text: string) {
    ({ rows: this.rows, count: this.count } = scan(text, spare ?? new Int32Array(WIDTH * (1 + (text.length >> 3)))));
    spare = undefined;
    this.balanced = pairBrackets(this.rows, this.count);
  }

  /** Uses tokens that nothing keeps afterwards, so that the next ones can have their memory. */
  static borrow<Result>(text: string, use: (tokens: Tokens) => Result): Result {
    const tokens = new Tokens(text);
    const result = use(tokens);
    if (tokens.rows.length <= WIDTH * 2 ** 18) spare = tokens.rows;
    return result;
  }

  kind(index: number): number {
    return index >= 0 && index < this.count ? (this.rows[index * WIDTH + KIND] ?? 0) : Token.end;
  }

  start(index: number): number {
    return index >= 0 && index < this.count ? (this.rows[index * WIDTH + START] ?? 0) : this.text.length;
  }

  end(index: number): number {
    return index >= 0 && index < this.count ? (this.rows[index * WIDTH + END] ?? 0) : this.text.length;
  }

  /** The other end of a brace or parenthesis, or -1. */
  partner(index: number): number {
    return index >= 0 && index < this.count ? (this.rows[index * WIDTH + PARTNER] ?? 0) : -1;
  }

  /** A word's `hashIdentifier`. */
  hash(index: number): number {
    return index >= 0 && index < this.count ? (this.rows[index * WIDTH + HASH] ?? 0) : 0;
  }

  textOf(index: number): string {
    return this.named(this.hash(index), this.start(index), this.end(index));
  }

  is(index: number, word: string): boolean {
    if (index < 0 || index >= this.count) return false;
    const start = this.rows[index * WIDTH + START] ?? 0;
    return this.rows[index * WIDTH + END] === start + word.length && this.text.startsWith(word, start);
  }

  isAmong(index: number, words: ReadonlyMap<number, string>): boolean {
    const word = words.get(this.hash(index));
    return word !== undefined && this.is(index, word);
  }

  /** The first token that starts at or after an offset. */
  firstFrom(offset: number): number {
    return bisect(this.count, (index) => this.start(index) >= offset);
  }

  /** The token after this one, or after its partner if it opens a bracket. */
  after(index: number): number {
    const partner = index >= 0 && index < this.count ? (this.rows[index * WIDTH + PARTNER] ?? 0) : -1;
    return Math.max(index, partner) + 1;
  }

  /** The token after the dotted name that starts here. */
  afterName(index: number): number {
    if (this.kind(index) !== Token.word) return index;
    const { rows, count } = this;
    let next = index + 1;
    while (
      next + 1 < count &&
      rows[next * WIDTH + KIND] === Token.dot &&
      rows[(next + 1) * WIDTH + KIND] === Token.word
    )
      next += 2;
    return next;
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
    const { rows } = this;
    let [length, hash] = [0, 0];
    for (let row = from * WIDTH, last = Math.min(to, this.count) * WIDTH; row < last; row += WIDTH) {
      length += (rows[row + END] ?? 0) - (rows[row + START] ?? 0);
      hash = (hash * 31 + (rows[row + HASH] ?? 0)) | 0;
    }
    const start = this.start(from);
    if (length === this.end(to - 1) - start) return this.named(hash, start, start + length);
    return Array.from({ length: to - from }, (_, offset) => this.textOf(from + offset)).join('');
  }

  /** A literal has no hash, and is not kept. */
  private named(hash: number, start: number, end: number): string {
    const text = this.text.slice(start, end);
    if (hash === 0) return ownCopy(text);
    const slot = (hash ^ (hash >>> 16)) & (NAMES.length - 1);
    const known = NAMES[slot];
    return known === text ? known : (NAMES[slot] = ownCopy(text));
  }
}

/** For {@link Tokens.isAmong}, which then needs no token's text. */
export function byHash<Word extends string>(words: readonly Word[]): ReadonlyMap<number, Word> {
  return new Map(words.map((word) => [hashIdentifier(word), word]));
}
