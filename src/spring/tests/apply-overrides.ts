import type { MergedAnnotation } from '../../jvm/annotations/merged-annotation';
import { classType, shortName, type ClassSummary } from '../../jvm/class-summary';
import { isAssignable } from '../../jvm/types/assignability';
import { erasure } from '../../jvm/types/java-type';
import { suppliedBean, type BeanDefinition, type ExplicitQualifier } from '../definition/bean-definition';
import type { Candidate } from '../definition/bean-registry';
import type { PointFault } from '../fault';
import { annotationOn, matchesQualifiers, qualifiersOn, textOf } from '../injection/qualifiers';
import { subtypesOf } from '../reflection';
import { isConfigurationCandidate } from '../registration/configuration-class';
import type { Registration } from '../registration/registration';
import { doubtAboutAbsence } from '../resolution/blind-spots';
import { doubtAboutTie } from '../resolution/tie-breakers';
import { QUALIFIER } from '../spring-names';
import { overrideKey, overridesIn, type BeanOverride } from './bean-overrides';

/**
 * Mirrors `BeanOverrideBeanFactoryPostProcessor` and Boot's `MockitoPostProcessor`, which also looks at configuration
 * classes. Both run after all conditions, so those still see the real beans.
 */
export function applyOverrides(registration: Registration, ofTest: readonly BeanOverride[]): void {
  const ofConfigurations = registration.configurations
    .filter((type) => type.origin === 'workspace' && isMarkedAsConfiguration(registration, type))
    .flatMap((type) =>
      registration.hierarchy.superclasses(type).flatMap((owner) => overridesIn(registration, owner, type)),
    )
    .filter(({ byBoot }) => byBoot);
  const created = new Set<string>();
  for (const override of new Map([...ofTest, ...ofConfigurations].map((each) => [overrideKey(each), each])).values()) {
    const candidates = candidatesFor(registration, override).filter(({ name }) => !created.has(name));
    if (candidates.length > 0) overrideOneOf(registration, override, candidates);
    else created.add(create(registration, override));
    if (!override.furtherTypes) doubtSubtypes(registration, override);
  }
}

/** Spring marks the definition of a class that is listed, but not that of a plain class that is only imported. */
function isMarkedAsConfiguration(registration: Registration, type: ClassSummary): boolean {
  const isListed = registration.registry.ofType(type.name).some(({ definition }) => definition.source === 'root');
  return isListed || isConfigurationCandidate(registration, type);
}

/** An object whose class is not known may be of any class below its field's. */
function doubtSubtypes(registration: Registration, { type, owner, location }: BeanOverride): void {
  const classes = subtypesOf(registration, erasure(type)).map(({ name }) => name);
  const description = `the \`${shortName(erasure(type))}\` that \`${shortName(owner.name)}\` makes`;
  if (classes.length > 0) registration.opaque.add({ description, classes, location });
}

function candidatesFor(registration: Registration, { name, type, qualifiers, byBoot }: BeanOverride): Candidate[] {
  const { registry, hierarchy } = registration;
  const named = name === undefined ? undefined : registry.get(name);
  if (name !== undefined) return named ? [{ definition: named, name, type: named.type }] : [];
  const mustBeCandidate = !byBoot || qualifiers.length > 0;
  return registry
    .ofType(erasure(type))
    .filter((each) => isAssignable(hierarchy, type, each.type))
    .filter(({ definition }) => definition.replacedBy?.types.some((each) => hierarchy.isA(each, erasure(type))) ?? true)
    .filter((each) => !mustBeCandidate || each.definition.autowireCandidate !== false)
    .filter((each) => matchesQualifiers(registration, registry, each, qualifiers));
}

function overrideOneOf(registration: Registration, override: BeanOverride, candidates: readonly Candidate[]): void {
  const chosen = choose(override, candidates);
  if (!chosen) reportTie(registration, override, candidates);
  if (override.wraps) return;
  for (const candidate of chosen ? [chosen] : candidates) {
    const { name, aliases, primary, fallback, autowireCandidate, defaultCandidate, uncertain } = candidate.definition;
    const mock = standIn(name, override);
    registration.registry.put({
      ...mock,
      ...{ aliases, primary, fallback, autowireCandidate, defaultCandidate },
      qualifiers: [...(mock.qualifiers ?? []), ...keptQualifiers(registration, candidate)],
      uncertain: chosen ? undefined : uncertain,
      ...keptType(registration, override, candidate),
    });
  }
}

