import { distance } from 'fastest-levenshtein';

/** The name that was most likely meant: one that differs by a slip, or else one that holds what was written. */
export function nearest(written: string, names: Iterable<string>): string | undefined {
  const plain = plainSpelling(written);
  const mayBeLike = (other: string): boolean =>
    Math.abs(other.length - plain.length) <= toleranceFor(plain) || other.includes(plain);
  const [best] = ranked(
    written,
    [...names].filter((name) => mayBeLike(plainSpelling(name))),
  );
  return best && best.likeness !== Likeness.None ? best.name : undefined;
}

/** All the other names, starting with the {@link nearest}. */
export function byNearness(written: string, names: Iterable<string>): string[] {
  return ranked(written, names).map(({ name }) => name);
}

/** Without case and separators, which count for nothing in a comparison. */
export function plainSpelling(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

enum Likeness {
  Slip,
  Extension,
  None,
}

function ranked(written: string, names: Iterable<string>): { name: string; likeness: Likeness }[] {
  const plain = plainSpelling(written);
  return [...new Set(names)]
    .filter((name) => name !== written)
    .map((name) => {
      const other = plainSpelling(name);
      const gap = distance(plain, other);
      const extendsIt = plain.length > 2 && other.includes(plain);
      return {
        name,
        gap,
        likeness: isSlip(plain, other, gap) ? Likeness.Slip : extendsIt ? Likeness.Extension : Likeness.None,
      };
    })
    .sort((a, b) => a.likeness - b.likeness || a.gap - b.gap);
}

/** A wrong letter in three. In a dotted name that holds for each part, or any long key would pass for its neighbours. */
function isSlip(written: string, other: string, gap: number): boolean {
  if (gap > toleranceFor(written)) return false;
  const [parts, otherParts] = [written.split('.'), other.split('.')];
  if (parts.length !== otherParts.length) return gap <= 2;
  return parts.every((part, index) => distance(part, otherParts[index] ?? '') <= toleranceFor(part));
}

function toleranceFor(written: string): number {
  return Math.ceil(written.length / 3);
}
