import type { Block } from './syntax';

/** What an expression comes to. Undefined is a value that only running the script would give. */
export type Value =
  | string
  | boolean
  | null
  | undefined
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'map'; readonly entries: ReadonlyMap<string, Value> }
  /** A dotted name that no variable has, such as `JavaVersion.VERSION_17` or `configurations.api`. */
  | { readonly kind: 'name'; readonly path: readonly string[] }
  /** `subprojects.findAll { … }`, which only the projects themselves can answer. */
  | { readonly kind: 'filter'; readonly source: Value; readonly test: Block }
  /** A call that describes something, such as `project(':core')` or `platform(…)`. */
  | ({ readonly kind: 'call'; readonly name: string } & Arguments);

export interface Arguments {
  readonly args: readonly Value[];
  readonly named: ReadonlyMap<string, Value>;
}

/** Lists can hold one another many times over. */
const MOST_ITEMS = 10_000;

export function list(items: readonly Value[]): Value {
  const flat = flatten(items);
  return flat.length > MOST_ITEMS ? undefined : { kind: 'list', items: flat };
}

export function map(entries: Iterable<readonly [string, Value]>): Value {
  return { kind: 'map', entries: new Map(entries) };
}

/** Lists are replaced by their items. */
export function flatten(values: readonly Value[]): Value[] {
  return values.flatMap((value) => (isKind(value, 'list') ? value.items : [value]));
}

export function isKind<Kind extends Extract<Value, object>['kind']>(
  value: Value,
  kind: Kind,
): value is Extract<Value, { kind: Kind }> {
  return typeof value === 'object' && value?.kind === kind;
}

export function textOf(value: Value): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** A string, or the last part of a name: `api` for `configurations.api`. */
export function nameOf(value: Value): string | undefined {
  return isKind(value, 'name') ? value.path.at(-1) : textOf(value);
}

/** Groovy's truth. */
export function truthOf(value: Value): boolean | undefined {
  if (isKind(value, 'list')) return value.items.length > 0;
  if (isKind(value, 'map')) return value.entries.size > 0;
  return value === undefined || (typeof value === 'object' && value !== null) ? undefined : Boolean(value);
}

/** Named arguments, whether they are written as such or as one map. */
export function namedIn({ args: [first], named }: Arguments): ReadonlyMap<string, Value> {
  return isKind(first, 'map') ? first.entries : named;
}
