import type ts from 'typescript';
import { excerpt } from './compiler';
import type { Evaluator } from './evaluator/evaluator';
import { force, isCore } from './evaluator/foreign';
import { GLOBAL } from './evaluator/globals';
import { elementsOf } from './evaluator/lists';
import {
  Choice,
  ClassValue,
  Foreign,
  FunctionValue,
  isNullish,
  isPrimitive,
  ListValue,
  ObjectValue,
  optionsOf,
  SymbolValue,
  Uninitialised,
  Unknown,
  type Entry,
  type Value,
} from './evaluator/values';
import { isEnrolledWith, reachedFrom } from './library-reach';

/** A part of a container that could not be read, with a bound on what it can hold. */
export interface Gap {
  /** Completes "it depends on …". */
  readonly reason: string;
  mayProvide(token: Value): boolean;
}

/** The keys of a provider or of options under which a token is asked for, and so not provided. */
const ASKING_KEYS = ['inject', 'deps', 'useExisting', 'imports'];

/**
 * A library can only provide a class or symbol of the workspace if it is handed it. `within` is the call into a
 * library in whose code the unreadable value turned up.
 */
export function gapOf(ev: Evaluator, value: Value, within?: Foreign): Gap {
  if (value instanceof Unknown && value.prefix !== undefined) {
    const { reason, prefix } = value;
    const mayBeText = (token: Value): boolean =>
      typeof token === 'string' ? token.startsWith(prefix) : isUnread(ev, token);
    return { reason, mayProvide: mayBeText };
  }
  const term = within ?? value;
  if (!(term instanceof Foreign)) return { reason: reasonOf(term), mayProvide: () => true };
  const handed = handedTo(term, ASKING_KEYS);
  let reached: Set<Value> | undefined;
  const isHanded = (token: Value): boolean =>
    (reached ??= reachedFrom(ev, handed)).has(token) || isEnrolledWith(ev, token, term);
  return { reason: reasonOf(term), mayProvide: (token) => !isOwnToken(ev, token) || isHanded(token) };
}

/**
 * What else a token may be that is not definite or was not read. A class or constant of an unread package may have
 * other names, and a constant may hold any string.
 */
export function gapOfToken(ev: Evaluator, token: Value, within?: Foreign): Gap {
  if (!(token instanceof Foreign) || token.args) return gapOf(ev, token, within);
  const isClass = /^[A-Z][a-z]/.test(token.lastName);
  const isPlain = (other: Value): boolean =>
    typeof other === 'string' || (other instanceof SymbolValue && !other.isPrivate);
  return { reason: reasonOf(token), mayProvide: (other) => isUnread(ev, other) || (!isClass && isPlain(other)) };
}

/** Everything in the arguments of a call into a library, however deep, except under the given keys. */
export function handedTo(term: Foreign, skippedKeys: readonly string[]): Set<Value> {
  const found = new Set<Value>([term]);
  const add = (entries: readonly Entry[]): void => entries.forEach(({ value }) => found.add(value));
  for (const value of found) {
    if (value instanceof Foreign) add([...(value.args ?? []), { value: value.parent, certain: true }]);
    else if (value instanceof ListValue) add(value.entries);
    else if (value instanceof Choice) for (const option of value.options) found.add(option);
    else if (value instanceof ObjectValue)
      add([...value.properties].flatMap(([key, entry]) => (skippedKeys.includes(key) ? [] : entry)));
  }
  return found;
}

/** Whether nothing outside the workspace can name the token. */
export function isOwnToken(ev: Evaluator, token: Value): boolean {
  if (token instanceof ClassValue) return token.inWorkspace;
  if (token instanceof SymbolValue) return token.isPrivate;
  return isCore(ev, token) && token.isNew && ev.sources.owns(token.node);
}

/** A value of a package whose code was not read. It is the same as itself, and may be the same as anything else. */
export function isUnread(ev: Evaluator, token: Value): boolean {
  return token instanceof Foreign && token.specifier !== GLOBAL && !ev.dialect.core.includes(token.specifier);
}

/** Whether the value is one definite thing, so that it can be looked up. */
export function isDefinite(token: Value): boolean {
  return !(token instanceof Unknown || token instanceof Choice || token instanceof Uninitialised || isNullish(token));
}

export function reasonOf(value: Value): string {
  if (value instanceof Unknown) return value.reason;
  if (value instanceof Choice) return 'a condition that only running code decides';
  if (value instanceof Foreign)
    return `\`${value.name || value.specifier}\` of \`${value.specifier}\`, whose code was not read`;
  return 'a value that could not be followed';
}

export function labelOf(ev: Evaluator, token: Value, written?: ts.Node): string {
  if (token instanceof ClassValue) return token.name;
  if (token instanceof SymbolValue) return `Symbol(${token.description})`;
  if (token instanceof Uninitialised) return labelOf(ev, token.actual, written);
  if (isPrimitive(token)) return String(token).replace(/(?<=_OPTIONS)\[\d+\]$/, '');
  if (token instanceof Foreign && !token.args && token.lastName !== 'default') return token.lastName;
  const name =
    token instanceof FunctionValue
      ? functionName(ev, token)
      : token instanceof Foreign && variableHolding(ev, token.node);
  return name || (written ? excerpt(written) : 'unknown');
}

export function functionName(ev: Evaluator, { node }: FunctionValue): string | undefined {
  return node.name?.getText() ?? variableHolding(ev, node);
}

/** The name of the variable or field that an expression initialises. */
export function variableHolding({ ts }: Evaluator, { parent }: ts.Node): string | undefined {
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) ? parent.name.getText() : undefined;
}

/** A property of an object; unknown if the object may have it without showing it. */
export function propertyOf(object: ObjectValue, key: string): Entry | undefined {
  return object.properties.get(key) ?? (object.open && { value: object.open, node: object.node, certain: false });
}

/** The things that an entry may be, each with libraries looked into; nothing for `undefined`, `null` or `false`. */
export function alternativesOf(ev: Evaluator, entry: Entry): (Entry & { readonly written: Value })[] {
  const options: { written: Value; value: Value }[] = [];
  for (const written of optionsOf(entry.value))
    for (const value of optionsOf(force(ev, written))) options.push({ written, value });
  const certain = entry.certain && options.length === 1;
  return options
    .filter(({ value }) => !isNullish(value) && value !== false)
    .map(({ value, written }) => ({ value, node: entry.node, certain, written }));
}

/** The elements of a property that holds a list. */
export function listedIn(ev: Evaluator, list: Entry | undefined, at: ts.Node): Entry[] {
  if (!list) return [];
  const elements = ev.isolated(() => elementsOf(ev, list.value, list.node ?? at));
  if (elements instanceof Unknown) return [{ value: elements, node: list.node, certain: false }];
  return elements.map((entry) => ({ ...entry, certain: entry.certain && list.certain }));
}
