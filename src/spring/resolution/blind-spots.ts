import type { UnreadSource } from '../../jvm/class-path';
import { hasModifier, shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure, OBJECT, unresolvedPart } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import { defaultBeanName } from '../definition/bean-name';
import type { Candidate } from '../definition/bean-registry';
import { runtimeTypeOf } from '../definition/runtime-type';
import type { InjectionPoint } from '../injection/injection-point';
import { remembered, subtypesOf, type Reflection } from '../reflection';
import type { Registration } from '../registration/registration';
import { FACTORY_BEAN } from '../spring-names';
import { multipleOf } from './collections';

/** The names of library classes that tend to define further beans. */
const MAKES_BEANS = /(Scanner|ScannerConfigurer|Registrar|PostProcessor|FactoryBean)$/;

const BUILT_INFO = /^org\.springframework\.boot\.info\.(Build|Git)Properties$/;

/** Why a bean might be there although none was found; undefined when its absence is proven. See docs/unknown.md. */
export function doubtAboutAbsence(
  registration: Registration,
  bean: BeanDefinition,
  point: InjectionPoint,
): string | undefined {
  const { root, opaque } = registration;
  if (root.open) return root.open;
  // A library's needs are met by its neighbours, in ways that are less open to view than the workspace's.
  const supplier = bean.origin === 'library' && !point.location ? opaque.anySupplier() : undefined;
  if (supplier) return `${supplier.description} may register it`;
  const className = wantedClass(registration, point);
  if (point.required && BUILT_INFO.test(className)) return 'the build may write the file that Boot makes it from';
  if (point.beanName !== undefined || point.qualifiers.length > 0) {
    const unnamed = registration.registry
      .ofTypeWithAncestors(className)
      .find(({ definition }) => definition.nameUnknown);
    if (unnamed) return `the name of a \`${shortName(erasure(unnamed.type))}\` bean is not known`;
  }
  const labelled = unseenQualifier(registration, point, className);
  if (labelled) return labelled;
  return className === OBJECT.name
    ? doubtAboutName(registration, point.beanName ?? '')
    : doubtAboutClass(registration, className);
}

/** Why a tie might be broken in a way that cannot be seen. */
export function doubtAboutTie(
  registration: Registration,
  point: InjectionPoint,
  candidates: readonly Candidate[],
): string | undefined {
  const { root, opaque, annotations, classPath } = registration;
  if (root.open) return root.open;
  const absentType = unresolvedPart(point.type);
  if (absentType && absentType !== erasure(point.type)) return `the type \`${absentType}\` was not found`;
  const editor = opaque.callerOf('setPrimary', 'setAutowireCandidate', 'removeBeanDefinition', 'setFallback');
  if (editor && (editor.type?.origin !== 'library' || opaque.supplierOf(erasure(point.type))))
    return `${editor.description} may change the candidates`;
  for (const { definition } of candidates) {
    const { instantiation } = definition;
    const element =
      instantiation.kind === 'method' ? instantiation.overloads[0]?.method : classPath.find(erasure(definition.type));
    const [unread] = element && definition.origin === 'workspace' ? annotations.unresolvedOn(element) : [];
    if (unread) return `the annotation \`@${shortName(unread.type)}\` on \`${definition.name}\` was not found`;
    if (definition.nameUnknown) return `the name of a \`${shortName(erasure(definition.type))}\` bean is not known`;
  }
  return unreadSourceNaming(registration, [erasure(point.type)]);
}

/** The class whose beans the point would take. */
export function wantedClass(registration: Registration, point: InjectionPoint): string {
  return erasure(
    (point.beanName === undefined || point.fallsBackToType
      ? multipleOf(registration, point.type)?.element
      : undefined) ?? point.type,
  );
}

/** The workspace class that would have this name if it were a component. */
export function classNamed({ classPath }: Registration, beanName: string): ClassSummary | undefined {
  const simpleName = beanName.charAt(0).toUpperCase() + beanName.slice(1);
  return classPath.mentioning(simpleName).find(({ name }) => defaultBeanName(name) === beanName);
}

/** A qualifier also counts on the class that a factory method returns, once it has run. */
function unseenQualifier(
  registration: Registration,
  { qualifiers }: InjectionPoint,
  className: string,
): string | undefined {
  const { registry, annotations } = registration;
  if (qualifiers.length === 0 || className === OBJECT.name) return undefined;
  const vague = registry
    .ofType(className)
    .find(
      ({ definition }) =>
        definition.origin === 'workspace' &&
        definition.source === 'method' &&
        runtimeTypeOf(registration, definition).kind === 'unknown',
    );
  const carries = (type: ClassSummary): boolean =>
    registry.ofType(type.name).length === 0 && qualifiers.some((qualifier) => annotations.has(type, qualifier.type));
  return vague && subtypesOf(registration, className).some(carries)
    ? `the class of \`${vague.name}\` is not known, and may have the qualifier`
    : undefined;
}

function doubtAboutName(registration: Registration, beanName: string): string | undefined {
  const meant = classNamed(registration, beanName);
  if (meant) return doubtAboutClass(registration, meant.name);
  if (registration.lacksLibraries) return 'a missing library may supply it';
  const supplier = registration.opaque.supplierOfName(beanName);
  return supplier ? `${supplier.description} may register it` : unreadSourceNaming(registration, [beanName]);
}

const doubts = new WeakMap<Registration, Map<string, string | undefined>>();

function doubtAboutClass(registration: Registration, className: string): string | undefined {
  const known = doubts.get(registration) ?? new Map<string, string | undefined>();
  doubts.set(registration, known);
  if (!known.has(className)) known.set(className, findDoubt(registration, className));
  return known.get(className);
}

