const POSITION_KEYS = new Set(['at', 'range', 'location', 'valueLocations']);

/** Whether two syntax trees, summaries or bodies differ at most in their positions. */
export function sameMeaning(a: unknown, b: unknown, keysAreNames = false): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b);
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) =>
    keysAreNames
      ? sameMeaning(a[key], b[key])
      : POSITION_KEYS.has(key) || sameMeaning(a[key], b[key], key === 'values' && !Array.isArray(a[key])),
  );
}

/** Gives each Location within `kept` the position of its counterpart in `fresh`, which has the same meaning. */
export function moveLocations(kept: unknown, fresh: unknown): void {
  if (!isObject(kept) || !isObject(fresh)) return;
  if (typeof kept.endColumn === 'number' && typeof kept.file === 'string') Object.assign(kept, fresh);
  else for (const key of Object.keys(kept)) moveLocations(kept[key], fresh[key]);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
