import { hasModifier, type Annotation, type ClassSummary, type Method } from '../../../jvm/class-summary';
import { showShortType } from '../../../jvm/types/java-type';
import { sameLocation } from '../../../model/location';
import type { Fix } from '../../../model/problem';
import type { InvalidDefinition } from '../../../spring/fault';
import { AUTOWIRED, LAZY } from '../../../spring/spring-names';
import { elementOf } from './annotate-point';
import { simpleName, written, type FixContext } from './fix-context';

export function fixInvalidDefinition({ kind, type, method, point }: InvalidDefinition, context: FixContext): Fix[] {
  const constructors = type?.constructors.toSorted((a, b) => b.parameters.length - a.parameters.length) ?? [];
  switch (kind) {
    case 'no-constructor-chosen':
      return type ? constructors.flatMap((constructor) => chooseConstructor(type, constructor, context)) : [];
    case 'several-autowired-constructors':
      return type ? constructors.flatMap((constructor) => keepOnly(type, constructor, context)) : [];
    case 'final-configuration':
      return openUp(method ?? type, context);
    case 'autowired-bean-method':
      return remove(written(method, AUTOWIRED), context);
    case 'unproxyable-lazy-point':
      return remove(written(point && elementOf(point), LAZY), context);
    default:
      return [];
  }
}

function remove(annotation: Annotation | undefined, { fixer }: FixContext): Fix[] {
  return annotation
    ? fixer.fix(`Remove @${simpleName(annotation.type)}`, (change) => change.removeAnnotation(annotation))
    : [];
}

function chooseConstructor(type: ClassSummary, constructor: Method, { fixer }: FixContext): Fix[] {
  const { location, generatedBy } = constructor;
  const trigger = type.annotations.find((annotation) => sameLocation(annotation.location, location));
  return fixer.fix(`Add @Autowired to ${signature(type, constructor)}`, (change) => {
    if (!generatedBy) change.annotate(location, AUTOWIRED);
    else if (location && trigger?.type.endsWith('ArgsConstructor') && constructor.annotations.length === 0) {
      change.attributesOf(trigger)?.set(['onConstructor_'], change.java(location).annotation(AUTOWIRED));
    }
  });
}

function keepOnly(type: ClassSummary, kept: Method, { fixer, registration }: FixContext): Fix[] {
  const marks = [AUTOWIRED, ...registration.standard.inject];
  const mark = written(kept, ...marks);
  const others = type.constructors.filter((other) => other !== kept && written(other, ...marks));
  if (!mark || others.some((other) => other.generatedBy)) return [];
  return fixer.fix(`Keep @${simpleName(mark.type)} only on ${signature(type, kept)}`, (change) => {
    for (const annotation of others.flatMap((other) => written(other, ...marks) ?? []))
      change.removeAnnotation(annotation);
  });
}

/** Spring subclasses a configuration class and overrides its `@Bean` methods. */
function openUp(element: ClassSummary | Method | undefined, { fixer }: FixContext): Fix[] {
  const location = element?.location;
  if (!location) return [];
  const obstacles = (['private', 'final'] as const).filter((modifier) => hasModifier(element, modifier));
  return fixer.fix(`Remove ${obstacles.map((modifier) => `'${modifier}'`).join(' and ')}`, (change) => {
    for (const modifier of obstacles) change.java(location).removeModifier(location, modifier);
  });
}

function signature(type: ClassSummary, { parameters }: Method): string {
  return `${simpleName(type.name)}(${parameters.map((parameter) => showShortType(parameter.type)).join(', ')})`;
}
