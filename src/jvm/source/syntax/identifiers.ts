import { HASH, WIDTH } from './scanner';
import { hashIdentifier, Token, type Tokens } from './tokens';

/** Shared by all files of ordinary size. */
const TABLE = new Int32Array(2 ** 16);

/** The sorted hashes of a file's distinct identifiers: a few hundred bytes that answer any "does it mention …?". */
export function identifierHashes({ rows, count }: Tokens): Int32Array {
  const size = 2 ** Math.ceil(Math.log2(count + 2));
  const table = size > TABLE.length ? new Int32Array(size) : TABLE.fill(0, 0, size);
  const mask = (size - 1) | 0;
  for (let row = 0, last = count * WIDTH; row < last; row += WIDTH) {
    const hash = rows[row + HASH] ?? 0;
    if (hash === 0) continue;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (table[slot] !== 0 && table[slot] !== hash) slot = (slot + 1) & mask;
    table[slot] = hash;
  }
  let distinct = 0;
  for (let slot = 0; slot <= mask; slot++) if (table[slot] !== 0) table[distinct++] = table[slot] ?? 0;
  return table.slice(0, distinct).sort();
}

export function holdsHash(hashes: Int32Array, hash: number): boolean {
  let low = 0;
  for (let high = hashes.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if ((hashes[middle] ?? 0) < hash) low = middle + 1;
    else high = middle;
  }
  return hashes[low] === hash;
}

const NEW = hashIdentifier('new');

/** The simple names in `new a.Name` and `Name::new`, sorted. */
export function createdNames(tokens: Tokens): string[] {
  const { rows, count } = tokens;
  const names = new Set<string>();
  for (let index = 0; index < count; index++) {
    if (rows[index * WIDTH + HASH] !== NEW) continue;
    const name =
      tokens.kind(index - 1) === Token.colon && tokens.kind(index + 1) !== Token.word
        ? index - 3
        : tokens.afterName(index + 1) - 1;
    if (tokens.kind(name) === Token.word) names.add(tokens.textOf(name));
  }
  return [...names].sort();
}
