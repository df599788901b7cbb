import type ts from 'typescript';
import { lineageOf } from '../evaluator/classes';
import { classAnnotation, memberAnnotations, parameterAnnotations } from '../evaluator/decorators';
import type { Erased } from '../evaluator/design-types';
import type { Evaluator } from '../evaluator/evaluator';
import { force, isCore } from '../evaluator/foreign';
import { globalClass, RAW_METADATA } from '../evaluator/globals';
import { truthOf } from '../evaluator/operators';
import { fieldOf, hasParameterTypes, parametersOf, type Slot } from '../evaluator/signatures';
import {
  Foreign,
  ObjectValue,
  Uninitialised,
  Unknown,
  valueAt,
  type Annotation,
  type ClassValue,
  type Entry,
  type Value,
} from '../evaluator/values';
import { listedIn } from '../tokens';
import { resolveForwardRef } from './modules';

/** Something that a provider asks for. */
export interface Point {
  readonly member: string;
  readonly node: ts.Node;
  readonly token: Value;
  readonly optional: boolean;
  /** False when a condition decides whether it is asked for. */
  readonly certain: boolean;
  readonly isForwardRef: boolean;
  /** The expression in `@Inject(…)` or in an `inject` list; absent when the token is the declared type. */
  readonly written?: ts.Node;
  readonly slot?: Slot;
  /** Why the declared type is no token. */
  readonly erased?: Erased;
}

/** Mirrors `Injector.getClassDependencies` and `reflectProperties`. */
export function pointsOfClass(ev: Evaluator, type: ClassValue): Point[] {
  const { classes, beyond } = lineageOf(ev, type);
  const points = [...constructorPoints(ev, classes, beyond), ...propertyPoints(ev, classes)];
  if (!classes.some((each) => classAnnotation(ev, each, RAW_METADATA) ?? classAnnotation(ev, each, 'Dependencies')))
    return points;
  return points.map((point) => ({
    ...point,
    erased: undefined,
    token: new Unknown(`metadata that code sets on \`${type.name}\``),
  }));
}

/** The `inject` list of a factory, whose elements are tokens or `{ token, optional }`. */
export function pointsOfList(ev: Evaluator, list: Entry | undefined, at: ts.Node): Point[] {
  return listedIn(ev, list, at).map((entry, index) => {
    const wrapper =
      entry.value instanceof ObjectValue && entry.value.properties.has('token') ? entry.value.properties : undefined;
    const optional = truthOf(ev, wrapper?.get('optional')?.value) !== false;
    return pointOfEntry(
      ev,
      `inject[${index}]`,
      { ...(wrapper?.get('token') ?? entry), certain: entry.certain },
      at,
      optional,
    );
  });
}

export function pointOfEntry(
  ev: Evaluator,
  member: string,
  { value, node, certain }: Entry,
  at: ts.Node,
  optional = false,
): Point {
  return { member, node: node ?? at, written: node, optional, certain, ...tokenOf(ev, value) };
}

function tokenOf(ev: Evaluator, value: Value): Pick<Point, 'token' | 'isForwardRef'> {
  const given = force(ev, value);
  const token = resolveForwardRef(ev, given);
  return { token: force(ev, token), isForwardRef: token !== given };
}

/**
 * The types come from the nearest class that has any. An `@Inject` of any ancestor overrides the type at its position,
 * even under a constructor of the subclass's own.
 */
function constructorPoints(ev: Evaluator, classes: readonly ClassValue[], beyond: Value): Point[] {
  const onParameters = (type: ClassValue): Annotation[] => parameterAnnotations(ev, type);
  const owner = classes.find((each) => hasParameterTypes(ev, each) || onParameters(each).length > 0);
  if (!owner) return [];
  const slots = parametersOf(ev, owner) ?? [];
  const inherited = classes.toReversed().flatMap(onParameters);
  // Before Nest 12, which ancestors' `@Optional` count differs from release to release.
  const major = ev.sources.libraries.manifests.majorVersion('@nestjs/core', owner.scope.module.file.fileName) ?? 0;
  const optionals = (major >= 12 ? onParameters(owner) : inherited).filter(({ name }) => name === 'Optional');
  const optionalInBase = major >= 12 ? 0 : optionalParametersOf(ev, beyond);
  const length = Math.max(
    slots.length,
    ...inherited.map(({ name, parameter = 0 }) => (name === 'Inject' ? parameter + 1 : 0)),
  );
  return Array.from({ length }, (_, index) => {
    const chooser = inherited.findLast(
      ({ name, parameter }) => parameter === index && (name === 'Inject' || name === undefined),
    );
    const slot = slots[index] ?? {
      name: `parameter ${index}`,
      node: chooser?.node ?? owner.node,
      type: { value: new Unknown('a base class') },
    };
    return pointOfSlot(
      ev,
      slot,
      chooser,
      index < optionalInBase || optionals.some(({ parameter }) => parameter === index),
    );
  });
}

/** How many leading parameters a base class that was not read may mark `@Optional`, as Nest's loggers, pipes and `AuthGuard` do. */
function optionalParametersOf(ev: Evaluator, base: Value): number {
  if (isCore(ev, base)) return 2;
  return base instanceof Foreign && base.lastName === 'AuthGuard' ? 1 : 0;
}

function propertyPoints(ev: Evaluator, classes: readonly ClassValue[]): Point[] {
  const onFields = classes
    .toReversed()
    .flatMap((type) =>
      memberAnnotations(ev, type).map((annotation) => ({ type, member: annotation.member, annotation })),
    );
  const injected = new Map(
    onFields.filter(({ annotation }) => annotation.name === 'Inject').map((each) => [each.member, each]),
  );
  return [...injected.values()].map(({ type, member, annotation }) => {
    const optional = onFields.some((other) => other.member === member && other.annotation.name === 'Optional');
    const slot = fieldOf(ev, type, member);
    // On a field, `@Inject(undefined)` falls back on the declared type.
    const fallsBack = valueAt(annotation.args, 0) instanceof Uninitialised && 'value' in slot.type;
    return pointOfSlot(ev, slot, fallsBack ? { ...annotation, args: [] } : annotation, optional);
  });
}

function pointOfSlot(ev: Evaluator, slot: Slot, chooser: Annotation | undefined, optional: boolean): Point {
  const base = { member: slot.name, node: slot.node, slot, optional, certain: true, isForwardRef: false };
  if (chooser && chooser.name === undefined) return { ...base, token: new Unknown(`a decorator of \`${slot.name}\``) };
  if (chooser?.args.length)
    return { ...base, written: chooser.args[0]?.node, ...tokenOf(ev, valueAt(chooser.args, 0)) };
  const { type } = slot;
  // Another compiler than `tsc` may be emitting the types, so a fault is not certain.
  const certain = ev.sources.options.emitDecoratorMetadata === true || !ev.sources.owns(slot.node);
  if ('value' in type) return { ...base, certain, token: force(ev, type.value) };
  return { ...base, certain, token: globalClass(ev, type.emitted, slot.node), erased: type };
}