function findDoubt(registration: Registration, className: string): string | undefined {
  const { opaque, classPath } = registration;
  const supplier = opaque.supplierOf(className);
  if (supplier) return `${supplier.description} may register it`;
  const type = classPath.find(className);
  const family = type?.origin === 'workspace' ? [type, ...subtypesOf(registration, className)] : [];
  if (family.length === 0 && registration.lacksLibraries) return 'a missing library may supply it';
  return (
    unreadSourceNaming(registration, [className, ...family.map(({ name }) => name)]) ??
    unknownProduct(registration, type, className) ??
    (type && family.length > 0 ? doubtAboutWorkspaceType(registration, type, family) : undefined)
  );
}

function doubtAboutWorkspaceType(
  registration: Registration,
  type: ClassSummary,
  family: readonly ClassSummary[],
): string | undefined {
  const { annotations, root, hierarchy } = registration;
  for (const member of family) {
    const [unread] = annotations.unresolvedOn(member);
    if (unread) return `the annotation \`@${shortName(unread.type)}\` on \`${shortName(member.name)}\` was not found`;
  }
  if (family.some((member) => !hasModifier(member, 'abstract'))) return undefined;
  // Nothing in the workspace implements it, so its bean would have to be made by a library or a generator.
  const [generator] = root.module.pendingGenerators;
  if (generator) return `\`${generator}\` has yet to generate its sources`;
  if (!registration.lacksLibraries) return undefined;
  const foreign = family.flatMap((member) => hierarchy.supertypes(member.name).unresolved ?? [])[0];
  if (foreign) return `the supertype \`${shortName(foreign)}\` was not found`;
  const marked = family
    .flatMap((member) => [member, ...member.methods])
    .flatMap((each) => each.annotations)
    .find((each) => !/^(java\.|lombok\.|org\.springframework\.(stereotype|lang)\.)/.test(each.type));
  if (marked)
    return `a missing library may implement \`${shortName(type.name)}\` for its \`@${shortName(marked.type)}\``;
  const [enabling] = registration.configurations
    .flatMap((each) => (each.origin === 'workspace' ? annotations.unresolvedOn(each) : []))
    .filter((each) => /Enable|Scan|Import/.test(shortName(each.type)));
  return enabling && `the annotation \`@${shortName(enabling.type)}\` was not found`;
}

/** A bean whose class only the running application knows. */
function unknownProduct(
  registration: Registration,
  wanted: ClassSummary | undefined,
  className: string,
): string | undefined {
  const { registry, hierarchy } = registration;
  const mayMake = ({ origin }: BeanDefinition): boolean => origin === 'workspace' || wanted?.origin !== 'workspace';
  const factory = registry
    .ofTypeWithAncestors(FACTORY_BEAN)
    .find(({ definition }) => mayMake(definition) && !registry.typeOf(definition));
  if (factory) return `the factory bean \`${factory.definition.name}\` does not tell what it makes`;
  if (registration.lacksLibraries && wanted && hasModifier(wanted, 'abstract')) {
    const maker = registry
      .all()
      .find(
        ({ origin, type }) =>
          origin === 'workspace' && MAKES_BEANS.test(hierarchy.supertypes(erasure(type)).unresolved ?? ''),
      );
    if (maker) return `the bean \`${maker.name}\` may define it, and its class was not found`;
  }
  const untyped = registry
    .all()
    .find(
      ({ source, type }) =>
        source === 'xml' && unresolvedPart(type) && (wanted?.origin !== 'workspace' || erasure(type) === '?'),
    );
  if (untyped) return `the class of \`${untyped.name}\` was not found`;
  const above = [...hierarchy.supertypes(className).types.keys(), OBJECT.name].slice(1);
  const vague = above
    .flatMap((name) => registry.ofTypeWithAncestors(name).filter(({ type }) => erasure(type) === name))
    .find((candidate) => mayMake(candidate.definition) && mayTurnOutAs(registration, candidate, className));
  return vague && `\`${vague.name}\` is declared as \`${shortName(erasure(vague.type))}\` and may turn out to be one`;
}

function mayTurnOutAs(registration: Registration, { definition, type }: Candidate, className: string): boolean {
  // A repository, a client or a mock that code makes for a workspace type is a proxy of just that type.
  if (definition.origin === 'workspace' && (definition.productType || definition.instantiation.kind === 'supplied'))
    return false;
  if (type !== definition.type) return true;
  const runtime = runtimeTypeOf(registration, definition, true);
  if (runtime.kind !== 'known')
    return runtime.kind === 'unknown' && !(definition.origin === 'library' && erasure(type) === OBJECT.name);
  // When a workspace bean is created is known, and is judged there; a library's is not.
  return definition.origin === 'library' && registration.hierarchy.isSubclass(erasure(runtime.type), className);
}

const damagedFiles = remembered(({ classPath }: Reflection) => classPath.damagedFiles());

function unreadSourceNaming(registration: Registration, names: readonly string[]): string | undefined {
  const identifiers = names.map((name) => name.replace(/^.*[.$]/, ''));
  const fileNaming = (sources: readonly UnreadSource[]): string | undefined =>
    sources.find((source) => identifiers.some((identifier) => source.mentions(identifier)))?.file.replace(/^.*\//, '');
  const unread = fileNaming(registration.classPath.unread);
  if (unread) return `\`${unread}\` is not read, and may define it`;
  const damaged = fileNaming(damagedFiles(registration, undefined));
  return damaged && `\`${damaged}\` has a syntax error`;
}
