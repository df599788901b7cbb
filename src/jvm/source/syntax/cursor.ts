import type { TokenRange } from './structure';
import { byHash, Token, type Tokens } from './tokens';

/** One object for all, since it only unwinds the attempt at one declaration and needs no stack trace. */
const MISMATCH = new Error('unexpected token');

const RESERVED = byHash(
  'public protected private static final abstract class interface enum extends implements throws return new'.split(' '),
);

/** A place within a range of tokens. */
export class Cursor {
  at = 0;
  private to = 0;

  constructor(readonly tokens: Tokens) {}

  /** Reads a range, and then is back where it was. Undefined if `read` meets a token that it cannot use. */
  attempt<T>({ from, to }: TokenRange, read: () => T): T | undefined {
    const { at: outerAt, to: outerTo } = this;
    this.at = from;
    this.to = to;
    try {
      return read();
    } catch (error) {
      if (error === MISMATCH) return undefined;
      throw error;
    } finally {
      this.at = outerAt;
      this.to = outerTo;
    }
  }

  kind(ahead = 0): number {
    return this.at + ahead < this.to ? this.tokens.kind(this.at + ahead) : Token.end;
  }

  accept(kind: number): boolean {
    if (this.kind() !== kind) return false;
    this.at++;
    return true;
  }

  acceptWord(word: string): boolean {
    return this.tokens.is(this.at, word) && this.accept(Token.word);
  }

  expect(kind: number): void {
    if (!this.accept(kind)) this.fail();
  }

  expectEnd(): void {
    if (this.kind() !== Token.end) this.fail();
  }

  identifier(): string {
    if (this.kind() !== Token.word || this.tokens.isAmong(this.at, RESERVED)) this.fail();
    return this.tokens.textOf(this.at++);
  }

  /** Steps over the brackets that open here, and gives what they hold. */
  enclosed(): TokenRange {
    const from = this.at + 1;
    const to = this.tokens.partner(this.at);
    if (to < from || to >= this.to) this.fail();
    this.at = to + 1;
    return { from, to };
  }

  fail(): never {
    throw MISMATCH;
  }
}

/** The parts between commas that stand in no bracket; with `angles`, not in type arguments either. */
export function splitAtCommas(tokens: Tokens, { from, to }: TokenRange, angles = false): TokenRange[] {
  const parts: TokenRange[] = [];
  let start = from;
  for (let at = from, depth = 0; at < to; at = tokens.after(at)) {
    const kind = tokens.kind(at);
    if (angles && kind === Token.less) depth++;
    else if (angles && kind === Token.greater) depth--;
    else if (kind === Token.comma && depth <= 0) {
      parts.push({ from: start, to: at });
      start = at + 1;
    }
  }
  if (from < to) parts.push({ from: start, to });
  return parts;
}
