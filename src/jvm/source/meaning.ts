const POSITION_KEYS = new Set(['at', 'range', 'location', 'valueLocations']);

/** Whether two syntax trees, summaries or bodies differ at most in their positions. */
export function sameMeaning(a: unknown, b: unknown, keysAreNames = false): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => sameMeaning(item, b[index]));
  // A key that holds undefined is as good as absent, as it is after a trip through the cache.
  for (const key in b) if (!Object.hasOwn(a, key) && b[key] !== undefined) return false;
  return Object.keys(a).every(
    (key) =>
      (!keysAreNames && POSITION_KEYS.has(key)) || sameMeaning(a[key], b[key], !keysAreNames && key === 'values'),
  );
}

/** Gives each Location within `kept` the position of its counterpart in `fresh`, which has the same meaning. */
export function moveLocations(kept: unknown, fresh: unknown): void {
  if (!isObject(kept) || !isObject(fresh)) return;
  if (typeof kept.endColumn === 'number' && typeof kept.file === 'string') Object.assign(kept, fresh);
  else {
    // A value may be written out in one version and folded from constants in the other.
    if (!fresh.location && kept.location) delete kept.location;
    else if (fresh.location && !kept.location) kept.location = fresh.location;
    for (const key of Object.keys(kept)) moveLocations(kept[key], fresh[key]);
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
