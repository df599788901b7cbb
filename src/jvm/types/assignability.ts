import { classType, type ClassType, type JavaType, type TypeParameter, type Wildcard } from '../class-summary';
import type { Hierarchy } from './hierarchy';
import { erasure, OBJECT, showType } from './java-type';

/**
 * Whether a value of type `source` fits `target`, by the rules of Spring's `ResolvableType`, which are not quite
 * Java's.
 */
export function isAssignable(
  hierarchy: Hierarchy,
  target: JavaType,
  source: JavaType,
  openVariables: OpenVariables = 'wildcard',
): boolean {
  const variables = source.kind === 'class' ? (hierarchy.classes.find(source.name)?.typeParameters ?? []) : [];
  return fits({ hierarchy, openVariables, variables, nested: false }, target, source, false);
}

/**
 * Mirrors `ResolvableType.hasUnresolvableGenerics`: a raw, variable or `?` argument here or in a superclass, and
 * with `deep` within an argument too.
 */
export function hasOpenGenerics(hierarchy: Hierarchy, type: JavaType, deep: boolean): boolean {
  if (type.kind !== 'class') return isOpen(type);
  const summary = hierarchy.classes.find(type.name);
  if (!summary) return type.args.some(isOpen);
  return hierarchy.superclasses(summary).some((each) => {
    const view = hierarchy.asSuper(type, each.name);
    return (view && hasOpenArguments(hierarchy, view, deep)) || each.interfaces.some((face) => isRaw(hierarchy, face));
  });
}

/** What a type variable that the source leaves open stands for: `? extends Bound`, the bound itself, or whatever is wanted. */
export type OpenVariables = 'wildcard' | 'bound' | 'anything';

interface Comparison {
  readonly hierarchy: Hierarchy;
  readonly openVariables: OpenVariables;
  /** Those that the source's class declares. */
  readonly variables: readonly TypeParameter[];
  /** Inside type arguments. */
  readonly nested: boolean;
}

const UNBOUND: JavaType = { kind: 'variable', name: '?' };

function fits(comparison: Comparison, target: JavaType, source: JavaType, exact: boolean): boolean {
  if (comparison.openVariables === 'anything' && isOpen(source)) return true;
  if (target.kind === 'array')
    return source.kind === 'array' && fits(comparison, target.element, source.element, exact);
  const wanted = asWildcard(target);
  const given = asWildcard(source, comparison.variables);
  if (given && source.kind === 'variable' && comparison.openVariables === 'bound')
    return fits(comparison, target, boundOf(given), true);
  if (given) return fitsWildcard(comparison, target, given, exact);
  if (wanted) return isWithin(comparison, wanted, source);
  const { hierarchy } = comparison;
  const name = erasure(target);
  if (exact && comparison.nested ? name !== erasure(source) : !hierarchy.isSubclass(erasure(source), name))
    return false;
  if (target.kind !== 'class') return true;
  const args = hierarchy.asSuper(source.kind === 'primitive' ? classType(erasure(source)) : source, name)?.args ?? [];
  return target.args.every((arg, index) => {
    const other = args[index] ?? UNBOUND;
    return fits({ ...comparison, nested: true }, arg, other, other.kind !== 'variable');
  });
}

function fitsWildcard(comparison: Comparison, target: JavaType, given: Wildcard, exact: boolean): boolean {
  const wanted = asWildcard(target);
  if (wanted) return !wanted.lower === !given.lower && isWithin(comparison, wanted, boundOf(given));
  if (comparison.openVariables === 'anything') return isWithin(comparison, given, target);
  if (exact) return false;
  if (comparison.nested) return showType(boundOf(given)) === showType(target);
  return given.lower ? erasure(target) === OBJECT.name : fits(comparison, target, boundOf(given), false);
}

function isWithin(comparison: Comparison, wildcard: Wildcard, type: JavaType): boolean {
  const strict: Comparison =
    comparison.openVariables === 'anything' ? { ...comparison, openVariables: 'wildcard' } : comparison;
  return wildcard.lower ? fits(strict, type, wildcard.lower, false) : fits(strict, boundOf(wildcard), type, false);
}

function asWildcard(type: JavaType, variables: readonly TypeParameter[] = []): Wildcard | undefined {
  if (type.kind !== 'variable') return type.kind === 'wildcard' ? type : undefined;
  const bound = variables.find(({ name }) => name === type.name)?.bounds[0];
  return { kind: 'wildcard', upper: bound && classType(erasure(bound)) };
}

function boundOf(wildcard: Wildcard): JavaType {
  return wildcard.lower ?? wildcard.upper ?? OBJECT;
}

function isOpen(type: JavaType): boolean {
  return type.kind === 'variable' || (type.kind === 'wildcard' && !type.lower && erasure(type) === OBJECT.name);
}

function isRaw(hierarchy: Hierarchy, type: ClassType): boolean {
  return type.args.length === 0 && (hierarchy.classes.find(type.name)?.typeParameters.length ?? 0) > 0;
}

function hasOpenArguments(hierarchy: Hierarchy, type: ClassType, deep: boolean): boolean {
  return (
    isRaw(hierarchy, type) ||
    type.args.some((arg) => isOpen(arg) || (deep && arg.kind === 'class' && hasOpenArguments(hierarchy, arg, deep)))
  );
}
