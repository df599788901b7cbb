export type Random = (below: number) => number;

const MOST_BYTES = 256 * 1024;
const EDGE_BYTES = [0, 1, 0x7f, 0x80, 0xfe, 0xff];

/** Mulberry32: the same numbers for the same seed. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

/** One of the seeds after one to eight random changes. */
export function mutate(seeds: readonly Buffer[], dictionary: readonly Buffer[], random: Random) {
  const pick = <T>(items: readonly T[]) => items[random(items.length)]!;
  const stretch = (bytes: Buffer, start = random(bytes.length)) =>
    bytes.subarray(start, start + 1 + random(2 ** random(9)));
  const word = () => (dictionary.length > 0 ? pick(dictionary) : stretch(pick(seeds)));
  let input = pick(seeds);
  for (let changes = 1 + random(2 ** random(4)); changes > 0; changes--) {
    const at = random(input.length + 1);
    const splice = (removed: number, ...added: Buffer[]) =>
      Buffer.concat([input.subarray(0, at), ...added, input.subarray(at + removed)]);
    input = pick([
      () => splice(1, Buffer.of((input[at] ?? 0) ^ (1 << random(8)))),
      () => splice(1, Buffer.of(random(256))),
      () => splice(2, Buffer.of(pick(EDGE_BYTES), pick(EDGE_BYTES))),
      () => splice(stretch(input, at).length),
      () => splice(0, stretch(pick(seeds))),
      () => splice(0, word()),
      () => splice(random(8), word()),
      () => splice(0, ...Array<Buffer>(2 ** random(12)).fill(random(2) ? word() : stretch(input, at))),
      () => input.subarray(0, at),
    ])().subarray(0, Math.max(MOST_BYTES, input.length));
  }
  return input;
}