/** A point is still matched against the replaced definition's qualifiers. */
function keptQualifiers(registration: Registration, candidate: Candidate): ExplicitQualifier[] {
  const { instantiation, qualifiers = [] } = candidate.definition;
  const method = instantiation.kind === 'method' ? instantiation.overloads[0]?.method : undefined;
  const elements = [method, registration.classPath.find(erasure(candidate.type))].filter((each) => each !== undefined);
  const label = annotationOn(registration, candidate, QUALIFIER);
  const carried = [
    ...elements.flatMap((element) => qualifiersOn(registration, element)),
    ...(label?.string() ? [label] : []),
  ];
  return [...qualifiers, ...carried.map(explicitQualifier)];
}

function explicitQualifier(annotation: MergedAnnotation): ExplicitQualifier {
  const values = annotation.declaration.attributes
    .map((key) => [key, textOf(annotation.value(key))])
    .filter(([, text]) => text !== undefined);
  return { type: annotation.type, attributes: Object.fromEntries(values) };
}

/** Spring's own overrides leave the definition, so a point of its class still finds the mock, which is not one. */
function keptType({ hierarchy }: Registration, override: BeanOverride, { type }: Candidate): Partial<BeanDefinition> {
  const { byBoot, furtherTypes, annotation } = override;
  if (byBoot || !furtherTypes || hierarchy.isSubclass(erasure(override.type), erasure(type))) return {};
  if (!hierarchy.isSubclass(erasure(type), erasure(override.type))) return {};
  return { type, replacedBy: { types: [override.type, ...furtherTypes], what: `\`@${shortName(annotation.type)}\`` } };
}

function choose({ field, byBoot }: BeanOverride, candidates: readonly Candidate[]): Candidate | undefined {
  const groups = [
    candidates,
    byBoot ? [] : candidates.filter(({ name }) => name === field?.name),
    candidates.filter(({ definition }) => definition.primary),
    byBoot ? [] : candidates.filter(({ definition }) => !definition.fallback),
  ];
  return groups.find((group) => group.length === 1)?.[0];
}

/** Gives the new bean's name. */
function create(registration: Registration, override: BeanOverride): string {
  const { registry } = registration;
  const { bean, point } = pointOf(override);
  const doubt = override.wraps || override.mustExist ? doubtAboutAbsence(registration, bean, point) : undefined;
  if (override.mustExist && !doubt)
    registration.fault({ code: 'missing-bean', bean, point, cause: { kind: 'nothing' } });
  let count = 0;
  while (registry.get(`${erasure(override.type)}#${count}`)) count++;
  const definition = standIn(override.name ?? `${erasure(override.type)}#${count}`, override);
  // Boot makes the object for a spy itself, as it would any bean.
  const isBuilt = override.wraps && override.byBoot && !doubt;
  registry.put(
    isBuilt ? { ...definition, instantiation: { kind: 'constructor' } } : { ...definition, uncertain: doubt },
  );
  return definition.name;
}

function reportTie(registration: Registration, override: BeanOverride, candidates: readonly Candidate[]): void {
  const { bean, point } = pointOf(override);
  const definitions = candidates.map(({ definition }) => definition);
  if (definitions.some(({ uncertain }) => uncertain) || doubtAboutTie(registration, bean, point, candidates)) return;
  const tie = definitions.some(({ primary }) => primary) ? 'primaries' : 'none-preferred';
  registration.fault({ code: 'ambiguous-bean', bean, point, candidates: definitions, tie });
}

/** A ready-made object: nothing is injected into it. */
function standIn(name: string, override: BeanOverride): BeanDefinition {
  const { type, furtherTypes, annotation, owner, qualifiers, location } = override;
  return suppliedBean(name, type, {
    origin: 'workspace',
    furtherTypes,
    qualifiers: qualifiers.map(explicitQualifier),
    registeredBy: { message: `\`@${shortName(annotation.type)}\` in \`${shortName(owner.name)}\``, location },
    location,
  });
}

function pointOf({ owner, field, type, name, qualifiers, annotation, location }: BeanOverride): PointFault {
  return {
    bean: suppliedBean(owner.name, classType(owner.name), { origin: 'workspace', location: owner.location }),
    point: {
      member: field?.name ?? `@${shortName(annotation.type)}`,
      site: field ? { kind: 'field', owner, field } : { kind: 'explicit' },
      type,
      beanName: name,
      qualifiers,
      required: true,
      timing: 'population',
      location,
    },
  };
}
