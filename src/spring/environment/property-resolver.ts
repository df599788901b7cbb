import type { Truth } from '../../model/truth';
import { unfilteredReason } from './build-filtering';
import type { PlaceholderResult, PropertyLookup } from './environment';
import { resolvePlaceholders } from './placeholders';
import { MapSource, relaxedName, uniformName, type PropertySource, type RawValue } from './property-source';

export type ListLookup = { readonly items: readonly string[] } | { readonly unknown: string };

/** Looks keys up in sources that are given highest first. With `relaxed`, as Boot does. */
export class PropertyResolver {
  private readonly found = new Map<string, RawValue | null>();
  private readonly resolved = new Map<string, PlaceholderResult>();
  private readonly resolvedEagerly = new Map<string, PlaceholderResult>();

  constructor(
    readonly sources: readonly PropertySource[],
    private readonly relaxed: boolean,
  ) {}

  raw(key: string): RawValue | undefined {
    let found = this.found.get(key);
    if (found === undefined) this.found.set(key, (found = this.search(key) ?? null));
    return found ?? undefined;
  }

  property(key: string): PropertyLookup {
    const found = this.raw(key);
    if (!found) return { kind: 'absent' };
    if ('unknown' in found) return { kind: 'unknown', reason: found.unknown };
    const value = this.valueOf(found);
    if (typeof value !== 'string') return { kind: 'unknown', reason: value.unknown };
    return { kind: 'found', value, location: found.location };
  }

  resolvePlaceholders(text: string, eager = false): PlaceholderResult {
    const known = eager ? this.resolvedEagerly : this.resolved;
    const result = known.get(text) ?? resolvePlaceholders(text, (key) => this.raw(key), eager);
    known.set(text, result);
    return result;
  }

  /** From the first of `sources` that has it, as one comma-separated value or by index. */
  list(key: string, sources = this.sources): ListLookup | undefined {
    for (const source of sources) {
      const list = this.listIn(source, key);
      if (list) return list;
    }
    return undefined;
  }

  hasPropertiesUnder(prefix: string): Truth {
    const uniform = uniformName(prefix);
    const holds = (source: PropertySource): boolean =>
      (source instanceof MapSource ? source : new MapSource(source.properties)).below(uniform).length > 0;
    if (this.sources.some(holds)) return true;
    return this.sources.some((source) => source.opaque !== undefined || source.mayHaveKeysUnder?.(prefix))
      ? 'unknown'
      : false;
  }

  private search(key: string): RawValue | undefined {
    const uniform = this.relaxed ? relaxedName(key) : undefined;
    for (const source of this.sources) {
      const found = source.get(key, uniform);
      if (found) return checked(found);
    }
    return undefined;
  }

  private listIn(source: PropertySource, key: string): ListLookup | undefined {
    const get = (name: string): RawValue | undefined =>
      source.get(name, this.relaxed ? (relaxedName(name) ?? uniformName(name)) : undefined);
    const whole = get(key);
    const items: string[] = [];
    for (let found = whole ?? get(`${key}[0]`); found; found = get(`${key}[${items.length}]`)) {
      const value = this.valueOf(checked(found));
      if (typeof value !== 'string') return value;
      if (whole) return { items: splitList(value) };
      items.push(value);
    }
    return items.length > 0 ? { items } : undefined;
  }

  private valueOf(found: RawValue): string | { readonly unknown: string } {
    if ('unknown' in found) return found;
    const result = this.resolvePlaceholders(found.value);
    if (result.kind === 'resolved') return result.text;
    if (result.kind === 'unknown') return { unknown: result.reason };
    return { unknown: `\`${found.key}\` refers to \`${result.key}\`, which no file sets` };
  }
}

export function splitList(value: string): string[] {
  return value
    .split(',')
    .map((item) => item.trim())
    .filter((item) => item !== '');
}

function checked(found: RawValue): RawValue {
  const unknown = 'unknown' in found ? undefined : unfilteredReason(found.value);
  return unknown === undefined ? found : { unknown };
}
