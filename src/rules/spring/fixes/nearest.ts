import { distance } from 'fastest-levenshtein';

/** The candidates by how close each is to `wanted`, whatever their case and separators. */
export function byNearness(wanted: string, candidates: Iterable<string>): string[] {
  return [...new Set(candidates)]
    .filter((candidate) => candidate !== wanted)
    .map((candidate) => ({ candidate, gap: gapBetween(wanted, candidate) }))
    .sort((a, b) => a.gap - b.gap)
    .map(({ candidate }) => candidate);
}

/** The closest candidate, if `wanted` may be a slip for it. */
export function likelyMeant(wanted: string, candidates: Iterable<string>): string[] {
  const tolerance = Math.max(1, Math.floor(wanted.length / 3));
  return byNearness(wanted, candidates)
    .slice(0, 1)
    .filter((candidate) => gapBetween(wanted, candidate) <= tolerance);
}

export function plainSpelling(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

function gapBetween(a: string, b: string): number {
  return distance(plainSpelling(a), plainSpelling(b));
}
