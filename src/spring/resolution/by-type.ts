import type { JavaType } from '../../jvm/class-summary';
import { hasOpenGenerics, isAssignable } from '../../jvm/types/assignability';
import { erasure } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import type { Candidate } from '../definition/bean-registry';
import type { InjectionPoint } from '../injection/injection-point';
import { matchesQualifiers, suggestedName } from '../injection/qualifiers';
import type { Registration } from '../registration/registration';
import { choose } from './choose';
import { isContainerType, multipleOf, type Multiple } from './collections';
import { inOrder } from './precedence';
import { isResolvable } from './resolvable-types';
import { NOTHING, resolved, type Resolution } from './resolution';

/** One search by type, in one world: a choice of which uncertain beans exist. */
export interface Search {
  readonly registration: Registration;
  readonly bean: BeanDefinition;
  readonly point: InjectionPoint;
  /** The beans of this world that are of a class. */
  ofClass(className: string): readonly Candidate[];
}

/** Mirrors `DefaultListableBeanFactory.doResolveDependency`, up to the point where a bean is asked for. */
export function searchByType(search: Search): Resolution {
  const { registration, point } = search;
  if (point.takesAll) return collect(search, { element: point.type, asLastResort: false, ordered: true }) ?? NOTHING;
  const shortcut = registration.version.nameShortcut && !point.onDemand && shortcutOf(search);
  if (shortcut) return { ...shortcut, byName: true };
  const multiple = point.onDemand ? undefined : multipleOf(registration, point.type);
  const collected = multiple && !multiple.asLastResort && collect(search, multiple);
  if (collected) return collected;
  const candidates = findCandidates(search, point.type, false);
  const [only] = candidates;
  if (
    isResolvable(registration, erasure(point.type)) &&
    !candidates.some(({ definition }) => definition.primary || definition.name === point.dependencyName)
  ) {
    return { status: 'resolved', targets: [], reason: 'the container supplies it' };
  }
  if (!only)
    return (multiple?.asLastResort && collect(search, multiple)) || { ...NOTHING, collection: multiple !== undefined };
  if (candidates.length === 1)
    return resolved(only, point.qualifiers.length ? 'it alone matches the qualifier' : 'it is the only candidate');
  const choice = choose(registration, candidates, point);
  const mayStayUnset = choice.tie === 'none-preferred' && !point.required && isContainerType(registration, point.type);
  return mayStayUnset ? NOTHING : choice;
}

/** Whether it passes generics and qualifiers. Mirrors `isAutowireCandidate`. */
function isEligible(
  { registration, point }: Pick<Search, 'registration' | 'point'>,
  candidate: Candidate,
  type: JavaType,
  lenient: boolean,
): boolean {
  const { definition } = candidate;
  if (definition.autowireCandidate === false || !fitsGenerics(registration, candidate, type, lenient)) return false;
  if (point.qualifiers.length === 0) return definition.defaultCandidate !== false || point.onDemand === true;
  return matchesQualifiers(registration, registration.registry, candidate, point.qualifiers);
}

export function fitsGenerics(
  { hierarchy, version }: Registration,
  candidate: Candidate,
  type: JavaType,
  lenient: boolean,
): boolean {
  if (type.kind === 'class' && type.args.length === 0) return true;
  if (lenient && hasOpenGenerics(hierarchy, candidate.type, version.nestedArgumentsMayBeOpen)) {
    return !version.partialGenericsMustFit || isAssignable(hierarchy, type, candidate.type, 'anything');
  }
  return (
    (lenient && erasure(candidate.type) === 'java.util.Properties') ||
    isAssignable(hierarchy, type, candidate.type, version.openVariablesAreWildcards ? 'wildcard' : 'bound')
  );
}

function shortcutOf(search: Search): Resolution | undefined {
  const { registration, point, bean } = search;
  const { registry } = registration;
  const byOwnName = point.dependencyName !== undefined && registry.find(point.dependencyName);
  const named = byOwnName || registry.find(suggestedName(registration, point.qualifiers) ?? '');
  if (!named || named.fallback || isSelfReference(bean, named)) return undefined;
  const all = search.ofClass(erasure(point.type));
  const candidate = all.find(({ definition, name }) => definition === named && !name.startsWith('&'));
  if (!candidate || !isEligible(search, candidate, point.type, false)) return undefined;
  if (all.some(({ definition }) => definition.primary && definition !== named)) return undefined;
  if (point.qualifiers.length) return resolved(candidate, 'the qualifier names it');
  return resolved(
    candidate,
    all.length === 1 ? 'it is the only candidate' : named.primary ? 'it is `@Primary`' : "it has the point's name",
  );
}

function collect(search: Search, { element, ordered }: Multiple): Resolution | undefined {
  const found = findCandidates(search, element, true);
  if (found.length === 0) return undefined;
  const targets = ordered && search.bean.origin === 'workspace' ? inOrder(search.registration, found) : found;
  return { status: 'resolved', targets, collection: true, reason: 'it takes every candidate' };
}

/** The three passes of `findAutowireCandidates`: exact, with open generics, and the bean's own. */
function findCandidates(search: Search, type: JavaType, asElements: boolean): readonly Candidate[] {
  const { registration, bean, point } = search;
  const all = search.ofClass(erasure(type));
  const others = point.onDemand ? all : all.filter(({ definition }) => !isSelfReference(bean, definition));
  const exact = others.filter((candidate) => isEligible(search, candidate, type, false));
  if (exact.length) return exact;
  // `getBean` passes over a bean that is no candidate only while there is another.
  const spares = point.onDemand ? others.filter((each) => fitsGenerics(registration, each, type, false)) : [];
  if (spares.length) return spares;
  const container = isContainerType(registration, type);
  const isNamed = ({ definition }: Candidate): boolean =>
    registration.version.namedCollectionFallsBack &&
    registration.registry.answersTo(definition, point.dependencyName ?? '');
  const lenient = others.filter(
    (each) => isEligible(search, each, type, true) && (!container || point.qualifiers.length > 0 || isNamed(each)),
  );
  if (lenient.length || container) return lenient;
  return all.filter(
    (each) =>
      !others.includes(each) && !(asElements && each.definition === bean) && isEligible(search, each, type, true),
  );
}

export function isSelfReference(bean: BeanDefinition, candidate: BeanDefinition): boolean {
  // A scoped proxy is another bean than its target.
  return (
    (candidate === bean && !bean.scopedProxy) ||
    (candidate.instantiation.kind === 'method' && candidate.instantiation.factoryBean === bean.name)
  );
}
