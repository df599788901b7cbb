import { InputError } from '../../../model/host';

export const SCRIPT_LIMITS = { characters: 2_000_000, depth: 100, steps: 1_000_000, valueCharacters: 65_536 } as const;

interface Span {
  readonly start: number;
  readonly end: number;
}

/** Brackets are matched already, so a statement that is not understood can be skipped whole. */
export type Token = Span &
  (
    | { readonly kind: 'word' | 'symbol' | 'break'; readonly text: string }
    /** Text, and the tokens of each `$name` or `${…}` in it. */
    | { readonly kind: 'string'; readonly parts: readonly (string | readonly Token[])[] }
    | { readonly kind: '(' | '[' | '{'; readonly tokens: readonly Token[] }
  );

const CLOSERS = { '(': ')', '[': ']', '{': '}' } as const;
const BLANK = /[ \t\f\uFEFF]+|\\(?:\r\n?|\n)|(?:\/\/|#!).*|\/\*[^]*?(?:\*\/|$)/y;
const WORD = /\d+(?:\.\d+)*\w*|[\p{L}_$][\p{L}\p{M}\p{N}_$]*|`[^`\r\n]*`/uy;
const SYMBOL = /->|\?\.|\*\.|\?:|::|==~|[=!]==?|=~|[<>+-]=|<<|&&|\|\||!!|[^]/y;
const SIMPLE_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const ESCAPED = /u[\da-fA-F]{4}|\r\n|[^]/y;
const SLASHY = /\/(?:[^/\\\r\n]|\\.){1,500}\//y;

/** Splits a Groovy or Kotlin script. Throws `InputError`. */
export function tokenize(file: string, text: string): Token[] {
  if (text.length > SCRIPT_LIMITS.characters) {
    throw new InputError(file, `it is longer than ${SCRIPT_LIMITS.characters} characters`);
  }
  return new Tokenizer(file, text).tokensUntil(undefined, 0);
}

class Tokenizer {
  private at = 0;
  private readonly isKotlin: boolean;

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {
    this.isKotlin = file.endsWith('.kts');
  }

  tokensUntil(closer: string | undefined, depth: number): Token[] {
    const opened = this.at;
    if (depth > SCRIPT_LIMITS.depth) this.fail(`its brackets nest more than ${SCRIPT_LIMITS.depth} deep`, opened);
    const tokens: Token[] = [];
    for (;;) {
      if (this.take(BLANK)) continue;
      const char = this.text[this.at];
      if (char === closer) break;
      if (char === undefined) this.fail(`a "${closer}" is missing`, opened);
      if (')]}'.includes(char)) this.fail(`a "${char}" closes nothing`, this.at);
      tokens.push(this.token(char, tokens.at(-1), depth));
    }
    this.at++;
    return tokens;
  }

  private token(char: string, previous: Token | undefined, depth: number): Token {
    const start = this.at;
    if (char === '(' || char === '[' || char === '{') {
      this.at++;
      return { kind: char, tokens: this.tokensUntil(CLOSERS[char], depth + 1), start, end: this.at };
    }
    if (char === '"' || char === "'") return { kind: 'string', parts: this.string(char, depth), start, end: this.at };
    const startsValue = previous === undefined || previous.kind === 'symbol' || previous.kind === 'break';
    const pattern = !this.isKotlin && startsValue ? this.take(SLASHY) : undefined;
    if (pattern) return { kind: 'string', parts: [pattern.slice(1, -1)], start, end: this.at };
    const word = this.take(WORD);
    if (word) return { kind: 'word', text: word.replaceAll('`', ''), start, end: this.at };
    const text = this.take(SYMBOL) ?? '';
    return { kind: ';\r\n'.includes(text) ? 'break' : 'symbol', text, start, end: this.at };
  }

  private string(mark: string, depth: number): (string | Token[])[] {
    const start = this.at;
    const quote = this.text.startsWith(mark.repeat(3), start) ? mark.repeat(3) : mark;
    const hasEscapes = !(this.isKotlin && quote.length === 3);
    const parts: (string | Token[])[] = [];
    let literal = '';
    for (this.at += quote.length; !this.text.startsWith(quote, this.at);) {
      const char = this.text[this.at++];
      if (char === undefined || ('\r\n'.includes(char) && quote.length === 1))
        this.fail('a string does not end', start);
      const embedded = char === '$' && mark === '"' ? this.embedded(depth) : undefined;
      if (embedded) {
        parts.push(literal, embedded);
        literal = '';
      } else literal += char === '\\' && hasEscapes ? this.escaped() : char;
    }
    this.at += quote.length;
    return [...parts, literal];
  }

  /** After a backslash. One at the end of a line joins it to the next. */
  private escaped(): string {
    const written = this.take(ESCAPED) ?? '';
    if (written.length > 2) return String.fromCharCode(parseInt(written.slice(1), 16));
    return /[\r\n]/.test(written) ? '' : written;
  }

  /** After a `$`. In Groovy, but not in Kotlin, a name goes on through its properties. */
  private embedded(depth: number): Token[] | undefined {
    if (this.text[this.at] === '{') {
      this.at++;
      return this.tokensUntil('}', depth + 1);
    }
    const tokens: Token[] = [];
    for (let start = this.at, name = this.take(SIMPLE_NAME); name; start = this.at, name = this.take(SIMPLE_NAME)) {
      tokens.push({ kind: 'word', text: name, start, end: this.at });
      if (this.isKotlin || !/^\.[\p{L}_]/u.test(this.text.slice(this.at, this.at + 2))) break;
      tokens.push({ kind: 'symbol', text: '.', start: this.at, end: ++this.at });
    }
    return tokens.length > 0 ? tokens : undefined;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private fail(reason: string, offset: number): never {
    throw new InputError(this.file, `${reason} (line ${this.text.slice(0, offset).split(/\r\n?|\n/).length})`);
  }
}
