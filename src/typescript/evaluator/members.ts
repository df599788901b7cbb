import type ts from 'typescript';
import { callFunction } from './calls';
import { baseOf, lineageOf, ownMember } from './classes';
import type { Evaluator } from './evaluator';
import { unknownAt } from './expressions';
import { force, memberOfForeign } from './foreign';
import { readExport } from './imports';
import { isMerged } from './module-index';
import type { Frame } from './scope';
import {
  Choice,
  choiceOf,
  ClassValue,
  entryOf,
  Foreign,
  FunctionValue,
  Holder,
  isNullish,
  isPrimitive,
  ListValue,
  Namespace,
  ObjectValue,
  optionsOf,
  Prototype,
  SymbolValue,
  uncertain,
  Uninitialised,
  Unknown,
  valueAt,
  type Entry,
  type Value,
} from './values';

/** `key` is absent when it is computed from something unknown. */
export function getMember(ev: Evaluator, target: Value, key: string | undefined, node: ts.Node): Value {
  const owner = settled(ev, target);
  if (owner instanceof Unknown) return owner.prefix ? new Unknown(owner.reason, '') : owner;
  if (owner instanceof Choice) {
    return choiceOf(owner.options.map((option) => (isNullish(option) ? undefined : getMember(ev, option, key, node))));
  }
  if (key === undefined) return anyMember(owner, node);
  if (owner instanceof Foreign) return memberOfForeign(ev, owner, key);
  if (owner instanceof Namespace) return readExport(ev, owner.module, key, node);
  if (owner instanceof ClassValue) return staticMember(ev, owner, key, node);
  if (owner instanceof Prototype) return key === 'constructor' ? owner.owner : unknownAt(node);
  if (owner instanceof Holder) return ownOrInherited(ev, owner, key, node);
  if (owner instanceof ListValue) {
    if (/^\d+$/.test(key)) return valueAt(owner.entries, Number(key));
    return (key === 'length' || key === 'size') && owner.exact ? owner.entries.length : unknownAt(node);
  }
  if (owner instanceof SymbolValue && key === 'description') return owner.description;
  if (typeof owner === 'string')
    return key === 'length' ? owner.length : /^\d+$/.test(key) ? owner[Number(key)] : undefined;
  return unknownAt(node);
}

export function setMember(ev: Evaluator, target: Value, key: string | undefined, entry: Entry): void {
  for (const owner of optionsOf(target)) {
    if (owner instanceof ListValue) owner.entries = [...owner.entries, entry].map(uncertain);
    if (!(owner instanceof Holder)) continue;
    if (key === undefined) owner.open = new Unknown('a computed property name');
    else store(owner, key, owner.region === ev.region && owner === target ? entry : uncertain(entry));
  }
}

export function deleteMember(ev: Evaluator, target: Value, key: string | undefined): void {
  for (const owner of optionsOf(target)) {
    if (owner instanceof ListValue) owner.entries = owner.entries.map(uncertain);
    if (!(owner instanceof Holder)) continue;
    if (key !== undefined && owner === target && owner.region === ev.region) owner.properties.delete(key);
    for (const [name, entry] of owner.properties)
      if (name === (key ?? name)) owner.properties.set(name, uncertain(entry));
  }
}

export function superMember(ev: Evaluator, { home, self }: Frame, key: string | undefined, node: ts.Node): Value {
  const base = home && baseOf(ev, home);
  if (!(base instanceof ClassValue) || key === undefined) return getMember(ev, base ?? unknownAt(node), key, node);
  return inherited(ev, base, key, self, node);
}

/** Using an import that is still undefined throws. The evaluation goes on with what it would have been. */
export function settled(ev: Evaluator, value: Value): Value {
  if (!(value instanceof Uninitialised)) return value;
  ev.crash(value.read);
  return value.actual;
}

export function keyOf(ev: Evaluator, value: Value): string | undefined {
  const key = force(ev, value);
  if (key instanceof SymbolValue) return `Symbol(${key.description})`;
  return isPrimitive(key) ? String(key) : undefined;
}

