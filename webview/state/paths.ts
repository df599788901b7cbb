import { distances, type WiredBean } from '../../src/export/wiring';

/** Every shortest chain of injections between two beans, as the number of steps from its start to each bean on one. */
export function shortestPaths(a: WiredBean, b: WiredBean): Map<WiredBean, number> | undefined {
  return pathsFrom(a, b) ?? pathsFrom(b, a);
}

function pathsFrom(start: WiredBean, end: WiredBean): Map<WiredBean, number> | undefined {
  const fromStart = distances(start, 'needs');
  const length = fromStart.get(end);
  if (length === undefined) return undefined;
  const toEnd = distances(end, 'neededBy');
  return new Map([...fromStart].filter(([wired, steps]) => steps + (toEnd.get(wired) ?? Infinity) === length));
}
