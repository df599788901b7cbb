import { ownMember } from '../evaluator/classes';
import { classAnnotation } from '../evaluator/decorators';
import type { Evaluator } from '../evaluator/evaluator';
import { force, isCore } from '../evaluator/foreign';
import { ClassValue, ListValue, ObjectValue, Unknown, valueAt, type Entry, type Value } from '../evaluator/values';
import { alternativesOf, propertyOf, reasonOf } from '../tokens';

export const CORE = '@angular/core';

/** For each kind of definition: the decorators that make it in source, and the static field that holds it once compiled. */
const KINDS = {
  component: { decorators: ['Component'], field: 'ɵcmp' },
  directive: { decorators: ['Directive'], field: 'ɵdir' },
  pipe: { decorators: ['Pipe'], field: 'ɵpipe' },
  module: { decorators: ['NgModule'], field: 'ɵmod' },
  injector: { decorators: ['NgModule'], field: 'ɵinj' },
  injectable: { decorators: ['Injectable', 'Service'], field: 'ɵprov' },
  factory: { decorators: [], field: 'ɵfac' },
} as const;

export type DefinitionKind = keyof typeof KINDS;

export interface Definition {
  /** The decorator, or the function that a compiled library calls in its place. */
  readonly madeBy: string;
  readonly metadata: ObjectValue;
}

const known = new WeakMap<ClassValue, Map<DefinitionKind, Definition | null>>();

/** What the class itself is declared as. No definition is inherited. */
export function definitionOf(ev: Evaluator, type: Value, kind: DefinitionKind): Definition | undefined {
  if (!(type instanceof ClassValue)) return undefined;
  let definitions = known.get(type);
  if (!definitions) known.set(type, (definitions = new Map()));
  let definition = definitions.get(kind);
  if (definition === undefined) definitions.set(kind, (definition = readDefinition(ev, type, kind) ?? null));
  return definition ?? undefined;
}

export function directiveOf(ev: Evaluator, type: Value): ObjectValue | undefined {
  return (definitionOf(ev, type, 'component') ?? definitionOf(ev, type, 'directive'))?.metadata;
}

export function isDecorated(ev: Evaluator, type: ClassValue): boolean {
  return (['injectable', 'component', 'directive', 'pipe', 'module', 'factory'] as const).some((kind) =>
    definitionOf(ev, type, kind),
  );
}

export function fieldValue(ev: Evaluator, metadata: ObjectValue | undefined, key: string): Value {
  return force(ev, metadata?.properties.get(key)?.value);
}

/** The elements of a list in metadata, with nested lists laid flat and libraries looked into. */
export function flatField(ev: Evaluator, metadata: ObjectValue | undefined, key: string): FlatEntry[] {
  const list = metadata && propertyOf(metadata, key);
  return list ? flatten(ev, [list]) : [];
}

export interface FlatEntry extends Entry {
  /** The call into a library that it came out of. */
  readonly via?: Value;
}

const MAX_ELEMENTS = 100_000;

/** An element that a library wrote keeps the node of the workspace expression that brought it in. */
export function flatten(ev: Evaluator, entries: readonly FlatEntry[]): FlatEntry[] {
  const flat: FlatEntry[] = [];
  const pending = entries.toReversed();
  for (let entry = pending.pop(), count = 0; entry; entry = pending.pop()) {
    if (++count > MAX_ELEMENTS) return [...flat, { value: new Unknown('a list that is too long'), certain: false }];
    for (const { value, node, certain, written } of alternativesOf(ev, entry)) {
      const outer = { value, node, certain, via: entry.via ?? (written === value ? undefined : written) };
      if (!(value instanceof ListValue)) flat.push(outer);
      else for (const inner of value.entries.toReversed()) pending.push(within(ev, outer, inner));
    }
  }
  return flat;
}

/** An entry found inside another, such as a provider in what `provideX()` returns. */
export function within(ev: Evaluator, outer: FlatEntry, inner: FlatEntry): FlatEntry {
  const certain = outer.certain && inner.certain;
  const { node, via } = inner.node && ev.sources.owns(inner.node) ? inner : outer;
  return { value: inner.value, node, certain, via };
}

function readDefinition(ev: Evaluator, type: ClassValue, kind: DefinitionKind): Definition | undefined {
  const { decorators, field } = KINDS[kind];
  const compiled = type.inWorkspace ? undefined : ownMember(ev, type, field, true)?.value;
  const annotation = decorators.map((name) => classAnnotation(ev, type, name)).find(Boolean);
  const source = isCore(ev, compiled) ? compiled : annotation;
  if (!source?.name) return undefined;
  const given = force(ev, valueAt(source.args ?? [], 0));
  if (given instanceof ObjectValue) return { madeBy: source.name, metadata: given };
  const metadata = new ObjectValue(Symbol());
  if (given !== undefined) metadata.open = new Unknown(reasonOf(given));
  return { madeBy: source.name, metadata };
}