/** What `Object.entries` would list. */
export function propertiesOf(ev: Evaluator, target: Value): { key: Entry; value: Entry }[] {
  const owner = force(ev, settled(ev, target));
  const listed = (key: string, value: Entry): { key: Entry; value: Entry } => ({
    key: { ...value, value: key },
    value,
  });
  const anything = (value: Value): { key: Entry; value: Entry } => ({
    key: uncertain(entryOf(new Unknown('the names in an object', ''))),
    value: uncertain(entryOf(value)),
  });
  if (isNullish(owner) || typeof owner === 'boolean') return [];
  if (owner instanceof Choice) {
    const all = owner.options.flatMap((option) => propertiesOf(ev, option));
    return all.map(({ key, value }) => ({ key: uncertain(key), value: uncertain(value) }));
  }
  if (owner instanceof Namespace && owner.module.origin === 'workspace') {
    const { file } = owner.module;
    return ev.sources.symbols
      .exportedValues(file)
      .map((name) => listed(name, entryOf(readExport(ev, owner.module, name, file))));
  }
  if (!(owner instanceof ObjectValue)) {
    return [
      anything(
        owner instanceof Unknown || owner instanceof Foreign ? owner : new Unknown('the properties of an object'),
      ),
    ];
  }
  ev.spend(owner.properties.size);
  const known = [...owner.properties].map(([key, entry]) => listed(key, entry));
  return owner.open ? [...known, anything(owner.open)] : known;
}

/** What `{ ...source }` does. An unknown source is taken to add properties, and of those already there to change only the workspace's flags. */
export function copyProperties(ev: Evaluator, source: Value, target: Holder): void {
  for (const { key, value } of propertiesOf(ev, source)) {
    if (typeof key.value === 'string') store(target, key.value, target.region === ev.region ? value : uncertain(value));
    else leaveOpen(ev, target, value.value instanceof Unknown ? value.value : new Unknown('what a library returns'));
  }
}

function leaveOpen(ev: Evaluator, target: Holder, unknown: Unknown): void {
  target.open = unknown;
  for (const [key, entry] of target.properties) {
    if (typeof entry.value === 'boolean' && entry.node && ev.sources.owns(entry.node))
      store(target, key, uncertain({ ...entry, value: unknown }));
  }
}

function store(owner: Holder, key: string, entry: Entry): void {
  const old = entry.certain ? undefined : owner.properties.get(key);
  owner.properties.set(
    key,
    old ? { ...entry, value: choiceOf([old.value, entry.value]), certain: old.certain } : entry,
  );
}

function ownOrInherited(ev: Evaluator, owner: Holder, key: string, node: ts.Node): Value {
  const entry = owner.properties.get(key);
  if (entry) return entry.certain ? entry.value : choiceOf([entry.value, owner.open]);
  if (owner instanceof ObjectValue && owner.instanceOf) {
    return key === 'constructor' ? owner.instanceOf : (inherited(ev, owner.instanceOf, key, owner, node) ?? owner.open);
  }
  if (owner instanceof FunctionValue && key === 'name') return owner.node.name?.getText() ?? unknownAt(node);
  return owner.open ?? (key in Object.prototype ? unknownAt(node) : undefined);
}

function staticMember(ev: Evaluator, owner: ClassValue, key: string, node: ts.Node): Value {
  if (key === 'prototype') return owner.prototype;
  if (key === 'name') return (ownMember(ev, owner, key, true) ?? { value: owner.name }).value;
  const found = inherited(ev, owner, key, owner, node);
  return found === undefined && isMerged(ev.ts, owner.node) ? unknownAt(node) : found;
}

function inherited(ev: Evaluator, start: ClassValue, key: string, self: Value, node: ts.Node): Value {
  const isStatic = self instanceof ClassValue;
  const read = ({ value, certain }: Entry): Value => {
    if (value instanceof FunctionValue && ev.ts.isGetAccessor(value.node)) return callFunction(ev, value, [], self);
    return certain ? value : choiceOf([value, undefined]);
  };
  const own = ownMember(ev, start, key, isStatic);
  if (own) return read(own);
  const { classes, beyond } = lineageOf(ev, start);
  for (const type of classes.slice(1)) {
    const entry = ownMember(ev, type, key, isStatic);
    if (entry) return read(entry);
  }
  return beyond === undefined ? undefined : getMember(ev, beyond, key, node);
}

/** `table[unknown]` is one of the table's values. */
function anyMember(owner: Value, node: ts.Node): Value {
  if (owner instanceof ListValue) return choiceOf([...owner.entries.map(({ value }) => value), undefined]);
  if (!(owner instanceof ObjectValue) || owner.instanceOf) return unknownAt(node);
  return choiceOf([...[...owner.properties.values()].map(({ value }) => value), owner.open]);
}
