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

/** A token is a row of these columns. */
export const [KIND, START, END, PARTNER, HASH, WIDTH] = [0, 1, 2, 3, 4, 5];

const [LINE_FEED, RETURN, SPACE, QUOTE, APOSTROPHE, SLASH, BACKSLASH] = [10, 13, 32, 34, 39, 47, 92];
const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

const HASH_SEED = 0x811c9dc5 | 0;
const HASH_PRIME = 0x01000193;

/**
 * Fills `space`, or a larger array, with the rows of a text's tokens. A string or comment that is never closed ends with
 * its line. Every character of a workspace passes through this loop, so it calls nothing for the common ones.
 */
export function scan(text: string, space: Int32Array): { rows: Int32Array; count: number } {
  const [wordCharacters, length] = [WORD_CHARACTERS, text.length];
  let mayCloseComment = true;
  let rows = space;
  let row = 0;
  for (let at = 0; at < length;) {
    const start = at;
    let kind = text.charCodeAt(at++);
    let hash = 0;
    if (kind <= SPACE) continue;
    if (kind > 127 || wordCharacters[kind] === 1) {
      for (hash = Math.imul(HASH_SEED ^ kind, HASH_PRIME); at < length; at++) {
        const code = text.charCodeAt(at);
        if (code < 128 && wordCharacters[code] === 0) break;
        hash = Math.imul(hash ^ code, HASH_PRIME);
      }
      kind = Token.word;
    } else if (kind === QUOTE || kind === APOSTROPHE) {
      kind = Token.literal;
      at = endOfLiteral(text, start);
    } else if (kind === SLASH && at < length && (text[at] === '/' || text[at] === '*')) {
      const close: number = text[at] === '*' && mayCloseComment ? text.indexOf('*/', at + 1) : -1;
      if (text[at] === '*') mayCloseComment = close >= 0;
      at = close < 0 ? endOfLine(text, start) : close + 2;
      continue;
    }
    if (row === rows.length) rows = doubled(rows);
    rows[row + KIND] = kind;
    rows[row + START] = start;
    rows[row + END] = at;
    rows[row + PARTNER] = -1;
    rows[row + HASH] = hash;
    row += WIDTH;
  }
  return { rows, count: row / WIDTH };
}

/** Braces win: a parenthesis that is still open at a closing brace stays without a partner. False if a brace has none. */
export function pairBrackets(rows: Int32Array, count: number): boolean {
  const open: number[] = [];
  let isBalanced = true;
  for (let index = 0; index < count; index++) {
    const kind = rows[index * WIDTH + KIND];
    if (kind === Token.openBrace || kind === Token.openParen) open.push(index);
    else if (kind === Token.closeParen || kind === Token.closeBrace) {
      const wanted = kind === Token.closeParen ? Token.openParen : Token.openBrace;
      let opener = open.pop() ?? -1;
      while (kind === Token.closeBrace && opener >= 0 && rows[opener * WIDTH + KIND] !== wanted)
        opener = open.pop() ?? -1;
      if (opener < 0) isBalanced &&= kind === Token.closeParen;
      else if (rows[opener * WIDTH + KIND] !== wanted) open.push(opener);
      else {
        rows[opener * WIDTH + PARTNER] = index;
        rows[index * WIDTH + PARTNER] = opener;
      }
    }
  }
  return isBalanced && open.every((index) => rows[index * WIDTH + KIND] === Token.openParen);
}

/** FNV-1a, as the scan computes it for each word. */
export function hashIdentifier(identifier: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < identifier.length; at++) hash = Math.imul(hash ^ identifier.charCodeAt(at), HASH_PRIME);
  return hash;
}

function doubled(rows: Int32Array): Int32Array {
  const grown = new Int32Array(rows.length * 2);
  grown.set(rows);
  return grown;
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
