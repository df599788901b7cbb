import { hashIdentifier, Token, type Tokens } from './tokens';

/** The sorted hashes of a file's distinct identifiers: a few hundred bytes that answer any "does it mention …?". */
export function identifierHashes(tokens: Tokens): Int32Array {
  const mask = 2 ** Math.ceil(Math.log2(tokens.count + 2)) - 1;
  const table = new Int32Array(mask + 1);
  const distinct: number[] = [];
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.kind(index) !== Token.word) continue;
    const hash = tokens.hash(index);
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (table[slot] !== 0 && table[slot] !== hash) slot = (slot + 1) & mask;
    if (table[slot] === hash) continue;
    table[slot] = hash;
    distinct.push(hash);
  }
  return new Int32Array(distinct).sort();
}

export function holdsHash(hashes: Int32Array, hash: number): boolean {
  let [low, high] = [0, hashes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((hashes[middle] ?? 0) < hash) low = middle + 1;
    else high = middle;
  }
  return hashes[low] === hash;
}

const NEW = hashIdentifier('new');

/** The simple names in `new a.Name` and `Name::new`, sorted. */
export function createdNames(tokens: Tokens): string[] {
  const names = new Set<string>();
  for (let index = 0; index < tokens.count; index++) {
    if (tokens.hash(index) !== NEW) continue;
    const name =
      tokens.kind(index - 1) === Token.colon && tokens.kind(index + 1) !== Token.word
        ? index - 3
        : tokens.afterName(index + 1) - 1;
    if (tokens.kind(name) === Token.word) names.add(tokens.textOf(name));
  }
  return [...names].sort();
}
