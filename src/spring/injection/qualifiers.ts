import type { Annotated } from '../../jvm/annotations/annotations';
import { sameValue, type MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { shortName, type AnnotationValue } from '../../jvm/class-summary';
import { erasure } from '../../jvm/types/java-type';
import type { BeanRegistry, Candidate } from '../definition/bean-registry';
import type { Reflection } from '../reflection';
import { QUALIFIER } from '../spring-names';

/** The annotations written on an element that are qualifiers or carry one. */
export function qualifiersOn(reflection: Reflection, element: Annotated): MergedAnnotation[] {
  const present = reflection.annotations.on(element);
  return present.filter(
    (each) =>
      each.distance === 0 &&
      (isQualifier(reflection, each) || metaQualifiers(reflection, each).length > 0) &&
      !isRepeated(each, present),
  );
}

/** Repeated annotations stand in a container, which Spring does not open for qualifiers. */
function isRepeated(annotation: MergedAnnotation, present: readonly MergedAnnotation[]): boolean {
  return present.some(
    (other) => other !== annotation && other.type === annotation.type && other.parent === annotation.parent,
  );
}

/** The bean name that the qualifiers suggest. */
export function suggestedName(reflection: Reflection, qualifiers: readonly MergedAnnotation[]): string | undefined {
  return qualifiers.filter((each) => isQualifier(reflection, each)).flatMap((each) => each.string() ?? [])[0];
}

/** Mirrors `QualifierAnnotationAutowireCandidateResolver.checkQualifiers`. */
export function matchesQualifiers(
  reflection: Reflection,
  registry: BeanRegistry,
  candidate: Candidate,
  qualifiers: readonly MergedAnnotation[],
): boolean {
  const matches = (qualifier: MergedAnnotation): boolean =>
    matchesQualifier(reflection, registry, candidate, qualifier);
  return qualifiers.every((qualifier) => {
    const metas = metaQualifiers(reflection, qualifier);
    if (!isQualifier(reflection, qualifier)) return metas.every(matches);
    return (
      matches(qualifier) || (metas.length > 0 && metas.every((meta) => meta.string() !== undefined && matches(meta)))
    );
  });
}

function isQualifier({ standard }: Reflection, { type, declaration }: MergedAnnotation): boolean {
  const marks = [QUALIFIER, ...standard.qualifier];
  return marks.includes(type) || declaration.summary.annotations.some((meta) => marks.includes(meta.type));
}

/** One level only, and as written: the container applies no `@AliasFor` here. */
function metaQualifiers(reflection: Reflection, { declaration }: MergedAnnotation): MergedAnnotation[] {
  return reflection.annotations
    .on(declaration.summary)
    .filter((meta) => meta.distance === 0 && isQualifier(reflection, meta));
}

function matchesQualifier(
  reflection: Reflection,
  registry: BeanRegistry,
  candidate: Candidate,
  wanted: MergedAnnotation,
): boolean {
  const { definition } = candidate;
  const { attributes } = wanted.declaration;
  const explicit = definition.qualifiers?.find(({ type }) => type === wanted.type || type === shortName(wanted.type));
  const carried = explicit ? undefined : annotationOn(reflection, candidate, wanted.type);
  if (carried && attributes.every((name) => sameValue(carried.value(name), wanted.value(name)))) return true;
  if (!explicit && attributes.length === 0) return false;
  return attributes.every((name) => {
    const expected = wanted.value(name);
    const given = explicit?.attributes[name] ?? definition.attributes?.[name];
    if (given !== undefined) return given === textOf(expected);
    if (name === 'value' && typeof expected === 'string' && registry.answersTo(definition, expected)) return true;
    return explicit !== undefined && sameValue(expected, wanted.declaration.defaultOf(name));
  });
}

/** On its factory method, or else its class, directly or one level deep, and as written there. Mirrors `AnnotationUtils.getAnnotation`. */
export function annotationOn(
  { annotations, classPath }: Reflection,
  { definition, type, actual }: Candidate,
  annotationType: string,
): MergedAnnotation | undefined {
  const { instantiation } = definition;
  const methods = instantiation.kind === 'method' ? instantiation.overloads.slice(0, 1) : [];
  const classes = [actual ?? type, definition.type].flatMap((each) => classPath.find(erasure(each)) ?? []);
  const isMeant = (annotation: MergedAnnotation, _: number, present: readonly MergedAnnotation[]): boolean =>
    annotation.type === annotationType && annotation.distance <= 1 && !isRepeated(annotation, present);
  const [found] = [
    ...methods.flatMap(({ method }) => annotations.on(method).filter(isMeant)),
    ...classes.flatMap((each) => annotations.withInherited(each).filter(isMeant)),
  ];
  return found?.parent ? annotations.get(found.parent.declaration.summary, annotationType) : found;
}

export function textOf(value: AnnotationValue | undefined): string | undefined {
  if (typeof value !== 'object') return value?.toString();
  if (value.kind === 'enum') return value.constant;
  return value.kind === 'class' ? value.name : undefined;
}
