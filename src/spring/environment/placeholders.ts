import type { PlaceholderResult } from './environment';
import type { RawValue } from './property-source';

export const MAX_PLACEHOLDER_DEPTH = 100;
const MAX_PLACEHOLDER_LOOKUPS = 10_000;
const MAX_LENGTH = 1_000_000;

type Lookup = (key: string) => RawValue | undefined;

/**
 * Replaces `${key}` and `${key:default}`, in keys, defaults and values too, as `PropertyPlaceholderHelper` does.
 * A placeholder that certainly has no value outweighs one whose value is unknown. With `eager`, it does so in a default
 * that is not needed, too.
 */
export function resolvePlaceholders(text: string, lookup: Lookup, eager = false): PlaceholderResult {
  return new Resolution(lookup, eager).text(text, 0);
}

const TOO_LARGE: PlaceholderResult = { kind: 'unknown', reason: 'its placeholders nest or expand beyond the limit' };

class Resolution {
  private readonly visiting = new Set<string>();
  private lookups = 0;

  constructor(
    private readonly lookup: Lookup,
    private readonly eager: boolean,
  ) {}

  text(text: string, depth: number): PlaceholderResult {
    let resolved = '';
    let unknown: PlaceholderResult | undefined;
    let done = 0;
    for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', done)) {
      const end = closingBrace(text, start + 2);
      if (end < 0) break;
      if (depth > MAX_PLACEHOLDER_DEPTH || ++this.lookups > MAX_PLACEHOLDER_LOOKUPS) return TOO_LARGE;
      if (text[start - 1] === '\\') {
        resolved += text.slice(done, start - 1) + text.slice(start, end + 1);
      } else {
        const part = this.placeholder(text.slice(start + 2, end), depth + 1);
        if (part.kind === 'unresolved') return part;
        if (part.kind === 'unknown') unknown ??= part;
        else resolved += text.slice(done, start) + part.text;
      }
      if (resolved.length > MAX_LENGTH) return TOO_LARGE;
      done = end + 1;
    }
    return unknown ?? { kind: 'resolved', text: resolved + text.slice(done) };
  }

  private placeholder(content: string, depth: number): PlaceholderResult {
    const separator = defaultSeparator(content);
    const name = this.text(separator < 0 ? content : content.slice(0, separator), depth);
    if (name.kind !== 'resolved') return name;
    const key = name.text;
    const found = this.lookup(key);
    if (!found) return separator < 0 ? { kind: 'unresolved', key } : this.text(content.slice(separator + 1), depth);
    const fallback = this.eager && separator >= 0 ? this.text(content.slice(separator + 1), depth) : undefined;
    if (fallback?.kind === 'unresolved') return fallback;
    if ('unknown' in found) return { kind: 'unknown', reason: found.unknown };
    // Spring refuses a circular reference even when it has a default.
    if (this.visiting.has(key)) return { kind: 'unresolved', key };
    this.visiting.add(key);
    const value = this.text(found.value, depth);
    this.visiting.delete(key);
    return value;
  }
}

function closingBrace(text: string, from: number): number {
  return indexOutsideBraces(text, '}', from);
}

function defaultSeparator(content: string): number {
  return indexOutsideBraces(content, ':', 0);
}

function indexOutsideBraces(text: string, wanted: string, from: number): number {
  let open = 0;
  for (let index = from; index < text.length; index++) {
    const char = text[index];
    if (char === wanted && open === 0) return index;
    if (char === '{') open++;
    else if (char === '}') open--;
  }
  return -1;
}
