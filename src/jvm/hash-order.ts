const FIRST_CAPACITY = 16;
const LOAD_FACTOR = 0.75;

/** As `String.hashCode`. */
export function hashCodeOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/** The order in which a `HashMap` gives these distinct keys back, once they are put in one by one. */
export function inHashOrder(keys: readonly string[]): string[] {
  let capacity = FIRST_CAPACITY;
  while (keys.length > capacity * LOAD_FACTOR) capacity *= 2;
  return keys
    .map((key) => {
      const hash = hashCodeOf(key);
      return { key, bucket: (hash ^ (hash >>> 16)) & (capacity - 1) };
    })
    .sort((a, b) => a.bucket - b.bucket)
    .map(({ key }) => key);
}
