import type { UnreadSource } from '../../jvm/class-path';
import { identifierOf, shortName, type ClassSummary } from '../../jvm/class-summary';
import { erasure, OBJECT } from '../../jvm/types/java-type';
import type { BeanDefinition } from '../definition/bean-definition';
import { defaultBeanName } from '../definition/bean-name';
import type { InjectionPoint } from '../injection/injection-point';
import { suggestedName } from '../injection/qualifiers';
import { classesNaming, isSpringsOwn, remembered, subtypesOf, type Reflection } from '../reflection';
import type { CodeReach } from '../registration/code-reach';
import { perEdit } from '../registration/derived';
import { hasEffect, methodsThat } from '../registration/factory-methods';
import { isMarkedFor } from '../registration/library-marks';
import { sameVendor } from '../registration/opaque-powers';
import type { Registration } from '../registration/registration';
import { multipleOf } from './collections';
import { hiddenClass, isUnimplemented } from './hidden-classes';
import { hiddenArguments, hiddenMark } from './hidden-traits';
import { lateSupplier } from './late-suppliers';
import { PLUMBING } from './plumbing';

const REMOTE_REFERENCE = /(Reference|Client|Consumer)$/;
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
  const declarer = opaque.declarerOf(point.beanName ?? suggestedName(registration, point.qualifiers) ?? '');
  if (declarer) return `${declarer.description} may register it`;
  const className = wantedClass(registration, point);
  if ([className, point.beanName ?? ''].some((name) => PLUMBING.test(name)))
    return 'Spring may register it for its own use';
  if (point.required && BUILT_INFO.test(className)) return 'the build may write the file that Boot makes it from';
  if (point.beanName !== undefined || point.qualifiers.length > 0) {
    const unnamed = registration.registry
      .ofTypeWithAncestors(className)
      .find(({ definition }) => definition.nameUnknown);
    if (unnamed) return `the name of a \`${shortName(erasure(unnamed.type))}\` bean is not known`;
  }
  const qualifiers = point.qualifiers.map(({ type }) => type);
  const hidden = hiddenMark(registration, qualifiers, className) ?? hiddenArguments(registration, point);
  if (hidden) return hidden;
  if (relabels(registration, point, className)) return 'code may give a bean that name or qualifier';
  if (className === OBJECT.name) return doubtAboutName(registration, point.beanName ?? '');
  return (
    doubtAboutClass(registration, className) ??
    (point.required ? lateSupplier(registration, bean, className) : undefined)
  );
}

function relabels(registration: Registration, point: InjectionPoint, className: string): boolean {
  const { registry, opaque } = registration;
  const isLabelled = point.beanName !== undefined || point.qualifiers.length > 0;
  const candidates = isLabelled ? registry.ofTypeWithAncestors(className) : [];
  const labelsOne = (code: CodeReach): boolean =>
    hasEffect(code, 'labels') &&
    candidates.some(
      ({ definition }) => definition.origin === 'workspace' && isMarkedFor(registration, code, definition),
    );
  return (
    candidates.length > 0 &&
    (opaque.isCalledByWorkspace(...methodsThat('labels')) || opaque.libraryCode().some(labelsOne))
  );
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

function doubtAboutName(registration: Registration, beanName: string): string | undefined {
  const meant = classNamed(registration, beanName);
  if (meant) return doubtAboutClass(registration, meant.name);
  if (registration.lacksLibraries) return 'a missing library may supply it';
  const supplier = registration.opaque.supplierOfName(beanName);
  return supplier ? `${supplier.description} may register it` : unreadSourceNaming(registration, [beanName]);
}

const doubtsIn = perEdit(() => new Map<string, string | undefined>());

function doubtAboutClass(registration: Registration, className: string): string | undefined {
  const known = doubtsIn(registration);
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
    hiddenClass(registration, { name: className, family }) ??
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
  const reference = type.kind === 'interface' ? remoteReference(registration, type) : undefined;
  if (reference) return `the annotation \`@${shortName(reference)}\` on a field of that type may register one`;
  if (!isUnimplemented(family)) return undefined;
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

/** Clients of remote services are declared by an annotation on a field, and some libraries make beans of them. */
function remoteReference(
  { classPath, opaque, lacksLibraries }: Registration,
  wanted: ClassSummary,
): string | undefined {
  const mayRegister = (annotation: string): boolean =>
    classPath.find(annotation)
      ? opaque.find(
          (source, { registers }) =>
            registers &&
            source.type?.origin === 'library' &&
            !isSpringsOwn(source.type) &&
            sameVendor(source.type.name, annotation),
        ) !== undefined
      : lacksLibraries;
  return classesNaming({ classPath }, wanted.name)
    .flatMap(({ fields }) => fields.filter(({ type }) => erasure(type) === wanted.name))
    .flatMap(({ annotations }) => annotations.map(({ type }) => type))
    .find((annotation) => REMOTE_REFERENCE.test(annotation) && mayRegister(annotation));
}

const damagedFiles = remembered(({ classPath }: Reflection) => classPath.damagedFiles());

export function unreadSourceNaming(registration: Registration, names: readonly string[]): string | undefined {
  const identifiers = names.map(identifierOf);
  const fileNaming = (sources: readonly UnreadSource[]): string | undefined =>
    sources.find((source) => identifiers.some((identifier) => source.mentions(identifier)))?.file.replace(/^.*\//, '');
  const unread = fileNaming(registration.classPath.unread);
  if (unread) return `\`${unread}\` is not read, and may define it`;
  const damaged = fileNaming(damagedFiles(registration, undefined));
  return damaged && `\`${damaged}\` has a syntax error`;
}
