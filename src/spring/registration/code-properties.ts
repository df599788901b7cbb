import type { Body, Call, Value } from '../../jvm/body';
import { shortName, type ClassSummary } from '../../jvm/class-summary';
import { isSpringsOwn, remembered, subtypesOf, type Reflection } from '../reflection';
import { bodiesOf, reachOf } from './code-reach';
import type { Registration } from './registration';

/** A key, in which `*` stands for a part that only the running code knows. Undefined where that is nearly all of it. */
export type CodeKey = string | undefined;

const TEST_PROPERTY_VALUES = 'org.springframework.boot.test.util.TestPropertyValues';
const PUTS_KEY = /^(put|putIfAbsent|setProperty|singletonMap|entry)$/;
const TAKES_MAP = /^(add(First|Last|Before|After|OrMerge)|replace|setDefaultProperties|getSystemProperties)$/;
const RANKS_LAST = /^(addLast|addOrMerge|setDefaultProperties)$/;
const LOADS_FILE = /^(load|loadProperties|loadAllProperties|fillProperties|getObject)$/;
const CHOOSES_PROFILES = /^(add|set)(Active|Additional|Default)Profiles?$/;
const SHORTEST_KEY_PART = 3;

/**
 * Puts in doubt the keys that a class's code sets. The workspace's own may also choose profiles, and add keys that it does
 * not name. A library's is taken not to, unless it reads a file, since all of Boot's conditions would be unknown for it.
 */
export function doubtPropertiesOf(registration: Registration, type: ClassSummary, isForProperties = false): void {
  const { environment } = registration;
  const isOwn = type.origin === 'workspace';
  const bodies = isOwn ? reachOf(registration, type).bodies : bodiesOf(registration, type);
  const calls = bodies.flatMap(callsIn);
  const adding = calls.filter(({ name }) => TAKES_MAP.test(name));
  const mapped = adding.length > 0 || isForProperties ? calls.flatMap(keysPutBy) : [];
  const direct = bodies.flatMap((body) => [...systemPropertiesIn(body), ...inlinedKeysIn(body)]);
  const loads = calls.some(({ name }) => LOADS_FILE.test(name)) && !isSpringsOwn(type);
  const isVague = isOwn && (mapped.length === 0 || mapped.includes(undefined));
  const reason = `\`${shortName(type.name)}\` sets properties in code`;
  const ranksFirst = adding.some(({ name }) => !RANKS_LAST.test(name));
  const keys = [...direct, ...(ranksFirst ? mapped : [])].filter((key) => key !== undefined);
  const defaults = ranksFirst ? [] : mapped.filter((key) => key !== undefined);
  if (keys.length > 0) environment.addOuterSource({ kind: 'unknown', keys, reason }, true);
  if ((adding.length > 0 && (loads || isVague)) || (isOwn && direct.includes(undefined)))
    environment.addUnknownSource(reason);
  else if (defaults.length > 0) environment.addUnknownSource(reason, defaults);
  if (isOwn && calls.some(({ name }) => CHOOSES_PROFILES.test(name)))
    environment.doubtProfiles(`\`${shortName(type.name)}\` chooses profiles in code`);
  registration.verdicts.clear();
}

/** The keys of its `System.setProperty` and `System.getProperties().put`. */
export function systemPropertiesIn(body: Body, calls = callsIn(body)): CodeKey[] {
  const isSystems = (call: Call | undefined, name: string): boolean =>
    call?.owner === 'java.lang.System' && call.name === name;
  return calls.flatMap((call) => {
    if (isSystems(call, 'setProperty')) return [keyOf(call.args[0])];
    if (!isSystems(callOf(body, call.receiver), 'getProperties')) return [];
    return /^(putAll|load)$/.test(call.name) ? [undefined] : keysPutBy(call);
  });
}

/** Those that any call into a class may set. */
export const systemPropertiesBehind = remembered((reflection: Reflection, type: ClassSummary): readonly CodeKey[] => {
  const types = type.kind === 'interface' ? [type, ...subtypesOf(reflection, type.name)] : [type];
  return types.flatMap((each) => reachOf(reflection, each).bodies).flatMap((body) => systemPropertiesIn(body));
});

/** The texts within reach of a class that read as a key, or as `key=value`. */
export function keysSpeltBy(reflection: Reflection, type: ClassSummary): string[] {
  return [...reachOf(reflection, type).strings].flatMap((text) => /^[\w-]+(\.[\w-]+)+(?==|$)/.exec(text)?.[0] ?? []);
}

export function keyOf(value: Value | undefined): CodeKey {
  return value?.kind === 'literal'
    ? String(value.value)
    : telling(value?.kind === 'unknown' ? value.pattern : undefined);
}

function telling(pattern: string | undefined): CodeKey {
  return (pattern?.replace(/[*.]/g, '').length ?? 0) < SHORTEST_KEY_PART ? undefined : pattern;
}

function keysPutBy({ name, owner, args }: Call): CodeKey[] {
  if (name === 'of' && owner?.endsWith('Map')) return args.filter((_, index) => index % 2 === 0).map(keyOf);
  return PUTS_KEY.test(name) ? [keyOf(args[0])] : name === 'putAll' ? [undefined] : [];
}

/** Through the helpers for tests, which take `key=value` strings. */
function inlinedKeysIn(body: Body): CodeKey[] {
  return callsIn(body).flatMap(({ name, receiver, args }) => {
    if (name === 'addInlinedPropertiesToEnvironment') return args.slice(1).flatMap(keysOfPairs);
    if (name === 'applyTo') return keysOfChain(body, receiver);
    return /^(applyTo\w+|add\w+ToEnvironment)$/.test(name) ? [undefined] : [];
  });
}

/** Follows the `of`, `empty` and `and` of a `TestPropertyValues` back to their start. */
function keysOfChain(body: Body, end: Value | undefined): CodeKey[] {
  const keys: CodeKey[] = [];
  const reached = new Set([end]);
  for (const value of reached) {
    const call = callOf(body, value);
    if (value?.kind === 'choice') value.options.forEach((option) => reached.add(option));
    else if (call?.name === 'and') reached.add(call.receiver);
    else if (call?.owner !== TEST_PROPERTY_VALUES || !/^(of|empty)$/.test(call.name)) keys.push(undefined);
    keys.push(...(call?.args.flatMap((pairs) => keysOfMapOrPairs(body, pairs)) ?? []));
  }
  return keys;
}

function keysOfMapOrPairs(body: Body, given: Value): CodeKey[] {
  const map = callOf(body, given);
  return map?.name === 'of' && map.owner?.endsWith('Map') ? keysPutBy(map) : keysOfPairs(given);
}

function keysOfPairs(pairs: Value): CodeKey[] {
  if (pairs.kind === 'array') return pairs.items.flatMap(keysOfPairs);
  const key = keyOf(pairs)?.replace(/\s*[=:].*/s, '');
  return [key?.includes('*') ? telling(key) : key];
}

export function callsIn({ steps }: Body): Call[] {
  return steps.filter((step) => step.kind === 'call');
}

function callOf(body: Body, value: Value | undefined): Call | undefined {
  const step = value?.kind === 'result' ? body.steps[value.step] : undefined;
  return step?.kind === 'call' ? step : undefined;
}
