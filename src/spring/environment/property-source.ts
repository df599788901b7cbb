import type { Location } from '../../model/location';
import { matchesWildcards } from './wildcards';

export interface Property {
  /** As written; a YAML key is joined with those above it. */
  readonly key: string;
  /** Before placeholders are resolved. */
  readonly value: string;
  /** Its key. */
  readonly location?: Location;
}

/** What a source says of a key that it has, or may have. */
export type RawValue = Property | { readonly unknown: string };

export interface PropertySource {
  /** `uniform` is the key's {@link uniformName} when other spellings may match. */
  get(key: string, uniform: string | undefined): RawValue | undefined;
  readonly properties: readonly Property[];
  /** Why it may hold any key at all. */
  readonly opaque?: string;
  /** Besides those of `properties`. */
  mayHaveKeysUnder?(prefix: string): boolean;
}

/** One document of a file, or a map given by code or on the command line. */
export class MapSource implements PropertySource {
  private readonly byKey: ReadonlyMap<string, Property>;
  private byUniformName?: Map<string, Property>;

  constructor(readonly properties: readonly Property[]) {
    this.byKey = new Map(properties.map((property) => [property.key, property]));
  }

  static of(values: Readonly<Record<string, string>>): MapSource {
    return new MapSource(Object.entries(values).map(([key, value]) => ({ key, value })));
  }

  get(key: string, uniform: string | undefined): Property | undefined {
    if (this.byKey.size === 0) return undefined;
    return this.byKey.get(key) ?? (uniform === undefined ? undefined : this.uniformNames().get(uniform));
  }

  /** The properties at or below a uniform name, each with the rest of its own: `''`, or `.a.b`. */
  below(uniform: string): { rest: string; property: Property }[] {
    const found = [];
    for (const [name, property] of this.uniformNames()) {
      if (name.startsWith(uniform) && (name.length === uniform.length || name[uniform.length] === '.')) {
        found.push({ rest: name.slice(uniform.length), property });
      }
    }
    return found;
  }

  private uniformNames(): ReadonlyMap<string, Property> {
    if (!this.byUniformName) {
      this.byUniformName = new Map();
      for (const [key, property] of this.byKey) {
        const name = uniformName(key);
        if (!this.byUniformName.has(name)) this.byUniformName.set(name, property);
      }
    }
    return this.byUniformName;
  }
}

/** A source that cannot be read: it may have any key. */
export function opaqueSource(reason: string): PropertySource {
  return { properties: [], opaque: reason, get: () => ({ unknown: reason }) };
}

/** A source whose keys are known and whose values are not. In a key, `*` stands for any text. */
export function unknownValues(keys: readonly string[], reason: string): PropertySource {
  const source = new MapSource(keys.filter((key) => !key.includes('*')).map((key) => ({ key, value: '' })));
  const patterns = keys.filter((key) => key.includes('*')).map(looseName);
  const fitsPattern = (key: string): boolean => patterns.some((pattern) => matchesWildcards(pattern, looseName(key)));
  return {
    properties: source.properties,
    get: (key, uniform) => (source.get(key, uniform) || fitsPattern(key) ? { unknown: reason } : undefined),
    mayHaveKeysUnder: (prefix) =>
      patterns.some((pattern) => pattern.startsWith(`${looseName(prefix)}.`) || fitsPattern(`${prefix}.any`)),
  };
}

/** The keys of a source that may or may not count. */
export function inDoubt(source: PropertySource, reason: string): PropertySource {
  const keys = source.properties.map(({ key }) => key);
  return source.opaque === undefined ? unknownValues(keys, reason) : source;
}

function looseName(key: string): string {
  return key.toLowerCase().replaceAll('-', '').replaceAll('_', '.');
}

/** A longer key matches only as it is written. Finding the indexes in one takes quadratic time. */
const LONGEST_RELAXED_KEY = 2000;

/** The form in which Boot's `ConfigurationPropertyName` compares names: `a.maxSize[0]` is `a.maxsize.0`. */
export function uniformName(key: string): string {
  if (key.length > LONGEST_RELAXED_KEY) return key;
  return (key.match(/\[[^\]]*\]|[^.[]+/g) ?? [])
    .map((element) => (element[0] === '[' ? element.slice(1, -1) : element.toLowerCase().replace(/[^a-z0-9]/g, '')))
    .join('.');
}

/** The uniform name under which a key finds other spellings, if it does. */
export function relaxedName(key: string): string | undefined {
  if (!relaxedNames.has(key)) {
    if (relaxedNames.size >= MOST_NAMES_KEPT) relaxedNames.clear();
    relaxedNames.set(key, isCanonicalName(key) ? uniformName(key) : undefined);
  }
  return relaxedNames.get(key);
}

/** Every evaluation asks for the same few thousand keys. */
const relaxedNames = new Map<string, string | undefined>();
const MOST_NAMES_KEPT = 20_000;

/** Only a name in Boot's canonical form, lower case with dashes, finds other spellings. */
function isCanonicalName(key: string): boolean {
  if (key.length > LONGEST_RELAXED_KEY) return false;
  return /^[a-z0-9][a-z0-9.-]*$/.test(key.replace(/\[[^\]]*\]/g, '.0')) && !/\.[.-]|\.$/.test(key);
}
