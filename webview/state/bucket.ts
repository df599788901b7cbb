/** `Map.groupBy`, which Node 20 lacks. */
export function bucket<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const buckets = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const found = buckets.get(key);
    if (found) found.push(item);
    else buckets.set(key, [item]);
  }
  return buckets;
}
