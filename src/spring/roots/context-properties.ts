import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { ACTIVE_PROFILES } from '../environment/boot-profiles';
import type { PropertyOverride } from '../environment/load-environment';
import { splitList } from '../environment/property-resolver';
import { entriesOf } from './collection-calls';
import type { ContextDraft } from './context-draft';
import { flatten, textOf, UNKNOWN, type StartUpValue } from './start-up-value';

export type Entry = readonly [key: StartUpValue, value: StartUpValue];

/** Above all that the context has so far. */
export function overrideProperties(draft: ContextDraft, entries: readonly Entry[]): void {
  const { values, unknown } = sortEntries(draft, entries);
  const profiles = values[ACTIVE_PROFILES];
  if (profiles !== undefined) draft.profiles = splitList(profiles);
  draft.overrides.unshift({ kind: 'values', values }, ...unknown);
}

/** From maps and `key=value` strings. */
export function addDefaultProperties(draft: ContextDraft, args: readonly StartUpValue[]): void {
  const entries = flatten(args).flatMap((arg) => {
    const text = textOf(arg);
    return text === undefined ? entriesOf(arg) : [splitEntry(text, /[=:]/)];
  });
  const { values, unknown } = sortEntries(draft, entries);
  Object.assign(draft.defaultProperties, values);
  draft.overrides.push(...unknown);
}

/**
 * The `--key=value` options among the arguments of `run`. Where code computes the arguments, it is taken to add the
 * options that the class holds as constants, and perhaps the `written` ones.
 */
export function addCommandLine(
  draft: ContextDraft,
  args: readonly StartUpValue[],
  caller: ClassSummary,
  written: ReadonlySet<string>,
): void {
  const constants = caller.fields.flatMap(({ constant }) => (String(constant).includes('=') ? [String(constant)] : []));
  const options = flatten(args)
    .flatMap((arg) => (arg.kind === 'unknown' ? constants : (textOf(arg) ?? [])))
    .filter((text) => text.startsWith('--'));
  const entryOf = (option: string): Entry => splitEntry(option.slice(2), /=/);
  const isComputed = flatten(args).some(({ kind }) => kind === 'unknown');
  const possible = isComputed ? [...written].filter((option) => !options.includes(option)) : [];
  overrideProperties(draft, [
    ...options.map(entryOf),
    ...possible.map((option): Entry => [entryOf(option)[0], UNKNOWN]),
  ]);
}

function splitEntry(text: string, separator: RegExp): Entry {
  const found = text.search(separator);
  const at = found < 0 ? text.length : found;
  return [
    { kind: 'literal', value: text.slice(0, at) },
    { kind: 'literal', value: text.slice(at + 1) },
  ];
}

function sortEntries(
  draft: ContextDraft,
  entries: readonly Entry[],
): { values: Record<string, string>; unknown: PropertyOverride[] } {
  const values = new Map<string, string>();
  const unknown: PropertyOverride[] = [];
  const reason = `code in \`${shortName(draft.origin.name)}\` sets properties`;
  for (const [written, value] of entries) {
    const key = textOf(written);
    if (key !== undefined && value.kind === 'literal') values.set(key, String(value.value));
    else unknown.push({ kind: 'unknown', keys: key === undefined ? undefined : [key], reason });
  }
  return { values: Object.fromEntries(values), unknown };
}
