import type { PropertyResolver } from './property-resolver';
import { MapSource, type PropertySource } from './property-source';

export const ACTIVE_PROFILES = 'spring.profiles.active';
export const DEFAULT_PROFILES = 'spring.profiles.default';
export const INCLUDED_PROFILES = 'spring.profiles.include';
const GROUPS = 'spring.profiles.group';

export interface Profiles {
  readonly names: readonly string[];
  /** Why there may be others. */
  readonly unknown?: string;
}

/** The profiles that count as active, in order, as Boot's `Profiles` finds them. */
export function bootProfiles(resolver: PropertyResolver, additional: readonly string[]): Profiles {
  let unknown: string | undefined;
  const list = (key: string, sources = resolver.sources): readonly string[] | undefined => {
    const found = resolver.list(key, sources);
    if (!found || 'items' in found) return found?.items;
    unknown ??= found.unknown;
    return [];
  };
  // A file that cannot be read leaves profiles that were chosen above it alone.
  const readable = resolver.sources.filter((source) => source.opaque === undefined);
  const included = readable.flatMap((source) => list(INCLUDED_PROFILES, [source]) ?? []);
  const active = [...additional, ...included, ...(list(ACTIVE_PROFILES) ?? [])];
  const pending = [...(active.length > 0 ? active : (list(DEFAULT_PROFILES) ?? ['default']))].reverse();
  const names = new Set<string>();
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (names.has(name)) continue;
    names.add(name);
    for (const member of (list(`${GROUPS}.${name}`, readable) ?? []).toReversed()) pending.push(member);
  }
  return { names: [...names], unknown };
}

/** The properties of a document that declare groups, each with its group's name. */
export function groupDeclarations(source: PropertySource): ReturnType<MapSource['below']> {
  return source instanceof MapSource ? source.below(GROUPS).filter(({ rest }) => rest !== '') : [];
}

export function groupName(key: string): string {
  return key
    .slice(GROUPS.length)
    .replace(/(?<=.)\[\d+\]$/, '')
    .replace(/^[.[]|\]$/g, '');
}
