import { distance } from 'fastest-levenshtein';

/** The name that was most likely meant: one that differs by a slip, or that holds what was written. */
export function nearest(written: string, names: Iterable<string>): string | undefined {
  const lower = written.toLowerCase();
  const scored = [...names].map((name) => ({ name, cost: distance(lower, name.toLowerCase()) }));
  return scored
    .filter(
      ({ name, cost }) => cost <= lower.length / 3 + 1 || (lower.length > 2 && name.toLowerCase().includes(lower)),
    )
    .sort((a, b) => a.cost - b.cost)[0]?.name;
}

/** A sentence to append to a message, with its leading space, or nothing. */
export function didYouMean(written: string, names: Iterable<string>): string {
  const name = nearest(written, names);
  return name === undefined ? '' : ` Did you mean \`${name}\`?`;
}

export function quoted(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(', ');
}
