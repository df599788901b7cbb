import { inHashOrder } from '../../../jvm/hash-order';

/** The ordering that auto-configuration classes declare. */
export interface Ordering {
  isAvailable(className: string): boolean;
  order(className: string): number;
  neighbours(className: string, side: 'Before' | 'After'): readonly string[];
}

export interface Sorted {
  readonly classNames: readonly string[];
  /** Two classes that each must come after the other. */
  readonly cycle?: readonly [string, string];
}

/**
 * Mirrors `AutoConfigurationSorter`. With `stable`, the classes that one must follow keep their own order; earlier
 * versions of Boot take first those that its annotation lists, and then those that ask to come before it, as a `HashMap`
 * holds them.
 */
export function sortAutoConfigurations(classNames: readonly string[], ordering: Ordering, stable: boolean): Sorted {
  const byName = classNames.toSorted();
  const predecessors = predecessorsOf(
    stable ? reachedFrom(byName, ordering) : inHashOrder(reachedFrom(classNames, ordering)),
    ordering,
  );
  const all = [
    ...new Set([...byName.toSorted((a, b) => ordering.order(a) - ordering.order(b)), ...predecessors.keys()]),
  ];
  const rank = new Map(all.map((name, index) => [name, index]));
  const visit = (name: string): { name: string; waiting: string[] } => {
    const waiting = (predecessors.get(name) ?? []).filter((other) => rank.has(other));
    if (stable) waiting.sort((a, b) => (rank.get(a) ?? 0) - (rank.get(b) ?? 0));
    return { name, waiting };
  };

  const sorted = new Set<string>();
  const entered = new Set<string>();
  let cycle: Sorted['cycle'];
  const path = [{ name: '', waiting: all }];
  for (let current; (current = path.at(-1));) {
    const next = current.waiting.shift();
    if (next === undefined) {
      sorted.add(current.name);
      path.pop();
    } else if (!entered.has(next)) {
      entered.add(next);
      path.push(visit(next));
    } else if (!sorted.has(next)) cycle ??= [current.name, next];
  }
  const wanted = new Set(classNames);
  return { classNames: [...sorted].filter((name) => wanted.has(name)), cycle };
}

/** These classes and every available one that they lead to, depth first. */
function reachedFrom(classNames: readonly string[], ordering: Ordering): string[] {
  const wanted = new Set(classNames);
  const reached = new Set<string>();
  const pending = classNames.toReversed();
  for (let name; (name = pending.pop()) !== undefined;) {
    if (reached.has(name) || !(wanted.has(name) || ordering.isAvailable(name))) continue;
    reached.add(name);
    pending.push(...[...ordering.neighbours(name, 'Before'), ...ordering.neighbours(name, 'After')].reverse());
  }
  return [...reached];
}

/** For each class, those that it must follow. */
function predecessorsOf(classNames: readonly string[], ordering: Ordering): Map<string, string[]> {
  const predecessors = new Map(classNames.map((name) => [name, [...ordering.neighbours(name, 'After')]]));
  for (const name of classNames)
    for (const later of ordering.neighbours(name, 'Before')) predecessors.get(later)?.push(name);
  return predecessors;
}
