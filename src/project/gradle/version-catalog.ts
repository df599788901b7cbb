import { parse, TomlError } from 'smol-toml';
import { InputError } from '../../model/host';
import { list, map, type Value } from './script/values';

type Table = Record<string, unknown>;

/**
 * A version catalog as scripts see it: `libs.spring.web` is a map in a map. Where one alias is the start of another,
 * the shorter one's value stands under the empty key. Throws `InputError`.
 */
export function parseCatalog(file: string, text: string): Value {
  const toml = parseToml(file, text);
  const versions = tableOf(toml.versions);
  const versionOf = (written: unknown): string => {
    const { ref } = tableOf(written);
    return plainVersion(typeof ref === 'string' ? versions[ref] : written);
  };
  const libraries = new Map(
    Object.entries(tableOf(toml.libraries)).map(([alias, entry]) => [normalised(alias), notationOf(entry, versionOf)]),
  );
  const bundle = (aliases: unknown): Value =>
    Array.isArray(aliases) ? list(aliases.map((alias) => libraries.get(normalised(textOf(alias))))) : undefined;
  const section = (name: string, valueOf: (entry: unknown) => Value): [string, Value][] =>
    Object.entries(tableOf(toml[name])).map(([alias, entry]) => [`${name}.${normalised(alias)}`, valueOf(entry)]);
  return nest([
    ...libraries,
    ...section('versions', plainVersion),
    ...section('bundles', bundle),
    ...section('plugins', (entry) => notationOf(entry, versionOf)),
  ]);
}

function parseToml(file: string, text: string): Table {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new InputError(file, `it is not valid TOML (line ${error.line})`);
  }
}

/** `group:name:version` for a library, `id:version` for a plugin. */
function notationOf(entry: unknown, versionOf: (written: unknown) => string): string {
  if (typeof entry === 'string') return entry;
  const { module, id, group, name, version } = tableOf(entry);
  return `${textOf(module ?? id ?? `${textOf(group)}:${textOf(name)}`)}:${versionOf(version)}`;
}

/** Anything but text names no library, which then counts as missing. */
function textOf(written: unknown): string {
  return typeof written === 'string' ? written : '?';
}

function plainVersion(written: unknown): string {
  const { strictly, require, prefer } = tableOf(written);
  if (typeof strictly === 'string') return `${typeof prefer === 'string' ? prefer : strictly}!!`;
  return [written, require, prefer].find((version) => typeof version === 'string') ?? '';
}

function nest(entries: readonly (readonly [alias: string, value: Value])[], depth = 0): Value {
  const groups = new Map<string, (typeof entries)[number][]>();
  for (const entry of entries) {
    const key = entry[0].split('.')[depth] ?? '';
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  if (groups.size === 1 && groups.has('')) return entries[0]?.[1];
  return map([...groups].map(([key, group]) => [key, key === '' ? group[0]?.[1] : nest(group, depth + 1)]));
}

/** No real alias has more parts than are kept. */
function normalised(alias: string): string {
  return alias.split(/[-_.]/, 32).join('.');
}

function tableOf(value: unknown): Table {
  return typeof value === 'object' && value !== null ? { ...value } : {};
}
